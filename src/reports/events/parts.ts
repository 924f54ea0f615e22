// A craft may orbit one body, then another, and then land. A span is cut into the parts in which that stays the same.
import { type Interval, middleOf, overlapOf } from '../../core/base/intervals';
import type { Job } from '../../core/base/job';
import { SUN } from '../../core/geometry/quantities/quantity';
import { stationOf } from '../../core/geometry/quantities/station';
import { isNaturalBody } from '../../core/set/body-constants';
import type { KernelSet } from '../../core/set/kernel-set';
import { asOf, type ResolvedQuery } from '../../core/set/query';

export interface SpanPart {
  span: Interval;
  /** As of an epoch in the part. */
  query: ResolvedQuery;
}

const STRETCHES_IN_STEP = 256;

/** The planet or other body that the winning segment has a body go round, unless that is the Sun. */
export function orbitedBody({ ephemerides }: KernelSet, body: number, et?: number): number | undefined {
  const segment = (et === undefined ? undefined : ephemerides.of(body).at(et)) ?? ephemerides.latestOf(body);
  const center = segment?.center ?? SUN;
  const planet = center > 0 && center < SUN ? 100 * center + 99 : center;
  return isNaturalBody(planet) && planet !== SUN && planet !== body ? planet : undefined;
}

export function groundKey(set: KernelSet, body: number, et?: number): string {
  const station = stationOf(set, body, et);
  return station ? `${station.body} ${station.surface.id} ${station.horizons.at(0)?.id}` : '';
}

/** The parts fill the span. A stretch with no data belongs to the part before it. */
export function* partsOf(set: KernelSet, query: ResolvedQuery, span: Interval): Job<SpanPart[]> {
  const bodies = [query.target, query.observer];
  const priorities = [];
  const bounds = new Set(span);
  for (const body of bodies) {
    const priority = yield* set.ephemerides.prepare(body);
    priorities.push(priority);
    let count = 0;
    for (const { start, stop } of priority.intervals()) {
      const shared = overlapOf([start, stop], span);
      if (shared[0] <= shared[1]) shared.forEach((et) => bounds.add(et));
      if (++count % STRETCHES_IN_STEP === 0) yield;
    }
  }
  // An observer that is only ever a centre has no segments of its own.
  const withData = priorities.filter(({ segments }) => segments.length > 0);
  const cuts = Float64Array.from(bounds).sort();
  const parts: SpanPart[] = [];
  let lastKey: string | undefined;
  for (let i = 1; i < cuts.length; i++) {
    if (i % STRETCHES_IN_STEP === 0) yield;
    const et = middleOf([cuts[i - 1], cuts[i]]);
    if (withData.some((priority) => !priority.at(et))) continue;
    const key = bodies.map((body) => `${orbitedBody(set, body, et)} ${groundKey(set, body, et)}`).join();
    if (key === lastKey) continue;
    lastKey = key;
    const earlier = parts.at(-1);
    if (earlier) earlier.span[1] = cuts[i - 1];
    parts.push({ span: [earlier ? cuts[i - 1] : span[0], span[1]], query: asOf(query, et) });
  }
  return parts.length > 0 ? parts : [{ span: [...span], query: asOf(query, middleOf(span)) }];
}
