// Every kind of question: how it is written, when the form offers it, and how it is searched. A new one is one entry.
import { KernelError } from '../../core/base/errors';
import { quote } from '../../core/base/format';
import type { Interval } from '../../core/base/intervals';
import { asPart, type Job } from '../../core/base/job';
import { instrumentsOn } from '../../core/geometry/instruments/instruments';
import { isFromCenter, isOnGround } from '../../core/geometry/quantities/of-surface';
import { SUN } from '../../core/geometry/quantities/quantity';
import { argumentsOf, findQuantity, measurementOf, readQuantity } from '../../core/geometry/quantities/table';
import { formatQuantity, notesOnComma, parseQuantity } from '../../core/geometry/quantities/units';
import { findExtremes } from '../../core/geometry/search/extremes';
import { surfaceFrame } from '../../core/set/body-constants';
import type { KernelSet } from '../../core/set/kernel-set';
import type { ResolvedQuery } from '../../core/set/query';
import { hasOppositions, isMoonFromEarth, planOppositions, planPhases } from './almanac';
import {
  eclipsedQuery,
  isLunar,
  planEclipses,
  planOccultations,
  planTransits,
  usualEclipser,
  usualOcculter,
} from './hiding';
import { planTermInView } from './in-view';
import type { SpanPart } from './parts';
import { type Details, planCondition, type SearchPlan } from './plan';
import {
  DEFAULT_ELEVATION,
  type Part,
  type QuestionChoice,
  type QuestionKind,
  type Relation,
  type Term,
} from './question';

interface Kind {
  /** In the form. */
  label: string | ((set: KernelSet, query: ResolvedQuery) => string);
  /** For the command's help. */
  examples: [text: string, meaning: string][];
  /** Regular expressions for the whole text, in any case. The first that matches is taken. */
  forms: [pattern: string, term: (...groups: string[]) => Partial<Term>][];
  /** Whether the form offers it. By default it does. */
  suits?(set: KernelSet, query: ResolvedQuery): boolean;
  /** The query that a term means, where its words say more than the target does. */
  meant?(set: KernelSet, query: ResolvedQuery, term: Term): ResolvedQuery;
  third?: { label: string; example: string; usual(set: KernelSet, query: ResolvedQuery): number | undefined };
  parts?(set: KernelSet, query: ResolvedQuery): [Part, string][];
  /** `third` is the body that was named or inferred, for a kind that has one. */
  plan(set: KernelSet, query: ResolvedQuery, term: Term, third: number): SearchPlan;
}

/** Finding how high each pass gets takes longer than finding the pass. */
const MAX_MEASURED_PASSES = 5000;

const SOLAR_PARTS: [Part, string][] = [
  ['any', 'any'],
  ['full', 'total'],
  ['partial', 'partial'],
  ['annular', 'annular'],
];
const LUNAR_PARTS: [Part, string][] = [...SOLAR_PARTS.slice(0, 3), ['penumbral', 'penumbral']];
const PART_WORDS: Record<string, Part> = {
  full: 'full',
  tota: 'full',
  part: 'partial',
  annu: 'annular',
  penu: 'penumbral',
};
const PART = String.raw`(?:(full|total|partial|annular|penumbral)(?:l?y)? )?`;
const partAndBody = (word = '', body?: string): Partial<Term> => ({
  part: PART_WORDS[word.slice(0, 4).toLowerCase()] ?? 'any',
  body,
});

function* highestElevations(set: KernelSet, query: ResolvedQuery, passes: Interval[]): Job<Details> {
  if (passes.length > MAX_MEASURED_PASSES) return {};
  const elevation = findQuantity('elevation');
  const measurement = measurementOf(set, query, [elevation]);
  const values: number[] = [];
  for (const [i, pass] of passes.entries()) {
    const search = findExtremes(set, query, elevation, pass);
    const { extremes } = yield* asPart(search, i / passes.length, (i + 1) / passes.length);
    const atEnds = pass.map((et) => measurement.at(et)[0]);
    values.push(extremes.reduce((highest, { value }) => Math.max(highest, value), Math.max(...atEnds)));
  }
  return { measured: { name: 'highest-elevation', title: 'Highest', unit: 'rad', values } };
}

function planPasses(set: KernelSet, query: ResolvedQuery, text: string): SearchPlan {
  const elevation = findQuantity('elevation');
  const value = parseQuantity(elevation, text);
  const level = value === 0 ? 'the horizon' : formatQuantity(elevation, value);
  return {
    ...planCondition(set, query, { quantity: 'elevation', relation: '>', value }),
    title: `The centre of ${set.bodies.describe(query.target)} above ${level} at ${set.names.observer(query)}, with no refraction, correction ${query.correction}`,
    describe: (passes) => highestElevations(set, query, passes),
  };
}

const planApproaches = (set: KernelSet, query: ResolvedQuery): SearchPlan => ({
  title: `Closest and farthest approaches of ${set.bodies.describe(query.target)} to ${set.names.observer(query)}, correction ${query.correction}`,
  areInstants: true,
  *find(span) {
    const { extremes, ...rest } = yield* findExtremes(set, query, findQuantity('range'), span);
    return {
      ...rest,
      intervals: extremes.map(({ et }) => [et, et]),
      labels: extremes.map(({ kind }) => (kind === 'min' ? 'Closest' : 'Farthest')),
      measured: { name: 'range', title: 'Range', unit: 'km', values: extremes.map(({ value }) => value) },
    };
  },
  script: {
    query,
    conditions: (['local-min', 'local-max'] as const).map((relation) => ({ quantity: 'range', relation })),
  },
});

function planNodes(set: KernelSet, query: ResolvedQuery, term: Term): SearchPlan {
  const observer = set.names.observer(query);
  const isOfFrame = term.plane === 'frame' || !isFromCenter(set, query);
  const frameId = isOfFrame ? query.frameId : surfaceFrame(set, query.observer, query.frameId).id;
  const plane = isOfFrame ? `the xy plane through ${observer}` : `the equator of ${observer}`;
  const inFrame = set.resolve({ ...query, frame: String(frameId) });
  return {
    ...planCondition(set, inFrame, { quantity: 'latitude', relation: '=', value: 0 }, ['Ascending', 'Descending']),
    title: `${set.bodies.describe(query.target)} crossing ${plane} in ${set.names.frame(frameId)}, correction ${query.correction}`,
  };
}

function planQuantity(set: KernelSet, query: ResolvedQuery, term: Term): SearchPlan {
  const named = readQuantity(set, term.quantity ?? '');
  const { relation = 'local-min' } = term;
  const common = { quantity: named.quantity.name, ...argumentsOf(named) };
  if (relation === 'local-min' || relation === 'local-max') return planCondition(set, query, { ...common, relation });
  return planCondition(set, query, { ...common, relation, value: parseQuantity(named.quantity, term.value ?? '') });
}

/** In the order of the form. */
export const QUESTION_KINDS: Record<QuestionKind, Kind> = {
  approaches: {
    label: 'Closest approaches',
    examples: [['approaches', 'closest and farthest']],
    forms: [
      ['approach(?:es)?', () => ({})],
      ['closest(?: approach(?:es)?)?', () => ({ kind: 'quantity', quantity: 'range', relation: 'local-min' })],
    ],
    plan: planApproaches,
  },
  passes: {
    label: 'Passes',
    examples: [['passes, "passes above 5 deg"', `over a site or a station; ${DEFAULT_ELEVATION} by default`]],
    forms: [['pass(?:es)?(?: above (.+))?', (elevation) => ({ elevation })]],
    suits: isOnGround,
    plan: (set, query, { elevation = DEFAULT_ELEVATION }) => planPasses(set, query, elevation),
  },
  'rise-set': {
    label: 'Rise and set',
    examples: [['"rise and set"', 'the target over the horizon']],
    forms: [['rises?(?: and |[ /-])sets?', () => ({})]],
    suits: isOnGround,
    plan: (set, query) => planPasses(set, query, '0'),
  },
  eclipses: {
    label: (set, query) => (isLunar(set, query) ? 'Eclipses of the Moon' : 'Eclipses of the Sun'),
    examples: [
      ['eclipses, "full eclipses by MARS"', 'of the Sun, for the target or a site; lunar ones for MOON'],
      ['"solar eclipses", "lunar eclipses"', 'the one sort, whether the target is SUN or MOON'],
    ],
    forms: [
      [`${PART}(?:in )?eclipse[sd]?(?: by (.+))?`, partAndBody],
      [
        `${PART}(?:solar eclipses?|eclipses? of (?:the )?sun)(?: by (.+))?`,
        (part, body) => ({ ...partAndBody(part, body), only: 'solar' }),
      ],
      [`${PART}(?:lunar eclipses?|eclipses? of (?:the )?moon)`, (part) => ({ ...partAndBody(part), only: 'lunar' })],
    ],
    meant: eclipsedQuery,
    third: { label: 'by', example: 'eclipses by MARS', usual: usualEclipser },
    parts: (set, query) => (isLunar(set, query) ? LUNAR_PARTS : SOLAR_PARTS),
    plan: planEclipses,
  },
  occultations: {
    label: 'Occultations',
    examples: [['"occulted by MOON"', 'the target behind a body']],
    forms: [[`${PART}(?:occult(?:ed|ations?) by|behind) (.+)`, partAndBody]],
    third: { label: 'behind', example: 'occulted by MOON', usual: usualOcculter },
    parts: () => SOLAR_PARTS,
    plan: planOccultations,
  },
  transits: {
    label: 'Transits',
    examples: [['"transits of SUN"', 'the target in front of a body']],
    forms: [['transits?(?: (?:of )?(.+))?', (body) => ({ body })]],
    third: {
      label: 'across',
      example: 'transits of JUPITER',
      usual: (_, { target }) => (target === SUN ? undefined : SUN),
    },
    plan: planTransits,
  },
  phases: {
    label: 'Phases of the Moon',
    examples: [['phases, "full moon"', 'of MOON from EARTH, as in almanacs']],
    forms: [
      ['(?:(?:moon|lunar) )?phases(?: of the moon)?', () => ({})],
      ['((?:new|full) moon|(?:first|last) quarter)s?', (phase) => ({ only: phase.toLowerCase() })],
    ],
    suits: isMoonFromEarth,
    plan: planPhases,
  },
  oppositions: {
    label: 'Oppositions and conjunctions',
    examples: [['oppositions, "conjunctions with VENUS"', 'in ecliptic longitude; with the Sun by default']],
    forms: [
      ['(?:oppositions? and conjunctions?|conjunctions? and oppositions?)(?: with (.+))?', (body) => ({ body })],
      ['(opposition|conjunction)s?(?: (?:with|to) (.+))?', (only, body) => ({ only: only.toLowerCase(), body })],
    ],
    suits: hasOppositions,
    third: {
      label: 'with',
      example: 'conjunctions with VENUS',
      usual: (_, { target }) => (target === SUN ? undefined : SUN),
    },
    plan: planOppositions,
  },
  nodes: {
    label: 'Node crossings',
    examples: [['nodes, "nodes of the frame"', "crossings of the observer's equator, or of the frame's xy plane"]],
    forms: [['node(?:s| crossings)?( of the frame)?', (ofFrame) => ({ plane: ofFrame ? 'frame' : 'equator' })]],
    suits: (set, query) => !isOnGround(set, query),
    plan: planNodes,
  },
  'in-view': {
    label: 'In view of an instrument',
    examples: [
      ['"in view of CAMERA"', "any part of the target in an instrument's field of view"],
      ['"centre in view of CAMERA"', "the target's centre"],
      ['"RA 83.8 Dec -5.4 in view of CAMERA"', 'a fixed direction in J2000, in degrees'],
    ],
    forms: [
      [
        '(cent(?:re|er) )?in view(?: of (.+))?',
        (center, instrument) => ({ instrument, seen: center ? 'point' : 'ellipsoid' }),
      ],
      [
        'RA ([^,]+?),? Dec (.+?) in view(?: of (.+))?',
        (ra, dec, instrument) => ({ instrument, seen: 'direction', ra, dec }),
      ],
    ],
    suits: (set, { target, observer }) => [observer, target].some((body) => instrumentsOn(set, body).length > 0),
    plan: planTermInView,
  },
  quantity: {
    label: 'Any quantity',
    examples: [
      ['"elevation > 10 deg"', 'a quantity with <, > or =, and a value'],
      ['"altitude min", "speed max"', 'its local extremes'],
      ['"separation from SUN < 3 deg"', 'with a third body'],
    ],
    forms: [
      [
        '([^<>=]+?) ?([<>]=?|==?) ?([^<>=]+)',
        (quantity, sign, value) => ({ quantity, relation: sign[0] as Relation, value }),
      ],
      [
        '(.+?) (?:local[ -])?(min|max)(?:im(?:um|a))?',
        (quantity, end) => ({ quantity, relation: /min/i.test(end) ? 'local-min' : 'local-max' }),
      ],
    ],
    plan: planQuantity,
  },
};

export const KIND_NAMES = Object.keys(QUESTION_KINDS) as QuestionKind[];

export function planSearch(set: KernelSet, query: ResolvedQuery, term: Term): SearchPlan {
  if (!KIND_NAMES.includes(term.kind))
    throw new KernelError('bad-argument', `${quote(String(term.kind))} is no kind of question.`);
  const plan = planTerm(set, QUESTION_KINDS[term.kind].meant?.(set, query, term) ?? query, term);
  // A form keeps the value of a condition that is no longer asked.
  const isValued = term.kind === 'quantity' && !term.relation?.startsWith('local');
  return isValued ? { ...plan, notes: [...(plan.notes ?? []), ...notesOnComma(term.value)] } : plan;
}

function planTerm(set: KernelSet, query: ResolvedQuery, term: Term): SearchPlan {
  const { third, plan } = QUESTION_KINDS[term.kind];
  if (!third) return plan(set, query, term, NaN);
  if (term.body?.trim()) return plan(set, query, term, set.bodies.idOf(term.body));
  const body = third.usual(set, query);
  if (body === undefined)
    throw new KernelError('bad-argument', `This question needs a third body. Name it, as in "${third.example}".`);
  const planned = plan(set, query, term, body);
  const isOfCraft =
    !['transits', 'oppositions'].includes(term.kind) &&
    !isOnGround(set, query) &&
    (query.target < 0 || query.observer < 0);
  const note = `No third body was named. ${set.bodies.describe(body)} is inferred from the centres of the segments that win at the time.`;
  return isOfCraft ? { ...planned, notes: [...(planned.notes ?? []), note] } : planned;
}

/** The questions that make sense in any part of a span. */
export const questionChoices = (set: KernelSet, parts: readonly SpanPart[]): QuestionChoice[] =>
  KIND_NAMES.flatMap((kind) => {
    const { label, suits, third, parts: phases } = QUESTION_KINDS[kind];
    const queries = parts
      .map(({ query }) => query)
      .filter((query) => (query.isTimeDifference ? kind === 'quantity' : (suits?.(set, query) ?? true)));
    if (queries.length === 0) return [];
    const bodies = new Set(queries.flatMap((query) => third?.usual(set, query) ?? []));
    return {
      kind,
      label: typeof label === 'string' ? label : label(set, queries[0]),
      bodyLabel: third?.label,
      usualBodies: [...bodies].map((body) => set.bodies.textOf(body)),
      parts: phases?.(set, queries[0]),
    };
  });
