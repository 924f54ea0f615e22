// The questions of one body hiding another: occultations, transits, and eclipses of the Sun and of the Moon.
import { KernelError } from '../../core/base/errors';
import { type Interval, intersect } from '../../core/base/intervals';
import type { Job } from '../../core/base/job';
import { isOnGround } from '../../core/geometry/quantities/of-surface';
import { SUN } from '../../core/geometry/quantities/quantity';
import { stationOf } from '../../core/geometry/quantities/station';
import { findWhile, type Margin } from '../../core/geometry/search/margin';
import type { OccultationKind } from '../../core/geometry/search/occultation';
import { lunarEclipse, solarEclipse } from '../../core/geometry/search/shadows';
import type { KernelSet } from '../../core/set/kernel-set';
import type { ResolvedQuery } from '../../core/set/query';
import { horizonRemarks } from './horizon';
import { orbitedBody } from './parts';
import { APPARENT, planOccultation, type SearchPlan } from './plan';
import type { Part, Term } from './question';

const [EARTH, MOON] = [399, 301];
/** No eclipse of the Sun or the Moon lasts longer. */
const ECLIPSE_SECONDS = 7 * 3600;

const DANJON =
  "The Earth's shadow is enlarged for its air by Danjon's rule (1.01 equatorial radii), with the radii of NASA's eclipse tables. The places are apparent, from the Earth's centre.";
const LUNAR_PHASES = {
  penumbral: "any of the disc in the Earth's penumbra or umbra (P1 to P4)",
  partial: "any of the disc in the Earth's umbra (U1 to U4)",
  full: "the whole disc in the Earth's umbra (U2 to U3)",
};
const SOLAR_PHASES = { any: 'penumbra', full: 'umbra', annular: 'antumbra' };

const groundOf = (set: KernelSet, { observer, asOf }: ResolvedQuery): number =>
  stationOf(set, observer, asOf)?.body ?? observer;

/** Whether the eclipses of a query are the Moon's own. */
export const isLunar = (set: KernelSet, query: ResolvedQuery): boolean =>
  query.target === MOON && (!isOnGround(set, query) || groundOf(set, query) === EARTH);

export function usualOcculter(set: KernelSet, query: ResolvedQuery): number | undefined {
  const { target, observer, asOf } = query;
  const isFromEarth = groundOf(set, query) === EARTH;
  const hiders = [orbitedBody(set, target, asOf), isFromEarth ? MOON : orbitedBody(set, observer, asOf)];
  return hiders.find((body) => body !== undefined && ![target, observer, isFromEarth && EARTH].includes(body));
}

export function usualEclipser(set: KernelSet, query: ResolvedQuery): number | undefined {
  if (isLunar(set, query)) return EARTH;
  if (isOnGround(set, query)) return groundOf(set, query) === EARTH ? MOON : undefined;
  const shaded = query.target === SUN ? query.observer : query.target;
  return shaded === EARTH ? MOON : orbitedBody(set, shaded, query.asOf);
}

function occultationKind(part: Part = 'any'): OccultationKind {
  if (part !== 'penumbral') return part;
  throw new KernelError('bad-argument', 'Only an eclipse of the Moon is penumbral. Ask for a partial one.');
}

export const planOccultations = (set: KernelSet, query: ResolvedQuery, { part }: Term, front: number): SearchPlan =>
  planOccultation(set, set.resolve({ ...query, frame: 'J2000' }), front, occultationKind(part));

export function planTransits(set: KernelSet, query: ResolvedQuery, _: Term, back: number): SearchPlan {
  const plan = planOccultations(set, { ...query, target: back }, { kind: 'transits' }, query.target);
  const [backName, frontName] = [back, query.target].map((id) => set.bodies.describe(id));
  return {
    ...plan,
    title: `${frontName} in front of ${backName}${plan.title.slice(plan.title.indexOf(', seen from'))}`,
  };
}

/** Whether each event belongs to an eclipse that has a phase, though the span may end before that. */
function* reaches(set: KernelSet, query: ResolvedQuery, phase: Margin, events: Interval[]): Job<boolean[]> {
  const answers: boolean[] = [];
  for (const [start, stop] of events) {
    const around: Interval = [start - ECLIPSE_SECONDS, stop + ECLIPSE_SECONDS];
    answers.push(intersect((yield* findWhile(set, query, phase, around)).intervals, [around]).length > 0);
  }
  return answers;
}

/** The shadows of the Earth and the Moon are found from apparent places, whatever the query says. */
const notesOnCorrection = ({ correction }: ResolvedQuery): string[] =>
  correction === 'NONE' || correction === APPARENT
    ? []
    : [`The correction ${correction} is not used: as in eclipse tables, the places are apparent (${APPARENT}).`];

function planLunar(set: KernelSet, query: ResolvedQuery, part: Part): SearchPlan {
  if (part === 'annular')
    throw new KernelError('bad-argument', 'An eclipse of the Moon is total, partial or penumbral, and never annular.');
  const phase = part === 'any' ? 'penumbral' : part;
  const moon = set.resolve({ target: MOON, observer: EARTH });
  return {
    title: `Lunar eclipses: ${LUNAR_PHASES[phase]}`,
    correction: APPARENT,
    notes: [DANJON, ...notesOnCorrection(query)],
    needsGround: true,
    find: (span) => findWhile(set, moon, lunarEclipse(phase), span),
    *describe(events) {
      const total = yield* reaches(set, moon, lunarEclipse('full'), events);
      const partial = yield* reaches(set, moon, lunarEclipse('partial'), events);
      const labels = events.map((_, i) => (total[i] ? 'Total' : partial[i] ? 'Partial' : 'Penumbral'));
      return { labels, ...(isOnGround(set, query) && (yield* horizonRemarks(set, query, events, true))) };
    },
  };
}

function planSolar(set: KernelSet, query: ResolvedQuery, part: OccultationKind): SearchPlan {
  // Wherever an eclipse is total, it is partial nearby.
  const phase = part === 'partial' ? 'any' : part;
  const moon = set.resolve({ target: MOON, observer: EARTH });
  return {
    title: `Solar eclipses seen anywhere on EARTH: the Moon's ${SOLAR_PHASES[phase]} on its ellipsoid`,
    correction: APPARENT,
    notes: notesOnCorrection(query),
    find: (span) => findWhile(set, moon, solarEclipse(phase), span),
    *describe(events) {
      const total = yield* reaches(set, moon, solarEclipse('full'), events);
      const annular = yield* reaches(set, moon, solarEclipse('annular'), events);
      return {
        labels: total.map((isTotal, i) =>
          isTotal ? (annular[i] ? 'Hybrid' : 'Total') : annular[i] ? 'Annular' : 'Partial',
        ),
      };
    },
  };
}

/** Either the Sun or the Moon may be named as the target of "solar eclipses" and of "lunar eclipses". */
export function eclipsedQuery(set: KernelSet, query: ResolvedQuery, { only }: Term): ResolvedQuery {
  if (only === 'solar' && query.target === MOON) return { ...query, target: SUN };
  if (only !== 'lunar' || isLunar(set, query)) return query;
  if (query.target === SUN && groundOf(set, query) === EARTH) return { ...query, target: MOON };
  throw new KernelError(
    'bad-argument',
    'Lunar eclipses are those of MOON from EARTH. Choose that target and observer. For the Moon\'s shadow on the target, write "eclipses by MOON".',
  );
}

export function planEclipses(set: KernelSet, query: ResolvedQuery, { part = 'any' }: Term, front: number): SearchPlan {
  if (isLunar(set, query) && front === EARTH) return planLunar(set, query, part);
  const isOfGround = isOnGround(set, query);
  const observer = isOfGround || query.target === SUN ? query.observer : query.target;
  if (!isOfGround && observer === EARTH && front === MOON) return planSolar(set, query, occultationKind(part));
  // What is seen depends on the light's travel, so a geometric answer would be off by that.
  const correction = query.correction === 'NONE' ? 'CN' : query.correction;
  return planOccultations(set, { ...query, target: SUN, observer, correction }, { kind: 'eclipses', part }, front);
}
