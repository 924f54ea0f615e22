// Element sets lose accuracy by the day, so an answer says how far it is from the nearest one.
import { attempt } from '../base/errors';
import type { Interval } from '../base/intervals';
import { DAY_SECONDS } from '../base/units';
import type { PriorityInterval } from '../segments/priority';
import type { SegmentReader } from '../segments/reader';
import type { KernelSet } from './kernel-set';
import type { ResolvedQuery } from './query';

const ELEMENT_SETS_TYPE = 10;
const NOTED_SECONDS = 2 * DAY_SECONDS;

/** The bodies of a query that element sets may serve. */
export const satellitesOf = ({ ephemerides }: KernelSet, { target, observer }: ResolvedQuery): number[] =>
  [target, observer].filter((body) => ephemerides.of(body).segments.some(({ type }) => type === ELEMENT_SETS_TYPE));

/** The longest time from an epoch of the span to its nearest set. That is at an end, or midway between two sets. */
function greatestAge(reader: SegmentReader, [start, stop]: Interval): number {
  const epochOf = (record: number): number =>
    record < 0 ? -Infinity : record < reader.recordCount ? reader.recordSpan(record)[0] : Infinity;
  let age = 0;
  for (let record = reader.recordsAt(start).first - 1; epochOf(record) <= stop; record++) {
    const [before, after] = [epochOf(record), epochOf(record + 1)];
    const furthest = Math.max(start, Math.min(stop, (before + after) / 2));
    age = Math.max(age, Math.min(furthest - before, after - furthest));
  }
  return age;
}

/** For one epoch, give a span that starts and stops there. */
export function notesOnElementAge(set: KernelSet, satellites: readonly number[], [start, stop]: Interval): string[] {
  return satellites.flatMap((body) => {
    const priority = set.ephemerides.of(body);
    const segment = start === stop ? priority.at(start) : undefined;
    const parts: Iterable<PriorityInterval> = segment ? [{ segment, start, stop }] : priority.intervals();
    let age = 0;
    for (const part of parts) {
      const span: Interval = [Math.max(start, part.start), Math.min(stop, part.stop)];
      if (part.segment.type !== ELEMENT_SETS_TYPE || span[0] > span[1]) continue;
      // A damaged segment is the answer's own error.
      const found = attempt(() => greatestAge(set.readers.of(part.segment), span));
      if (typeof found === 'number') age = Math.max(age, found);
    }
    if (age < NOTED_SECONDS) return [];
    const when = start === stop ? 'This epoch is' : 'These epochs are up to';
    return `${when} ${(age / DAY_SECONDS).toFixed(1)} days from the nearest element set of ${set.bodies.describe(body)}. A low orbit strays from its set by kilometres a day: for better, get a set that is nearer in time.`;
  });
}
