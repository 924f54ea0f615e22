// With a correction, a target's data are read a light time away from the observer's epoch.
import { type Interval, nearestSpan } from '../../base/intervals';
import { clamp } from '../../base/numbers';
import { SPEED_OF_LIGHT_KM_S } from '../../base/units';
import { findCorrection } from '../../ephemeris/corrections';
import { norm } from '../../math/vector';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { probeOf } from '../coverage/probe';

/** How much later than the observer's epoch the data are read: minus the light time, for light that arrives. */
export type Delay = (et: number) => number;

/** A light time changes by under 1e-3 s a second, so one serves for records this many of their lengths away. */
const RECORDS_IN_LIGHT_TIME = 64;
/** A light time under this share of a record is left out, so that two bodies' records that start together take one stop. */
const NEGLIGIBLE_SHARE = 1e-3;

export function delayOf(set: KernelSet, query: ResolvedQuery, covered: readonly Interval[]): Delay {
  const evaluator = set.evaluator(query, true);
  const { sense } = findCorrection(query.correction);
  const state = new Float64Array(6);
  const probe = probeOf((et) => evaluator.evaluate(et, state));
  return (et) => (probe(clamp(et, ...nearestSpan(covered, et))) ? 0 : (sense * norm(state)) / SPEED_OF_LIGHT_KM_S);
}

/** The span of the data that serve a span of the observer's. */
export const readSpan = ([start, stop]: Interval, delay?: Delay): Interval =>
  delay ? [start + delay(start), stop + delay(stop)] : [start, stop];

/** The observer's epoch for an epoch of the data. */
export const seenAt = (et: number, delay: Delay): number => et - delay(et - delay(et - delay(et)));

/** The observer's epochs for increasing epochs of the data. Unless `isExact`, neighbours share one light time. */
export function* allSeenAt(own: Iterable<number>, delay: Delay, isExact: boolean): Generator<number> {
  let [before, et, solvedAt, seconds] = [NaN, NaN, NaN, 0];
  const seen = (after: number): number => {
    const spacing = Math.min(et - before, after - et);
    if (isExact || !(et - solvedAt <= RECORDS_IN_LIGHT_TIME * spacing))
      [solvedAt, seconds] = [et, et - seenAt(et, delay)];
    return !isExact && Math.abs(seconds) < NEGLIGIBLE_SHARE * spacing ? et : et - seconds;
  };
  for (const after of own) {
    if (!Number.isNaN(et)) yield seen(after);
    [before, et] = [et, after];
  }
  if (!Number.isNaN(et)) yield seen(NaN);
}
