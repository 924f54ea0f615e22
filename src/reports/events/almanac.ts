// The Moon's phases, and oppositions and conjunctions, as almanacs list them.
import { KernelError } from '../../core/base/errors';
import { SUN } from '../../core/geometry/quantities/quantity';
import { bodyStoodOn } from '../../core/geometry/quantities/station';
import { type Alignment, findAlignments } from '../../core/geometry/search/alignments';
import type { KernelSet } from '../../core/set/kernel-set';
import type { ResolvedQuery } from '../../core/set/query';
import { APPARENT, type SearchPlan } from './plan';
import type { Term } from './question';

const [EARTH, MOON] = [399, 301];
const INNER_PLANETS = [1, 199, 2, 299];

/** By the quarters of a turn from the Sun. */
const PHASES = ['New Moon', 'First quarter', 'Full Moon', 'Last quarter'];

export const isMoonFromEarth = (set: KernelSet, query: ResolvedQuery): boolean =>
  query.target === MOON && bodyStoodOn(set, query) === EARTH;

export const hasOppositions = (set: KernelSet, query: ResolvedQuery): boolean =>
  bodyStoodOn(set, query) === EARTH && ![SUN, MOON, 0, 3].includes(query.target) && query.target > 0;

interface Almanac {
  subject: string;
  /** What the labels of the events that are kept contain. */
  only?: string;
  other: number;
  partsInTurn: 2 | 4;
  labelOf(alignment: Alignment): string;
}

function planAlmanac(set: KernelSet, asked: ResolvedQuery, almanac: Almanac): SearchPlan {
  const { subject, only, other, partsInTurn, labelOf } = almanac;
  const query = set.resolve({ target: asked.target, observer: bodyStoodOn(set, asked), correction: APPARENT });
  if (new Set([query.target, query.observer, other]).size < 3) {
    const message = `This question needs three different bodies: the target, the observer and ${set.bodies.describe(other)}. Choose another target or observer.`;
    throw new KernelError('bad-argument', message);
  }
  const isAsAsked = asked.correction === APPARENT && !asked.site && asked.observer === query.observer;
  const center = set.bodies.describe(query.observer);
  return {
    title: `${subject}, by ecliptic longitude of date, seen from ${center}, correction ${APPARENT}`,
    correction: APPARENT,
    areInstants: true,
    notes: isAsAsked
      ? []
      : [`As in almanacs, the longitudes are apparent (${APPARENT}), and seen from the centre of ${center}.`],
    *find(span) {
      const { alignments, ...rest } = yield* findAlignments(set, query, other, partsInTurn, span);
      const kept = alignments.filter((each) => !only || labelOf(each).toLowerCase().includes(only));
      return { ...rest, intervals: kept.map(({ et }) => [et, et]), labels: kept.map(labelOf) };
    },
  };
}

export function planPhases(set: KernelSet, query: ResolvedQuery, term: Term): SearchPlan {
  if (!isMoonFromEarth(set, query))
    throw new KernelError(
      'bad-argument',
      'Phases are those of MOON from EARTH. Choose that target and observer, or search the quantity phase-angle.',
    );
  const phase = PHASES.find((each) => each.toLowerCase() === term.only);
  return planAlmanac(set, query, {
    subject: phase ?? "The Moon's phases",
    only: phase?.toLowerCase(),
    other: SUN,
    partsInTurn: 4,
    labelOf: ({ part }) => PHASES[part],
  });
}

export function planOppositions(set: KernelSet, query: ResolvedQuery, term: Term, other: number): SearchPlan {
  const only = ['opposition', 'conjunction'].find((each) => each === term.only);
  const what = only ?? 'opposition or conjunction';
  const isInner = other === SUN && INNER_PLANETS.includes(query.target);
  const conjunction = ({ isNearer }: Alignment): string =>
    isInner ? `${isNearer ? 'Inferior' : 'Superior'} conjunction` : 'Conjunction';
  return planAlmanac(set, query, {
    only,
    subject: `${set.bodies.describe(query.target)} in ${what} with ${set.bodies.describe(other)}`,
    other,
    partsInTurn: 2,
    labelOf: (alignment) => (alignment.part === 0 ? conjunction(alignment) : 'Opposition'),
  });
}
