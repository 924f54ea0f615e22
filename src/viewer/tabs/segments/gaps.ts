import type { Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import type { Snapshot } from '../../snapshot';
import type { SegmentRef } from '../../../core/set/kernel-set';
import type { Page } from '../constants/constants';
import { bodyTimeline } from './timeline';

const MAX_ROWS = 512;

/** A page of the gaps in the set's coverage of a segment's body. */
export function* gaps(
  snapshot: Snapshot,
  { ref, first, count }: { ref: SegmentRef; first: number; count: number },
): Job<Page<Interval> & { subject: string }> {
  const segment = snapshot.set.segment(ref);
  const all = (yield* bodyTimeline(snapshot, segment)).gaps;
  return {
    first,
    rows: all.slice(first, first + Math.min(count, MAX_ROWS)).map(({ start, stop }) => [start, stop]),
    count: all.length,
    subject: snapshot.set.names.subject(segment),
  };
}
