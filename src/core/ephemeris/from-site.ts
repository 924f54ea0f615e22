// States to and from a point that is at rest in a body's frame.
import { FramePath } from '../frames/frame-path';
import { rotateState } from '../math/rotation';
import type { Vector } from '../math/vector';
import type { EphemerisData, Evaluator, Provenance } from './evaluator';

/** A point's position from its body's centre, in a frame that turns with the body. */
export interface FixedPoint {
  frameId: number;
  position: Vector;
}

/** Moves one end of a geometric state from a body's centre to a point on it: the target for 1, the observer for −1. */
export class OffsetEvaluator implements Evaluator {
  private readonly offset = new Float64Array(6);
  private readonly toFrame: FramePath;

  constructor(
    data: EphemerisData,
    private readonly centered: Evaluator,
    frame: number,
    private readonly point: FixedPoint,
    private readonly sign: 1 | -1,
  ) {
    this.toFrame = new FramePath(data.frames, point.frameId, frame);
  }

  evaluate(et: number, out: Float64Array): void {
    this.centered.evaluate(et, out);
    this.addOffset(et, out, 0);
  }

  evaluateBlock(ets: Float64Array, count: number, out: Float64Array): void {
    this.centered.evaluateBlock(ets, count, out);
    for (let i = 0; i < count; i++) this.addOffset(ets[i], out, 6 * i);
  }

  private addOffset(et: number, out: Float64Array, at: number): void {
    const { offset, point, sign } = this;
    for (let i = 0; i < 3; i++) {
      offset[i] = point.position[i];
      offset[3 + i] = 0;
    }
    rotateState(this.toFrame.at(et), offset);
    for (let i = 0; i < 6; i++) out[at + i] += sign * offset[i];
  }

  provenance(et: number): Provenance {
    const { links, rotations } = this.centered.provenance(et);
    return { links, rotations: [...rotations, ...this.toFrame.steps(et).map((step) => ({ ...step, et }))] };
  }
}
