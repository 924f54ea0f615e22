// An occultation is found as if the ground were clear, so a list says which ones the horizon hides.
import { asKernelError } from '../../core/base/errors';
import { interrupts } from '../../core/base/faults';
import type { Interval } from '../../core/base/intervals';
import { asPart, type Job } from '../../core/base/job';
import { findEvents } from '../../core/geometry/search/events';
import type { KernelSet } from '../../core/set/kernel-set';
import type { ResolvedQuery } from '../../core/set/query';

const UNKNOWN = 'horizon not checked';

function* remarkOn(set: KernelSet, query: ResolvedQuery, [start, stop]: Interval, tellsIfUp: boolean): Job<string> {
  const centre = `centre of ${set.names.subject({ file: { kind: 'SPK' }, body: query.target })}`;
  try {
    const search = findEvents(set, { ...query, quantity: 'elevation', relation: '<', value: 0, start, stop });
    const { intervals, gaps } = yield* search;
    if (intervals.length === 0)
      return gaps.length > 0 ? UNKNOWN : tellsIfUp ? `${centre} above the horizon throughout` : '';
    const [from, to] = intervals[0];
    const when = from <= start && to >= stop ? 'throughout' : 'for part of it';
    return `${centre} below the horizon ${when}`;
  } catch (error) {
    // The event stands, though its elevation needs more than the kernels have.
    if (interrupts(asKernelError(error))) throw error;
    return UNKNOWN;
  }
}

/** For each event seen from the ground, what the horizon hides of it; by default nothing if the target stays up. */
export function* horizonRemarks(
  set: KernelSet,
  query: ResolvedQuery,
  events: readonly Interval[],
  tellsIfUp = false,
): Job<{ remarks: string[] }> {
  const remarks: string[] = [];
  for (const [i, event] of events.entries())
    remarks.push(yield* asPart(remarkOn(set, query, event, tellsIfUp), i / events.length, (i + 1) / events.length));
  return { remarks };
}
