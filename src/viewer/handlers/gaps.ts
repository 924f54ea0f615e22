import type { Interval } from '../../core/errors';
import type { Job } from '../../core/job';
import type { SegmentRef, Snapshot } from '../snapshot';
import type { Page } from './constants';
import { bodyTimeline } from './timeline';

const MOST_ROWS = 512;

/** A page of the gaps in the set's coverage of a segment's body. */
export function* gaps(
  snapshot: Snapshot,
  { ref, first, count }: { ref: SegmentRef; first: number; count: number },
): Job<Page<Interval> & { subject: string }> {
  const segment = snapshot.segment(ref);
  const coverage = (yield* bodyTimeline(snapshot, segment)).priority.coverage();
  const spans = coverage.slice(first, first + Math.min(count, MOST_ROWS) + 1);
  return {
    first,
    rows: spans.slice(1).map(([start], i) => [spans[i][1], start]),
    count: Math.max(0, coverage.length - 1),
    subject: snapshot.subjectName(segment),
  };
}
