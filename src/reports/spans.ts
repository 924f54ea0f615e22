import { hasSpan, type Segment } from '../core/containers/daf/summaries';
import { KernelError } from '../core/base/errors';
import type { Interval } from '../core/base/intervals';
import type { Snapshot } from '../viewer/snapshot';

/** A span as the user typed it. */
export interface TypedSpan {
  start: string;
  stop: string;
}

/** Nothing where a damaged summary's times are no span. */
export const spanOf = (segment: Segment): Interval | undefined =>
  hasSpan(segment) ? [segment.start, segment.stop] : undefined;

export function readSpan(snapshot: Snapshot, span: TypedSpan): Interval {
  const [start, stop] = [snapshot.readEpoch(span.start), snapshot.readEpoch(span.stop)];
  if (start.et <= stop.et) return [start.et, stop.et];
  throw new KernelError('bad-argument', `The start, ${start.reading}, is after the stop, ${stop.reading}. Swap them.`);
}
