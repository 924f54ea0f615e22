// Turns a question about a query into a search, with a sentence that says exactly what is searched for.
import { KernelError } from '../../core/base/errors';
import { isFromCenter, isOnGround } from '../../core/geometry/quantities/of-surface';
import { SUN } from '../../core/geometry/quantities/quantity';
import { stationOf } from '../../core/geometry/quantities/station';
import { findQuantity, readQuantity } from '../../core/geometry/quantities/table';
import { formatQuantity, parseQuantity } from '../../core/geometry/quantities/units';
import type { Condition } from '../../core/geometry/search/events';
import { type OccultationKind, withoutStellar } from '../../core/geometry/search/occultation';
import { isNaturalBody, surfaceFrame } from '../../core/set/body-constants';
import type { KernelSet } from '../../core/set/kernel-set';
import type { ResolvedQuery } from '../../core/set/query';
import { DEFAULT_ELEVATION, type Question, type QuestionKind } from './question';

export interface SearchPlan {
  title: string;
  /** An eclipse or a transit is searched with other bodies than were typed. */
  query: ResolvedQuery;
  condition: Condition;
}

const [EARTH, MOON] = [399, 301];
const HIDDEN: Record<OccultationKind, string> = {
  any: 'wholly or partly behind',
  full: 'wholly behind',
  partial: 'partly behind, but not ringing,',
  annular: 'as a ring around',
};

/** The questions that make sense for a query. */
export function questionsFor(set: KernelSet, query: ResolvedQuery): QuestionKind[] {
  if (query.isTimeDifference) return ['quantity'];
  if (isOnGround(set, query))
    return ['approaches', 'passes', 'rise-set', 'eclipses', 'occultations', 'transits', 'quantity'];
  return ['approaches', 'eclipses', 'occultations', 'transits', 'nodes', 'quantity'];
}

/** The planet or other body that a body's ephemeris has it go round, unless that is the Sun. */
function centerOf(set: KernelSet, body: number): number | undefined {
  const center = set.ephemerides.segmentsOf(body).at(-1)?.center ?? SUN;
  const planet = center > 0 && center < SUN ? 100 * center + 99 : center;
  return isNaturalBody(planet) && planet !== SUN && planet !== body ? planet : undefined;
}

/** The third body that is plain from the query, if one is. */
export function usualBody(set: KernelSet, query: ResolvedQuery, kind: QuestionKind): number | undefined {
  const { target, observer } = query;
  if (kind === 'transits') return target === SUN ? undefined : SUN;
  const isFromEarth = (stationOf(set, observer)?.body ?? observer) === EARTH;
  if (kind === 'occultations') {
    const hiders = [centerOf(set, target), isFromEarth ? MOON : centerOf(set, observer)];
    return hiders.find((body) => body !== undefined && ![target, observer, isFromEarth && EARTH].includes(body));
  }
  if (isOnGround(set, query)) return isFromEarth ? MOON : undefined;
  const shaded = target === SUN ? observer : target;
  return shaded === EARTH ? MOON : centerOf(set, shaded);
}

function planOccultation(set: KernelSet, query: ResolvedQuery, { kind, body, part = 'any' }: Question): SearchPlan {
  const third = body?.trim() ? set.bodies.idOf(body) : usualBody(set, query, kind);
  if (third === undefined) {
    const example =
      { eclipses: 'eclipses by MARS', transits: 'transits of JUPITER' }[kind as string] ?? 'occulted by MOON';
    throw new KernelError('bad-argument', `This question needs a third body. Name it, as in "${example}".`);
  }
  // What is seen depends on the light's travel, so a geometric answer would be off by that.
  const correction = query.correction === 'NONE' && kind === 'eclipses' ? 'CN' : withoutStellar(query.correction);
  const isSeenByTarget = kind === 'eclipses' && !isOnGround(set, query) && query.target !== SUN;
  const seen = set.resolve({
    ...query,
    target: kind === 'eclipses' ? SUN : kind === 'transits' ? third : query.target,
    observer: isSeenByTarget ? query.target : query.observer,
    frame: 'J2000',
    correction,
  });
  const front = kind === 'transits' ? query.target : third;
  const [backName, frontName] = [seen.target, front].map((id) => set.bodies.describe(id));
  const what =
    kind === 'transits' ? `${frontName} in front of ${backName}` : `${backName} ${HIDDEN[part]} ${frontName}`;
  return {
    title: `${what}, seen from ${set.names.observer(seen)}, correction ${correction}`,
    query: seen,
    condition: { occultedBy: front, kind: kind === 'transits' ? 'any' : part },
  };
}

function planQuantity(set: KernelSet, query: ResolvedQuery, question: Question, pair: string): SearchPlan {
  const { quantity, other, title } = readQuantity(set, question.quantity ?? '');
  const { relation = 'local-min' } = question;
  const common = { quantity: quantity.name, other };
  if (relation === 'local-min' || relation === 'local-max') {
    const extremes = relation === 'local-min' ? 'minima' : 'maxima';
    return { title: `${title}, ${extremes}: ${pair}`, query, condition: { ...common, relation } };
  }
  const value = parseQuantity(quantity, question.value ?? '');
  return {
    title: `${title} ${relation} ${formatQuantity(quantity, value)}: ${pair}`,
    query,
    condition: { ...common, relation, value },
  };
}

export function planSearch(set: KernelSet, query: ResolvedQuery, question: Question): SearchPlan {
  const [target, observer] = [set.bodies.describe(query.target), set.names.observer(query)];
  const correction = `correction ${query.correction}`;
  switch (question.kind) {
    case 'approaches':
      return {
        title: `Closest and farthest approaches of ${target} to ${observer}, ${correction}`,
        query,
        condition: { quantity: 'range', relation: 'local-min' },
      };
    case 'passes':
    case 'rise-set': {
      const elevation = findQuantity('elevation');
      const value = question.kind === 'passes' ? parseQuantity(elevation, question.elevation ?? DEFAULT_ELEVATION) : 0;
      const level = value === 0 ? 'the horizon' : formatQuantity(elevation, value);
      return {
        title: `The centre of ${target} above ${level} at ${observer}, with no refraction, ${correction}`,
        query,
        condition: { quantity: 'elevation', relation: '>', value },
      };
    }
    case 'nodes': {
      const isOfFrame = question.plane === 'frame' || !isFromCenter(set, query);
      const frameId = isOfFrame ? query.frameId : surfaceFrame(set, query.observer, query.frameId).id;
      const plane = isOfFrame ? `the xy plane through ${observer}` : `the equator of ${observer}`;
      return {
        title: `${target} crossing ${plane} in ${set.names.frame(frameId)}, ${correction}`,
        query: set.resolve({ ...query, frame: String(frameId) }),
        condition: { quantity: 'latitude', relation: '=', value: 0 },
      };
    }
    case 'quantity':
      return planQuantity(
        set,
        query,
        question,
        `${target} from ${observer}, ${set.names.frame(query.frameId)}, ${correction}`,
      );
    default:
      return planOccultation(set, query, question);
  }
}
