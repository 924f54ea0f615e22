// What every segment family supplies.
import type { KernelError } from '../base/errors';
import type { Interval } from '../base/intervals';
import type { Job } from '../base/job';
import type { Segment } from '../containers/daf/summaries';
import type { Fact } from '../naif/recognition/recognition';
import type { Region } from './storage/layout';

export interface RecordRange {
  first: number;
  count: number;
}

export type { Fact };

/** Words of a cut segment: new values, or `count` of the source's from `offset`, every `stride`th. */
export type Piece = number[] | { offset: number; count: number; stride?: number };

/** The places where one independent fit hands over to the next. */
export interface Seams {
  count: number;
  /** Evaluates both sides of a seam, and returns its epoch; NaN if a gap parts the two. */
  measure(index: number, before: Float64Array, after: Float64Array): number;
}

/** The closed intervals in which a CK segment has data, in order. Two may share a bound. */
export interface DataIntervals {
  readonly count: number;
  startOf(index: number): number;
  stopOf(index: number): number;
  /** The only one that may hold a time, which then may lie in the gap after it; −1 before the first. */
  indexAt(ticks: number): number;
}

/** The most numbers that a segment yields. */
export const MAX_VALUES = 7;

/** The epochs from index `from` to before `to`. The state of epoch i starts at `out[6 * i]`. */
export interface StateBatch {
  ets: Float64Array;
  from: number;
  to: number;
  out: Float64Array;
}

export type ReportFault = (fault: KernelError) => void;

/**
 * All that is known about one segment, on the time axis of its kind. Its constructor checks the control values against
 * the segment's size.
 */
export interface SegmentReader {
  readonly recordCount: number;
  /** The time that the records can serve, whatever the summary claims. */
  readonly held: Interval;
  readonly seams?: Seams;
  /** Whether each record is an orbit that is propagated, so that many revolutions may lie between two records. */
  readonly isPropagated?: boolean;
  /** Whether the model gives no state below the surface, so that no check need look for one. */
  readonly staysAboveGround?: boolean;
  /** Present where a segment may have gaps inside. `evaluate` must then be asked only inside these. */
  readonly intervals?: DataIntervals;
  /** Names every word exactly once. */
  regions(): Region[];
  /** The control values in words; where they vary, those that govern `record`. */
  facts(record?: number): Fact[];
  /** A discrete state's span is one instant. */
  recordSpan(record: number): Interval;
  recordsAt(et: number): RecordRange;
  /** Writes three components and their rates; in a CK, a quaternion and an angular velocity. */
  evaluate(et: number, out: Float64Array): void;
  /**
   * A faster way for some types: adds `sign` times what `evaluate` gives to each state of the batch. Returns false,
   * with the states spoiled, if an epoch needs `evaluate` to look at it.
   */
  addStates?(batch: StateBatch, sign: number): boolean;
  /**
   * A faster way for some types: becomes the reader of another segment of its body, if that has the same type, size
   * and control values, and so would pass the same checks. Only a `MovingReader` calls it, on a reader of its own.
   */
  moveTo?(segment: Segment): boolean;
  /** What CSPICE cannot take in the part that holds `record`, to follow "The segment has". */
  cspiceProblem?(record: number): string | undefined;
  /** Reports faults that evaluating each record would not show. */
  check?(report: ReportFault): Job<void>;
  /**
   * A faster way for some types: true if the stored numbers show that each of these records evaluates at its own time,
   * given that `check` reports nothing. False only means that they must be evaluated.
   */
  areOrdinary?(records: RecordRange): Job<boolean>;
  /** A segment of the same type that gives the same answers from `start` to `stop`. */
  cut(start: number, stop: number): Piece[];
}

export const pieceWords = (piece: Piece): number => (Array.isArray(piece) ? piece.length : piece.count);

export const copyRows = (region: Region, { first, count }: RecordRange): Piece => ({
  offset: region.offset + first * region.stride,
  count: count * region.stride,
});

/** The records that serve any epoch from `start` to `stop`, and `margin` more on each side. */
export function recordsFor(reader: SegmentReader, start: number, stop: number, margin = 0): RecordRange {
  const last = reader.recordsAt(stop);
  const first = Math.max(0, reader.recordsAt(start).first - margin);
  return { first, count: Math.min(reader.recordCount, last.first + last.count + margin) - first };
}

/** Seams between consecutive records, each of which `evaluateRecord` can evaluate alone. */
export function seamsBetweenRecords(
  reader: SegmentReader,
  evaluateRecord: (record: number, et: number, out: Float64Array) => void,
): Seams {
  return {
    count: reader.recordCount - 1,
    measure(index, before, after) {
      const [et] = reader.recordSpan(index + 1);
      if (reader.intervals && reader.intervals.stopOf(index) < et) return NaN;
      evaluateRecord(index, et, before);
      evaluateRecord(index + 1, et, after);
      return et;
    },
  };
}

/** How far writers' rounding may leave an epoch outside its records. */
export const roundingSlack = (et: number): number => Math.max(1e-3, 1e-13 * Math.abs(et));
