// Whether a segment is the one that answers, or a later one masks it.
import type { Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import type { SegmentRef } from '../../../core/set/kernel-set';
import { dataIntervalsOf, whyUndated } from '../../../core/set/segment-times';
import type { Snapshot } from '../../snapshot';
import { answeringIntervals, gapsBetween, maskedIntervals, timelineOf } from './timeline';

/** The first few spans of a list, and how many it has. */
export interface SomeSpans {
  spans: Interval[];
  count: number;
}

export interface SegmentMasking {
  isWhollyMasked: boolean;
  masked: SomeSpans;
  /** Inside the segment; only a CK's has any. */
  gaps: SomeSpans;
  areTicks: boolean;
}

const SPANS_LISTED = 8;

const someOf = (spans: readonly Interval[]): SomeSpans => ({
  spans: spans.slice(0, SPANS_LISTED),
  count: spans.length,
});

/** Where, within its span, a segment does not answer. */
export function* segmentMasking(snapshot: Snapshot, ref: SegmentRef): Job<SegmentMasking> {
  const { set } = snapshot;
  const segment = set.segment(ref);
  const masked = yield* maskedIntervals(snapshot, segment);
  return {
    isWhollyMasked: masked.length > 0 && (yield* answeringIntervals(snapshot, segment)).length === 0,
    masked: someOf(masked),
    gaps: someOf(gapsBetween(yield* dataIntervalsOf(set, segment))),
    areTicks: whyUndated(set, segment) !== undefined,
  };
}

/** The segment that answers at an epoch in place of this one, if another does. */
export function* maskingSegment(snapshot: Snapshot, ref: SegmentRef, et: number): Job<SegmentRef | undefined> {
  const { set } = snapshot;
  const segment = set.segment(ref);
  const winner = whyUndated(set, segment) ? undefined : (yield* timelineOf(snapshot, segment)).priority.at(et);
  return winner && winner !== segment ? set.refOf(winner) : undefined;
}
