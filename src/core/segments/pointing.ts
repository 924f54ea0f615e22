// The attitude that a set's CKs give each instrument. Ticks end here: callers speak in epochs.
import { attempt, KernelError } from '../base/errors';
import { faultOr } from '../base/faults';
import { append, type Interval, overlapOf } from '../base/intervals';
import type { Job } from '../base/job';
import { firstIndexWhere } from '../base/search';
import { hasSpan, type Segment, storedSpan, storedStart, storedStop } from '../containers/daf/summaries';
import { type Rotation, setBodyRate } from '../math/rotation';
import type { Clocks } from '../naif/clocks';
import type { Clock } from '../time/clock';
import { isFinitePointing, notFinite, type ReaderCache } from './open';
import { type OpenSpan, Priority, type PriorityInterval, type SegmentIndex } from './priority';
import { MAX_VALUES, type SegmentReader } from './reader';
import { SEGMENT_TYPES } from './types';

const INTERVALS_IN_STEP = 1024;
const MAX_BOUNDS_KEPT = 1024;
const SEGMENTS_IN_STEP = 32;

/** Where a CK segment's angular velocity comes from. With `none`, the rate is given as zero, and is unknown. */
export function rateOrigin({ file, type, hasRates }: Segment): 'stored' | 'interpolated' | 'none' {
  return hasRates ? 'stored' : (SEGMENT_TYPES[file.kind][type]?.withoutRates ?? 'interpolated');
}

/** Writes the rotation from the base frame, with its rate, from a CK's values. `rateScale` makes them per second. */
export function rotationOfPointing(values: Float64Array, rateScale: number, out: Rotation): void {
  const [w, x, y, z] = [values[0], values[1], values[2], values[3]];
  out[0] = 1 - 2 * (y * y + z * z);
  out[1] = 2 * (x * y - w * z);
  out[2] = 2 * (x * z + w * y);
  out[3] = 2 * (x * y + w * z);
  out[4] = 1 - 2 * (x * x + z * z);
  out[5] = 2 * (y * z - w * x);
  out[6] = 2 * (x * z - w * y);
  out[7] = 2 * (y * z + w * x);
  out[8] = 1 - 2 * (x * x + y * y);
  const [wx, wy, wz] = [rateScale * values[4], rateScale * values[5], rateScale * values[6]];
  setBodyRate(
    out,
    out[0] * wx + out[1] * wy + out[2] * wz,
    out[3] * wx + out[4] * wy + out[5] * wz,
    out[6] * wx + out[7] * wy + out[8] * wz,
  );
}

/** The ticks in which a CK segment has data, merged. One that cannot be read is taken at its summary's word. */
export function* dataIntervalsOf(segment: Segment, readers: ReaderCache): Job<Interval[]> {
  if (!hasSpan(segment)) return [];
  const claimed = storedSpan(segment);
  const reader = faultOr(() => readers.of(segment));
  const intervals = reader instanceof KernelError ? undefined : reader.intervals;
  if (!intervals) return [claimed];
  const spans: Interval[] = [];
  const addFrom = (first: number): void => {
    for (let i = first; i < Math.min(first + INTERVALS_IN_STEP, intervals.count); i++) {
      append(spans, ...overlapOf(claimed, [intervals.startOf(i), intervals.stopOf(i)]));
    }
  };
  for (let first = 0; first < intervals.count; first += INTERVALS_IN_STEP) {
    if (first > 0) yield;
    if (faultOr(() => addFrom(first)) instanceof KernelError) return [claimed];
  }
  return spans;
}

/** From the first to the last of those ticks, found without reading the ones between. */
function dataTicksOf(segment: Segment, readers: ReaderCache): Interval {
  const claimed = storedSpan(segment);
  const found = faultOr((): Interval => {
    const { intervals } = readers.of(segment);
    if (!intervals) return claimed;
    const first = firstIndexWhere(0, intervals.count, (i) => intervals.stopOf(i) >= claimed[0]);
    const end = firstIndexWhere(first, intervals.count, (i) => intervals.startOf(i) > claimed[1]);
    return first < end ? overlapOf(claimed, [intervals.startOf(first), intervals.stopOf(end - 1)]) : claimed;
  });
  return found instanceof KernelError || !(found[0] <= found[1]) ? claimed : found;
}

/** Who answers at which ticks, with the gaps inside segments. Segments that have rates come before all that lack them. */
export function* priorityInTicks(all: readonly Segment[], readers: ReaderCache): Job<Priority> {
  const sound = all.filter(hasSpan);
  const segments = [...sound.filter(({ hasRates }) => !hasRates), ...sound.filter(({ hasRates }) => hasRates)];
  const spans: PriorityInterval[] = [];
  for (const [i, segment] of segments.entries()) {
    for (const [start, stop] of yield* dataIntervalsOf(segment, readers)) spans.push({ segment, start, stop });
    if (i % SEGMENTS_IN_STEP === 0) yield;
  }
  return yield* Priority.ofSpans(segments, spans);
}

/** The epochs of a span of ticks, each of which converts back into it. Nothing, if the clock has none of the ticks. */
export function datedSpan(clock: Clock, ticks: Interval): Interval | undefined {
  const [first, last] = overlapOf(ticks, clock.ticks);
  if (!(first <= last)) return undefined;
  const [start, stop] = [clock.epochFrom(first), clock.epochThrough(last)];
  if (!Number.isFinite(start + stop)) return undefined;
  return start <= stop ? [start, stop] : [clock.etAt(first), clock.etAt(first)];
}

/** The epochs of a list of spans of ticks, merged. */
export function* datedSpans(clock: Clock, ticks: readonly Interval[]): Job<Interval[]> {
  const spans: Interval[] = [];
  for (const [i, span] of ticks.entries()) {
    const dated = datedSpan(clock, span);
    if (dated) append(spans, ...dated);
    if (i % INTERVALS_IN_STEP === INTERVALS_IN_STEP - 1) yield;
  }
  return spans;
}

const narrow = (span: OpenSpan, time: number, bound: number): void => {
  if (bound <= time) span.after = Math.max(span.after, bound);
  if (bound >= time) span.before = Math.min(span.before, bound);
};

/** Whether a reader has data at `ticks`. Narrows `span` to where that cannot change. */
function hasDataNear({ intervals }: SegmentReader, ticks: number, span: OpenSpan): boolean {
  if (!intervals) return true;
  const index = intervals.indexAt(ticks);
  if (index + 1 < intervals.count) narrow(span, ticks, intervals.startOf(index + 1));
  if (index < 0) return false;
  const [start, stop] = [intervals.startOf(index), intervals.stopOf(index)];
  narrow(span, ticks, start);
  narrow(span, ticks, stop);
  return ticks >= start && ticks <= stop;
}

/** The CK segments of one instrument. */
export class InstrumentPointing {
  /** In order of loading. */
  readonly segments: readonly Segment[];
  private readonly hasAnyRates: boolean;
  private readonly values = new Float64Array(MAX_VALUES);
  /** The ticks of the epochs that `segmentAtBound` has answered. */
  private readonly bounds = new Map<number, number>();
  private answering?: Priority;

  constructor(
    readonly instrument: number,
    /** Its clock, or why there is none. Without one nothing is evaluated, and spans are in ticks. */
    readonly clock: Clock | KernelError,
    private readonly index: SegmentIndex,
    private readonly readers: ReaderCache,
  ) {
    this.segments = index.segmentsOf(instrument);
    this.hasAnyRates = this.segments.some(({ hasRates }) => hasRates);
  }

  /** The segment that answers at `et`, as for `sxform`. Narrows `span` to the epochs for which that cannot change. */
  segmentAt(et: number, span?: OpenSpan): Segment | undefined {
    const clock = this.requireClock();
    const ticks = clock.requireTicksAt(et);
    const inTicks = { after: -Infinity, before: Infinity };
    for (const bound of clock.ticks) narrow(inTicks, ticks, bound);
    const isOnClock = ticks >= clock.ticks[0] && ticks <= clock.ticks[1];
    const segment =
      (isOnClock ? this.segmentAtTicks(ticks, inTicks) : undefined) ??
      (Number.isInteger(ticks) ? undefined : this.segmentAtBound(clock, et, inTicks));
    if (span) {
      span.after = Math.max(span.after, et + clock.secondsShortOf(et, ticks, inTicks.after, -1));
      span.before = Math.min(span.before, et + clock.secondsShortOf(et, ticks, inTicks.before, 1));
    }
    return segment;
  }

  /** The ticks at which the segment that `segmentAt` gave is read. */
  ticksAt(et: number): number {
    const ticks = this.requireClock().ticksAt(et);
    return this.bounds.size > 0 ? (this.bounds.get(et) ?? ticks) : ticks;
  }

  /** Writes the rotation from the segment's base frame, with its rate, at an epoch for which `segmentAt` gave it. */
  rotation(segment: Segment, et: number, out: Rotation): void {
    const { values } = this;
    const clock = this.requireClock();
    const ticks = this.ticksAt(et);
    this.readers.of(segment).evaluate(ticks, values);
    if (!isFinitePointing(values)) throw notFinite(segment, ticks);
    rotationOfPointing(values, rateOrigin(segment) === 'interpolated' ? clock.ticksPerSecond : 1, out);
  }

  /** The epochs that a segment's summary claims. Nothing without a clock, or where the clock has none of its ticks. */
  spanOf(segment: Segment): Interval | undefined {
    return this.clock instanceof KernelError ? undefined : datedSpan(this.clock, storedSpan(segment));
  }

  /** From the start of a segment's data to their end. */
  dataTicksOf(segment: Segment): Interval {
    return dataTicksOf(segment, this.readers);
  }

  /** The same in epochs. Nothing without a clock, or where the clock has none of the ticks. */
  dataSpanOf(segment: Segment): Interval | undefined {
    return this.clock instanceof KernelError ? undefined : datedSpan(this.clock, this.dataTicksOf(segment));
  }

  /** Where a segment has data: epochs, or ticks if there is no clock. */
  *intervalsOf(segment: Segment): Job<Interval[]> {
    const { clock } = this;
    const ticks = yield* dataIntervalsOf(segment, this.readers);
    return clock instanceof KernelError ? ticks : yield* datedSpans(clock, ticks);
  }

  /** Who answers when, with the gaps inside segments: by epoch, or by ticks if there is no clock. */
  *priority(): Job<Priority> {
    if (this.answering) return this.answering;
    const { clock } = this;
    const inTicks = yield* priorityInTicks(this.segments, this.readers);
    if (clock instanceof KernelError) return (this.answering = inTicks);
    const spans: PriorityInterval[] = [];
    let reached = NaN;
    for (const { segment, start, stop } of inTicks.intervals()) {
      const dated = datedSpan(clock, [start, stop]);
      if (!dated) continue;
      // Rounding each bound inward must not open a gap between two that meet.
      const last = spans.at(-1);
      if (last && start === reached) last.stop = Math.max(last.stop, dated[0]);
      reached = stop;
      if (spans.push({ segment, start: dated[0], stop: dated[1] }) % INTERVALS_IN_STEP === 0) yield;
    }
    return (this.answering = yield* Priority.ofSpans(inTicks.segments, spans));
  }

  private requireClock(): Clock {
    if (this.clock instanceof KernelError) throw this.clock;
    return this.clock;
  }

  /**
   * The very epoch of a bound of the data may convert to ticks just outside it, as a typed reading's often does. It is
   * then taken as that bound. Without this, type 1 could seldom be evaluated at all.
   */
  private segmentAtBound(clock: Clock, et: number, { after, before }: OpenSpan): Segment | undefined {
    const ticks = [after, before].find(
      (bound) => bound >= clock.ticks[0] && bound <= clock.ticks[1] && clock.etAt(bound) === et,
    );
    const segment = ticks === undefined ? undefined : this.segmentAtTicks(ticks, { after, before });
    if (ticks === undefined || !segment) return undefined;
    if (this.bounds.size === MAX_BOUNDS_KEPT) this.bounds.clear();
    this.bounds.set(et, ticks);
    return segment;
  }

  private segmentAtTicks(ticks: number, span: OpenSpan): Segment | undefined {
    // Every summary's bounds narrow the span here, so the search below need only add those of the data.
    const top = this.index.of(this.instrument).at(ticks, span);
    if (!top) return undefined;
    if ((top.hasRates || !this.hasAnyRates) && this.answers(top, ticks, span)) return top;
    let withoutRates: Segment | undefined;
    for (let i = this.segments.length - 1; i >= 0; i--) {
      const segment = this.segments[i];
      if (!(ticks >= storedStart(segment) && ticks <= storedStop(segment))) continue;
      if ((withoutRates && !segment.hasRates) || !this.answers(segment, ticks, span)) continue;
      if (segment.hasRates) return segment;
      withoutRates = segment;
    }
    return withoutRates;
  }

  /** A segment that cannot be read answers, with its fault: one of lower priority would give a wrong attitude. */
  private answers(segment: Segment, ticks: number, span: OpenSpan): boolean {
    return attempt(() => hasDataNear(this.readers.of(segment), ticks, span)) !== false;
  }
}

export class Pointing {
  private readonly instruments = new Map<number, InstrumentPointing>();

  constructor(
    private readonly index: SegmentIndex,
    private readonly readers: ReaderCache,
    private readonly clocks: Clocks,
  ) {}

  of(instrument: number): InstrumentPointing {
    let pointing = this.instruments.get(instrument);
    if (!pointing) {
      pointing = new InstrumentPointing(instrument, this.clocks.ofInstrument(instrument), this.index, this.readers);
      this.instruments.set(instrument, pointing);
    }
    return pointing;
  }
}
