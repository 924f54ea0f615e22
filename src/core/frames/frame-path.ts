import { compose, identity, invert, reset, type Rotation } from '../math/rotation';
import type { FrameDefinition } from '../naif/frame-table';
import { BodyOrientation, type RotationSource } from './body-orientation';

/** How a frame hangs from its parent. */
export interface FrameLink {
  frame: FrameDefinition;
  parent: number;
  /** A fixed rotation to the parent, or a body's orientation, whose parent is J2000. */
  by: Rotation | BodyOrientation;
  variable?: string;
}

export interface RotationStep extends RotationSource {
  from: number;
  to: number;
}

/** The way between two frames: up from each to the nearest ancestor that they share. */
export class FramePath {
  /** The bodies whose turning it depends on. */
  readonly orientations: BodyOrientation[];
  readonly isFixed: boolean;
  private readonly rotation = identity();
  private readonly other = identity();
  private readonly step = identity();
  private et = NaN;

  constructor(
    private readonly up: readonly FrameLink[],
    private readonly down: readonly FrameLink[],
  ) {
    this.orientations = [...up, ...down].flatMap(({ by }) => (by instanceof BodyOrientation ? [by] : []));
    this.isFixed = this.orientations.length === 0;
    if (this.isFixed) this.update(0);
  }

  /** The result is overwritten by the next call. */
  at(et: number): Rotation {
    if (!this.isFixed && et !== this.et) this.update(et);
    return this.rotation;
  }

  /** In the order applied. */
  steps(et: number): RotationStep[] {
    const stepOf = ({ frame, parent, by, variable }: FrameLink): RotationStep => ({
      from: frame.id,
      to: parent,
      ...(by instanceof BodyOrientation ? by.source(et) : { variable }),
    });
    const reversed = (step: RotationStep): RotationStep => ({ ...step, from: step.to, to: step.from });
    return [...this.up.map(stepOf), ...this.down.map(stepOf).map(reversed).reverse()];
  }

  private update(et: number): void {
    this.et = NaN;
    this.climb(this.up, et, this.rotation);
    if (this.down.length > 0) {
      this.climb(this.down, et, this.other);
      compose(invert(this.other), this.rotation, this.rotation);
    }
    this.et = et;
  }

  private climb(links: readonly FrameLink[], et: number, out: Rotation): void {
    reset(out);
    for (const { by } of links) {
      if (by instanceof BodyOrientation) by.rotation(et, this.step);
      compose(by instanceof BodyOrientation ? invert(this.step) : by, out, out);
    }
  }
}
