// When a segment of any kind has data. A CK's times are epochs if the set has its clock, and otherwise ticks.
import { asKernelError, KernelError } from '../base/errors';
import type { Interval } from '../base/intervals';
import type { Job } from '../base/job';
import type { Segment } from '../containers/daf/summaries';
import { kindOf } from '../segments/kinds';
import type { Priority } from '../segments/priority';
import type { KernelSet } from './kernel-set';
import { spanOf } from './summary';

const storesTicks = (segment: Segment): boolean => kindOf(segment).timeAxis === 'ticks';

/** Why its times stay ticks, if they do. */
export function whyUndated(set: KernelSet, segment: Segment): KernelError | undefined {
  const clock = storesTicks(segment) && set.pointing.of(segment.body).clock;
  return clock instanceof KernelError ? clock : undefined;
}

/** Its summary's bounds as epochs. Nothing if they are damaged, or stay ticks. */
export const datedSpanOf = (set: KernelSet, segment: Segment): Interval | undefined =>
  storesTicks(segment) ? set.pointing.of(segment.body).spanOf(segment) : spanOf(segment);

/** Its summary's bounds as epochs, or else as ticks. */
export const shownSpanOf = (set: KernelSet, segment: Segment): Interval | undefined =>
  whyUndated(set, segment) ? spanOf(segment) : datedSpanOf(set, segment);

/** Where it has data: only a CK's segment can have gaps inside. One that cannot be read claims its whole span. */
export function* dataIntervalsOf(set: KernelSet, segment: Segment): Job<readonly Interval[]> {
  try {
    if (storesTicks(segment)) return yield* set.pointing.of(segment.body).intervalsOf(segment);
  } catch (error) {
    asKernelError(error);
  }
  const span = shownSpanOf(set, segment);
  return span ? [span] : [];
}

/** Which segment answers when, among all those of this segment's subject. */
export const priorityOf = (set: KernelSet, segment: Segment): Job<Priority> =>
  storesTicks(segment) ? set.pointing.of(segment.body).priority() : set.indexOf(segment.file).prepare(segment.body);
