import type { Segment } from '../../core/daf/summaries';
import { type Interval, KernelError } from '../../core/errors';
import type { Snapshot } from '../snapshot';

/** A span as the user typed it. */
export interface TypedSpan {
  start: string;
  stop: string;
}

/** Nothing where a damaged summary's times are no span. */
export const spanOf = ({ start, stop }: Segment): Interval | undefined =>
  start <= stop && Number.isFinite(stop - start) ? [start, stop] : undefined;

export function readSpan(snapshot: Snapshot, span: TypedSpan): Interval {
  const [start, stop] = [snapshot.readEpoch(span.start), snapshot.readEpoch(span.stop)];
  if (start.et <= stop.et) return [start.et, stop.et];
  throw new KernelError('bad-argument', `The start, ${start.reading}, is after the stop, ${stop.reading}. Swap them.`);
}
