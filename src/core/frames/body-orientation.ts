import type { Segment } from '../containers/daf/summaries';
import { KernelError } from '../base/errors';
import { printable } from '../base/format';
import { compose, fromEuler313, identity, invert, type Rotation, setBodyRate, toEuler313 } from '../math/rotation';
import { isFiniteState } from '../math/vector';
import { describeCoverageNear, intervalsNear } from '../segments/coverage';
import { evaluateSegment, quantityOf, type ReaderCache } from '../segments/open';
import type { Priority } from '../segments/priority';
import { POLE_AND_SPIN, type Quantity } from '../segments/quantity';
import { segmentError } from '../segments/storage/segment-data';
import type { VariablePool } from '../text/pool';
import { epochLabel } from '../time/format';
import { DEGREE, TURN } from '../base/units';
import { J2000 } from './definitions';
import { IauModel } from './iau-model';
import { inertialToJ2000 } from './inertial';

/** Where a rotation comes from: a binary segment, a text kernel's variable, or neither for a built-in one. */
export interface RotationSource {
  segment?: Segment;
  variable?: string;
}

/** The rotation from a PCK segment's base frame. Its six values become 3-1-3 angles in radians on the way. */
export function rotationOfAngles(quantity: Quantity, angles: Float64Array, out: Rotation): void {
  if (quantity !== POLE_AND_SPIN) {
    angles[2] %= TURN;
    return fromEuler313(angles, out);
  }
  for (let i = 0; i < 6; i++) angles[i] *= DEGREE;
  angles[0] += Math.PI / 2;
  angles[1] = Math.PI / 2 - angles[1];
  fromEuler313(angles, out);
  setBodyRate(out, angles[3], angles[4], angles[5]);
}

/** The orientation of one PCK frame class. Binary data that covers the epoch wins over text. */
export class BodyOrientation {
  private readonly angles = new Float64Array(6);
  private readonly fromJ2000 = new Map<number, Rotation>();
  private model?: IauModel;

  constructor(
    readonly classId: number,
    /** The frame's name, or words for it. */
    readonly label: string,
    readonly priority: Priority,
    private readonly readers: ReaderCache,
    private readonly pool: VariablePool,
  ) {}

  get hasModel(): boolean {
    return IauModel.isDefined(this.pool, this.classId);
  }

  source(et: number): RotationSource & { baseFrame: number } {
    const segment = this.priority.at(et);
    if (segment) return { segment, baseFrame: segment.frame };
    const { variable, baseFrame } = this.requireModel(et);
    return { variable, baseFrame };
  }

  /** Writes the rotation from J2000 to the body's frame. */
  rotation(et: number, out: Rotation): void {
    const segment = this.priority.at(et);
    this.fromBase(segment, et, out);
    const base = segment?.frame ?? this.requireModel(et).baseFrame;
    if (base !== J2000) compose(out, this.toBase(base, segment), out);
  }

  /** The 3-1-3 angles from the base frame, and their rates. */
  eulerAngles(et: number): number[] {
    const segment = this.priority.at(et);
    const rotation = identity();
    this.fromBase(segment, et, rotation);
    const { angles } = this;
    const rates = segment && quantityOf(segment) === POLE_AND_SPIN ? toEuler313(rotation).slice(3) : angles.subarray(3);
    return [...angles.subarray(0, 3), ...rates];
  }

  private fromBase(segment: Segment | undefined, et: number, out: Rotation): void {
    const { angles } = this;
    if (!segment) {
      const model = this.requireModel(et);
      model.eulerAngles(et, angles);
      if (!isFiniteState(angles))
        throw this.pool.refuse(model.variable, `gives no finite orientation at ${epochLabel(et)}. Check its values.`);
      return fromEuler313(angles, out);
    }
    evaluateSegment(segment, this.readers.of(segment), et, angles);
    rotationOfAngles(quantityOf(segment), angles, out);
  }

  private toBase(base: number, segment: Segment | undefined): Rotation {
    const known = this.fromJ2000.get(base);
    if (known) return known;
    const toJ2000 = inertialToJ2000(base);
    if (!toJ2000) {
      const problem = `refers to frame ${base}, and a PCK's base frame must be one of the 21 inertial frames.`;
      throw segment
        ? segmentError(segment, 'unsupported', problem)
        : this.pool.refuse(`BODY${this.classId}_PM`, problem);
    }
    this.fromJ2000.set(base, invert(toJ2000));
    return toJ2000;
  }

  private requireModel(et: number): IauModel {
    if (this.model || this.hasModel) return (this.model ??= new IauModel(this.pool, this.classId));
    const coverage = this.priority.coverage();
    const way =
      coverage.length > 0
        ? `Its binary PCK data cover ${describeCoverageNear(coverage, et)}. Choose an epoch there, or add a PCK that reaches this one.`
        : `Add a binary PCK (.bpc) for frame class ${this.classId}, or a text PCK (.tpc) that sets BODY${this.classId}_PM.`;
    const details = { frame: this.label, frameClass: this.classId, et, coverage: intervalsNear(coverage, et) };
    throw new KernelError(
      'no-orientation',
      `No orientation data for ${printable(this.label)} at ${epochLabel(et)}. ${way}`,
      details,
    );
  }
}
