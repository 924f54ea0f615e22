import { extentOf } from '../core/set/summary';
import { asKernelError, attempt, KernelError } from '../core/base/errors';
import type { Job } from '../core/base/job';
import type { Daf } from '../core/containers/daf/daf';
import { intersect, type Interval } from '../core/base/intervals';
import type { Segment } from '../core/containers/daf/summaries';
import { queryCoverage } from '../core/geometry/coverage/spans';
import { stationOf } from '../core/geometry/quantities/station';
import { isNaturalBody } from '../core/set/body-constants';
import { KINDS } from '../core/segments/kinds';
import type { KernelSet } from '../core/set/kernel-set';
import { DEFAULT_CORRECTION } from '../core/set/query';
import { mainSpacecraft } from '../core/set/spacecraft';
import type { TypedQuery } from './typed-query';
import { mainSpanOf, roundEpochIn } from './epochs';
import { stateOf } from './state';

const [SUN, EARTH, MOON] = [10, 399, 301];

/** Each try is an evaluation or two, and a search of the coverage if those fail. */
const MAX_TARGETS_TRIED = 4;

/** Worth seeing first: the main spacecraft, else a moon, else a planet. */
function targetsAmong(bodies: number[], spacecraft: number | undefined): number[] {
  const likely = [
    spacecraft !== undefined && bodies.includes(spacecraft) ? spacecraft : bodies.find((id) => id < 0),
    bodies.find((id) => id > 400 && id !== 499),
    bodies.find((id) => id === MOON),
    bodies.find((id) => id > SUN),
    ...bodies.slice(0, MAX_TARGETS_TRIED),
  ];
  return [...new Set(likely.flatMap((id) => id ?? []))].slice(0, MAX_TARGETS_TRIED);
}

/** A lander's data are from its landing site, and so are all but zero. The site's own are from the planet. */
function queriesFromPlanet(set: KernelSet, query: TypedQuery, segment: Segment | undefined): TypedQuery[] {
  if (!segment || isNaturalBody(segment.center)) return [];
  const station = stationOf(set, segment.body, set.readEpoch(query.epoch).et);
  if (!station) return [];
  const observer = set.bodies.textOf(station.body);
  return [{ ...query, observer, frame: station.surface.name }];
}

/** Queries of a target from its centre, the plainest first. `within` is the span of the open file. */
function* queriesOf(set: KernelSet, base: TypedQuery, target: number, within?: Interval): Job<TypedQuery[]> {
  const priority = yield* set.ephemerides.prepare(target);
  function queryIn(coverage: readonly Interval[]): { query: TypedQuery; segment?: Segment } {
    const own = within ? intersect(coverage, [within]) : [];
    const epoch = roundEpochIn(mainSpanOf(own.length > 0 ? own : coverage, set.leapSeconds) ?? [0, 0], set.leapSeconds);
    const segment = priority.at(set.readEpoch(epoch).et) ?? priority.segments.at(0);
    const hasEarth = target === MOON && set.ephemerides.segmentsOf(EARTH).length > 0;
    const observer = set.bodies.textOf(hasEarth ? EARTH : (segment?.center ?? 0));
    return { query: { ...base, target: set.bodies.textOf(target), observer, epoch }, segment };
  }
  const { query, segment } = queryIn(priority.coverage());
  const fromPlanet = queriesFromPlanet(set, query, segment);
  if (hasAnswer(set, query)) return [...fromPlanet, query];
  // Its frame, or the attitude that it needs, may be known for only part of its time.
  let coverage: readonly Interval[] = [];
  try {
    coverage = yield* queryCoverage(set, query);
  } catch (error) {
    asKernelError(error);
  }
  // A ground station's file alone has answers only in its own frame.
  const inOwnFrame = segment ? [{ ...query, frame: set.frames.definitions.nameOf(segment.frame) }] : [];
  return [query, ...fromPlanet, ...(coverage.length > 0 ? [queryIn(coverage).query] : []), ...inOwnFrame];
}

const hasAnswer = (set: KernelSet, query: TypedQuery): boolean =>
  !(attempt(() => stateOf(set, query)) instanceof KernelError);

/** The query that State and Plot open on: one that has an answer, if the set has any. `own` is the open file. */
export function* firstQuery(
  set: KernelSet,
  own: Daf | undefined,
  defaults: Pick<TypedQuery, 'frame' | 'orientation'>,
): Job<TypedQuery> {
  const index = own && KINDS[own.kind].index;
  const extent = own && index === 'ephemerides' ? yield* extentOf([own]) : undefined;
  const bodies = extent ? [...extent.bodies] : set.ephemerides.bodies();
  const targets = targetsAmong(bodies, mainSpacecraft(set, own));
  const query = { target: '', observer: '', correction: DEFAULT_CORRECTION, ...defaults };
  if (targets.length === 0 || index === 'orientations') {
    const [frameClass] =
      own && index === 'orientations' ? own.segments.map(({ body }) => body) : set.orientations.bodies();
    const span = (yield* set.orientations.prepare(frameClass)).coverage().at(-1) ?? [-Infinity, Infinity];
    return { ...query, epoch: roundEpochIn(span, set.leapSeconds) };
  }
  const tried: TypedQuery[] = [];
  for (const target of targets) {
    const queries = yield* queriesOf(set, { ...query, epoch: '' }, target, extent?.span);
    const answered = queries.find((each) => hasAnswer(set, each));
    if (answered) return answered;
    tried.push(...queries);
  }
  return tried[0];
}
