// Light time and stellar aberration, as in NAIF's Aberration Corrections Required Reading.
import { attempt, KernelError } from '../base/errors';
import { printable } from '../base/format';
import { J2000 } from '../frames/definitions';
import { FramePath } from '../frames/frame-path';
import { distinctSteps } from '../frames/provider';
import { applyStellarAberration } from '../math/aberration';
import { rotateState } from '../math/rotation';
import { isFiniteState } from '../math/vector';
import type { FrameDefinition } from '../naif/frame-table';
import { epochLabel } from '../time/format';
import { SPEED_OF_LIGHT_KM_S as C } from '../base/units';
import { BARYCENTER } from './chain';
import { withCorrectionAsCause } from './correction-error';
import type { Correction } from './corrections';
import type { EphemerisData, Evaluator, Provenance } from './evaluator';
import { type FixedPoint, OffsetEvaluator } from './from-site';
import { GeometricEvaluator } from './geometric';

/** The light-time iteration stops once its step is this small beside the epoch, as CSPICE's does. */
const CONVERGED = 1e-17;

/** `array`, or a new one if it has fewer than `length` numbers. Most evaluators only ever see one epoch at a time. */
const withRoom = (array: Float64Array, length: number): Float64Array =>
  array.length < length ? new Float64Array(length) : array;

/** The light's path between the observer and one body, for each epoch of a block. */
class LightPath {
  seconds: Float64Array = new Float64Array(1);
  rates: Float64Array = new Float64Array(1);
  /** When the body's state was read. */
  bodyEpochs: Float64Array = new Float64Array(1);

  constructor(
    readonly barycentric: GeometricEvaluator,
    private readonly correction: Correction,
  ) {}

  /** Writes the body's light-time corrected states, relative to the observer's barycentric ones. */
  solve(ets: Float64Array, count: number, observer: Float64Array, out: Float64Array): void {
    this.iterate(ets, count, observer, out);
    const { sense } = this.correction;
    const { seconds } = this;
    const rates = (this.rates = withRoom(this.rates, count));
    for (let i = 0, at = 0; i < count; i++, at += 6) {
      // prettier-ignore
      const x = (out[at] -= observer[at]), y = (out[at + 1] -= observer[at + 1]), z = (out[at + 2] -= observer[at + 2]);
      // Differentiates c·τ = |r(t ± τ) − r₀(t)|.
      const scale = seconds[i] > 0 ? 1 / (C * C * seconds[i]) : 0;
      const receding = scale * (x * out[at + 3] + y * out[at + 4] + z * out[at + 5]);
      const approaching = scale * (x * observer[at + 3] + y * observer[at + 4] + z * observer[at + 5]);
      const rate = (rates[i] = (receding - approaching) / (1 - sense * receding));
      for (let k = at + 3; k < at + 6; k++) out[k] = out[k] * (1 + sense * rate) - observer[k];
    }
  }

  /** Writes the body's barycentric states. An epoch that has converged stays where it is while the others go on. */
  private iterate(ets: Float64Array, count: number, observer: Float64Array, body: Float64Array): void {
    const { sense, passes } = this.correction;
    const seconds = (this.seconds = withRoom(this.seconds, count));
    const epochs = (this.bodyEpochs = withRoom(this.bodyEpochs, count));
    for (let i = 0; i < count; i++) {
      seconds[i] = 0;
      epochs[i] = ets[i];
    }
    for (let pass = 0, isMoving = true; isMoving; pass++) {
      this.barycentric.evaluateBlock(epochs, count, body);
      isMoving = false;
      for (let i = 0, at = 0; i < count; i++, at += 6) {
        // prettier-ignore
        const x = body[at] - observer[at], y = body[at + 1] - observer[at + 1], z = body[at + 2] - observer[at + 2];
        const previous = seconds[i];
        seconds[i] = Math.sqrt(x * x + y * y + z * z) / C;
        if (pass === passes || Math.abs(seconds[i] - previous) <= CONVERGED * Math.max(1, Math.abs(epochs[i])))
          continue;
        epochs[i] = ets[i] + sense * seconds[i];
        isMoving = true;
      }
    }
  }
}

/** States corrected for light time, and for stellar aberration if asked. */
export class CorrectedEvaluator implements Evaluator {
  private readonly observer: Evaluator;
  private readonly toTarget: LightPath;
  /** A turning frame is seen as it is at the light time to its centre. Absent where that is no time at all. */
  private readonly toCenter: LightPath | undefined;
  private readonly toFrame: FramePath | undefined;
  private readonly onlyEpoch = new Float64Array(1);
  /** The observer's velocity and acceleration at one epoch. */
  private readonly motion = new Float64Array(6);
  private observerStates: Float64Array = new Float64Array(6);
  /** Work space: the observer a second before and after, and then the frame's centre. */
  private earlier: Float64Array = new Float64Array(6);
  private later: Float64Array = new Float64Array(6);
  private shiftedEpochs: Float64Array = new Float64Array(1);

  constructor(
    private readonly data: EphemerisData,
    private readonly targetId: number,
    private readonly observerId: number,
    frame: FrameDefinition,
    private readonly correction: Correction,
    /** Where on its body the observer stands, if not at the centre. */
    site?: FixedPoint,
    /** Leaves the observer's acceleration out of stellar aberration. Only the velocity needs it, and it costs half. */
    private readonly isForPosition = false,
  ) {
    const barycentric = (id: number): GeometricEvaluator => new GeometricEvaluator(data, id, BARYCENTER, J2000);
    this.observer = site ? new OffsetEvaluator(data, barycentric(observerId), J2000, site, 1) : barycentric(observerId);
    this.toTarget = new LightPath(barycentric(targetId), correction);
    this.toFrame = frame.id === J2000 ? undefined : new FramePath(data.frames, J2000, frame.id);
    if (this.toFrame && !this.toFrame.isFixed && frame.center !== observerId) {
      this.toCenter = frame.center === targetId ? this.toTarget : new LightPath(barycentric(frame.center), correction);
    }
  }

  evaluate(et: number, out: Float64Array): void {
    try {
      this.onlyEpoch[0] = et;
      this.evaluateBlock(this.onlyEpoch, 1, out);
    } catch (error) {
      const geometric = new GeometricEvaluator(this.data, this.targetId, this.observerId, J2000);
      const hasGeometricState = (): boolean => !(attempt(() => geometric.evaluate(et, out)) instanceof KernelError);
      throw withCorrectionAsCause(error, this.correction, et, hasGeometricState);
    }
  }

  evaluateBlock(ets: Float64Array, count: number, out: Float64Array): void {
    const { sense, stellar } = this.correction;
    const { toCenter, toFrame } = this;
    const observer = (this.observerStates = withRoom(this.observerStates, 6 * count));
    this.observer.evaluateBlock(ets, count, observer);
    this.toTarget.solve(ets, count, observer, out);
    if (stellar) this.aberrate(ets, count, out);
    if (toFrame !== undefined) {
      if (toCenter !== this.toTarget)
        toCenter?.solve(ets, count, observer, (this.later = withRoom(this.later, 6 * count)));
      for (let i = 0; i < count; i++) {
        rotateState(toFrame.at(this.frameEpoch(ets[i], i)), out, 6 * i, toCenter ? 1 + sense * toCenter.rates[i] : 1);
      }
    }
    for (let i = 0; i < count; i++) if (!isFiniteState(out, 6 * i)) throw this.noSolution(ets[i]);
  }

  provenance(et: number): Provenance {
    this.evaluate(et, new Float64Array(6));
    const target = this.toTarget.barycentric.provenance(this.toTarget.bodyEpochs[0]);
    const own = this.observer.provenance(et);
    const frameEpoch = this.frameEpoch(et, 0);
    return {
      links: [...target.links, ...own.links.map((link) => ({ ...link, side: 'observer' }) as const).reverse()],
      rotations: distinctSteps([
        ...target.rotations,
        ...own.rotations,
        ...(this.toFrame?.steps(frameEpoch) ?? []).map((step) => ({ ...step, et: frameEpoch })),
      ]),
    };
  }

  /** Stellar aberration's rate needs the observer's acceleration, which is taken over a second on each side. */
  private aberrate(ets: Float64Array, count: number, out: Float64Array): void {
    const { motion, observerStates, isForPosition } = this;
    const earlier = isForPosition ? observerStates : (this.earlier = this.observerAfter(-1, ets, count, this.earlier));
    const later = isForPosition ? observerStates : (this.later = this.observerAfter(1, ets, count, this.later));
    for (let at = 0; at < 6 * count; at += 6) {
      for (let k = 3; k < 6; k++) {
        motion[k - 3] = observerStates[at + k];
        motion[k] = (later[at + k] - earlier[at + k]) / 2;
      }
      applyStellarAberration(out, at, motion, -this.correction.sense / C);
    }
  }

  private observerAfter(seconds: number, ets: Float64Array, count: number, space: Float64Array): Float64Array {
    const epochs = (this.shiftedEpochs = withRoom(this.shiftedEpochs, count));
    const states = withRoom(space, 6 * count);
    for (let i = 0; i < count; i++) epochs[i] = ets[i] + seconds;
    this.observer.evaluateBlock(epochs, count, states);
    return states;
  }

  private frameEpoch(et: number, index: number): number {
    return this.toCenter ? et + this.correction.sense * this.toCenter.seconds[index] : et;
  }

  private noSolution(et: number): KernelError {
    const name = printable(this.data.bodies.label(this.observerId));
    const message = `${this.correction.name} has no solution at ${epochLabel(et)}: ${name} or its target moves as fast as light in these kernels. Check them, or use NONE.`;
    return new KernelError('corrupt', message, { et });
  }
}
