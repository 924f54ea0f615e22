// The one span that Plot, Events, Export and Subset share.
import { KernelError } from '../core/base/errors';
import type { Interval } from '../core/base/intervals';
import type { EpochContext } from '../core/set/clock-epochs';
import type { KernelSet } from '../core/set/kernel-set';
import { readSpan } from '../reports/typed-query';

/** Text as it was typed, the ET that a gesture or a menu gave, or null if the user has not given this end. */
export type SpanEnd = string | number | null;
export type ChosenSpan = [start: SpanEnd, stop: SpanEnd];

/** Text that reads as that end, unless the end is open. */
export const textOfEnd = (end: SpanEnd): string | undefined =>
  typeof end === 'number' ? `ET ${end}` : end?.trim() || undefined;

/** An open end is that of `whole`, the time that has data. */
export function readChosenSpan(set: KernelSet, span: ChosenSpan, context: EpochContext, whole: Interval): Interval {
  if (typeof span[0] === 'number' && typeof span[1] === 'number') return [span[0], span[1]];
  const [start, stop] = span.map((end, i) => textOfEnd(end) ?? `ET ${whole[i]}`);
  const read = readSpan(set, { start, stop }, context);
  if (read[0] < read[1]) return read;
  throw new KernelError('bad-argument', 'The span starts and stops at the same epoch. Give a later stop.');
}
