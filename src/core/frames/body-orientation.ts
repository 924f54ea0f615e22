import type { Segment } from '../containers/daf/summaries';
import { KernelError } from '../base/errors';
import { faultOr } from '../base/faults';
import type { Job } from '../base/job';
import { printable } from '../base/format';
import { compose, fromEuler313, identity, type Rotation, setBodyRate, toEuler313 } from '../math/rotation';
import { isFiniteState } from '../math/vector';
import { isNaturalBody } from '../naif/body-ranges';
import { describeCoverageNear } from '../segments/coverage';
import { type Interval, intervalsNear } from '../base/intervals';
import { evaluateSegment, componentsOf, reachOf, type ReaderCache } from '../segments/open';
import type { Priority } from '../segments/priority';
import { POLE_AND_SPIN, type Components } from '../segments/components';
import { segmentError } from '../segments/storage/segment-data';
import type { VariablePool } from '../text/pool';
import { datedError, dateIn, type Dates } from '../time/dated-error';
import { epochLabel } from '../time/format';
import { DEGREE, TURN } from '../base/units';
import { J2000 } from './definitions';
import { IauModel } from './iau-model';
import { ALL_TIME, type FrameLink, type FrameProvider, type LinkSpan, type RotationSource } from './provider';
import { inertialFromJ2000 } from './providers/fixed-offset';

const SEGMENTS_IN_STEP = 32;

/** What is wrong with a base frame, to follow the name of the segment or the variable that has it. */
export const notInertial = (base: number): string =>
  `refers to frame ${base}, and a PCK's base frame must be one of the 21 inertial frames.`;

/** The rotation from a PCK segment's base frame. Its six values become 3-1-3 angles in radians on the way. */
export function rotationOfAngles(components: Components, angles: Float64Array, out: Rotation): void {
  if (components !== POLE_AND_SPIN) {
    angles[2] %= TURN;
    return fromEuler313(angles, out);
  }
  for (let i = 0; i < 6; i++) angles[i] *= DEGREE;
  angles[0] += Math.PI / 2;
  angles[1] = Math.PI / 2 - angles[1];
  fromEuler313(angles, out);
  setBodyRate(out, angles[3], angles[4], angles[5]);
}

/** A sentence on loaded data that may be meant for a frame that has none, with the frames that do have those data. */
export interface Advice {
  way: string;
  suggestions?: string[];
}

/** A PCK frame (class 2), whose parent is J2000. Binary data that covers the epoch wins over text. */
export class BodyOrientation implements FrameProvider, FrameLink {
  readonly changesLink = false;
  readonly parent = J2000;
  readonly isFixed = false;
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
    private readonly advise: () => Advice | undefined,
  ) {}

  get hasModel(): boolean {
    return IauModel.isDefined(this.pool, this.classId);
  }

  linkAt(): FrameLink {
    return this;
  }

  *linkSpans(): Job<LinkSpan[]> {
    const spans: LinkSpan[] = [];
    const add = (start: number, stop: number): unknown =>
      start <= stop && spans.push({ parent: J2000, span: [start, stop] });
    const { hasModel } = this;
    let reached = ALL_TIME[0];
    let count = 0;
    for (const { segment, start, stop } of this.priority.intervals()) {
      if (hasModel && reached < start) add(reached, start);
      add(...this.heldPart(segment, start, stop));
      reached = stop;
      if (++count % SEGMENTS_IN_STEP === 0) yield;
    }
    if (hasModel) add(reached, ALL_TIME[1]);
    return spans;
  }

  fromParent(et: number, out: Rotation): void {
    this.rotation(et, out);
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
    const rates =
      segment && componentsOf(segment) === POLE_AND_SPIN ? toEuler313(rotation).slice(3) : angles.subarray(3);
    return [...angles.subarray(0, 3), ...rates];
  }

  /** The part of a span that the segment has records for. It starts after it stops if there is none. */
  private heldPart(segment: Segment, start: number, stop: number): Interval {
    const reader = faultOr(() => this.readers.of(segment));
    if (reader instanceof KernelError) return [Infinity, -Infinity];
    const [first, last] = reachOf(reader);
    return [start < first ? reader.held[0] : start, stop > last ? reader.held[1] : stop];
  }

  private fromBase(segment: Segment | undefined, et: number, out: Rotation): void {
    const { angles } = this;
    if (!segment) {
      const model = this.requireModel(et);
      model.eulerAngles(et, angles);
      if (!isFiniteState(angles))
        throw this.pool.reject(model.variable, `gives no finite orientation at ${epochLabel(et)}. Check its values.`);
      return fromEuler313(angles, out);
    }
    evaluateSegment(segment, this.readers.of(segment), et, angles);
    rotationOfAngles(componentsOf(segment), angles, out);
  }

  private toBase(base: number, segment: Segment | undefined): Rotation {
    const known = this.fromJ2000.get(base);
    if (known) return known;
    const rotation = inertialFromJ2000(base);
    if (!rotation) {
      const problem = notInertial(base);
      throw segment
        ? segmentError(segment, 'unsupported', problem)
        : this.pool.reject(`BODY${this.classId}_PM`, problem);
    }
    this.fromJ2000.set(base, rotation);
    return rotation;
  }

  private requireModel(et: number): IauModel {
    if (this.model || this.hasModel) return (this.model ??= new IauModel(this.pool, this.classId));
    const coverage = this.priority.coverage();
    const { way: advice, ...offered } = (coverage.length === 0 && this.advise()) || {};
    // Text PCKs are published for bodies, and not for a class such as ITRF93's.
    const orText = isNaturalBody(this.classId) ? `, or a text PCK (.tpc) that sets BODY${this.classId}_PM` : '';
    const way = (dates: Dates): string =>
      coverage.length > 0
        ? `Its binary PCK data cover ${describeCoverageNear(coverage, et, dates)}. Choose an epoch there, or add a PCK that reaches this one.`
        : (advice ?? `Add a binary PCK (.bpc) for frame class ${this.classId}${orText}.`);
    const details = { frame: this.label, frameClass: this.classId, et, coverage: intervalsNear(coverage, et) };
    throw datedError(
      'no-orientation',
      (dates) => `No orientation data for ${printable(this.label)} at ${dateIn(dates, et)}. ${way(dates)}`,
      { ...details, ...offered },
    );
  }
}
