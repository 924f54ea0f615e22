// An occultation is found as if the ground were clear, so a list says which ones the horizon hides.
import { asRefusal } from '../../core/base/errors';
import { interrupts } from '../../core/base/faults';
import type { Interval } from '../../core/base/intervals';
import { asPart, type Job } from '../../core/base/job';
import { findEvents } from '../../core/geometry/search/events';
import type { KernelSet } from '../../core/set/kernel-set';
import type { ResolvedQuery } from '../../core/set/query';

const UNKNOWN = 'horizon not checked';

function* remarkOn(set: KernelSet, query: ResolvedQuery, [start, stop]: Interval): Job<string> {
  try {
    const search = findEvents(set, { ...query, quantity: 'elevation', relation: '<', value: 0, start, stop });
    const { intervals, gaps } = yield* search;
    if (intervals.length === 0) return gaps.length > 0 ? UNKNOWN : '';
    const [from, to] = intervals[0];
    const when = from <= start && to >= stop ? 'throughout' : 'for part of it';
    return `centre of ${set.names.subject({ file: { kind: 'SPK' }, body: query.target })} below the horizon ${when}`;
  } catch (error) {
    // The event stands, though its elevation needs more than the kernels have.
    if (interrupts(asRefusal(error))) throw error;
    return UNKNOWN;
  }
}

/** For each event seen from the ground, what the horizon hides of it; empty if the target is up all the while. */
export function* horizonRemarks(set: KernelSet, query: ResolvedQuery, events: readonly Interval[]): Job<string[]> {
  const remarks: string[] = [];
  for (const [i, event] of events.entries())
    remarks.push(yield* asPart(remarkOn(set, query, event), i / events.length, (i + 1) / events.length));
  return remarks;
}
