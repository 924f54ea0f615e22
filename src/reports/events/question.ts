// The questions that a search for events answers, as a form or a command line gives them.
import { KernelError } from '../../core/base/errors';
import { quote } from '../../core/base/format';
import type { OccultationKind } from '../../core/geometry/search/occultation';

export type QuestionKind =
  'approaches' | 'passes' | 'rise-set' | 'eclipses' | 'occultations' | 'transits' | 'nodes' | 'quantity';

export type Relation = '<' | '>' | '=' | 'local-min' | 'local-max';

/** It is stored with the editor. What is absent has its default. */
export interface Question {
  kind: QuestionKind;
  /** Of a pass. */
  elevation?: string;
  /** The third body of an eclipse, an occultation or a transit. */
  body?: string;
  part?: OccultationKind;
  /** Of a node: the observer's equator, or the xy plane of the query's frame. */
  plane?: 'equator' | 'frame';
  /** A name from the table, or "separation from SUN". */
  quantity?: string;
  relation?: Relation;
  value?: string;
}

export const DEFAULT_ELEVATION = '10 deg';

export const QUESTION_FORMS = [
  ['"elevation > 10 deg"', 'a quantity with <, > or =, and a value'],
  ['"altitude min", "speed max"', 'its local extremes'],
  ['"separation from SUN < 3 deg"', 'with a third body'],
  ['approaches', 'closest and farthest'],
  ['passes, "passes above 5 deg"', `over a site or a station; ${DEFAULT_ELEVATION} by default`],
  ['"rise and set"', 'the target over the horizon'],
  ['eclipses, "full eclipses by MARS"', 'of the Sun, for the target or for a site'],
  ['"occulted by MOON"', 'the target behind a body'],
  ['"transits of SUN"', 'the target in front of a body'],
  ['nodes, "nodes of the frame"', "crossings of the observer's equator, or of the frame's xy plane"],
];

const PARTS: Record<string, OccultationKind> = { full: 'full', tota: 'full', part: 'partial', annu: 'annular' };
const PART = String.raw`(?:(full|total|partial|annular)(?:l?y)? )?`;
const partOf = (word = ''): OccultationKind => PARTS[word.slice(0, 4).toLowerCase()] ?? 'any';

const FORMS: [pattern: string, question: (...groups: string[]) => Question][] = [
  ['approach(?:es)?', () => ({ kind: 'approaches' })],
  ['closest(?: approach(?:es)?)?', () => ({ kind: 'quantity', quantity: 'range', relation: 'local-min' })],
  ['pass(?:es)?(?: above (.+))?', (elevation) => ({ kind: 'passes', elevation })],
  ['rises?(?: and |[ /-])sets?', () => ({ kind: 'rise-set' })],
  [`${PART}eclipse[sd]?(?: by (.+))?`, (part, body) => ({ kind: 'eclipses', part: partOf(part), body })],
  [
    `${PART}(?:occult(?:ed|ations?) by|behind) (.+)`,
    (part, body) => ({ kind: 'occultations', part: partOf(part), body }),
  ],
  ['transits?(?: (?:of )?(.+))?', (body) => ({ kind: 'transits', body })],
  ['node(?:s| crossings)?( of the frame)?', (ofFrame) => ({ kind: 'nodes', plane: ofFrame ? 'frame' : 'equator' })],
  [
    '([^<>=]+?) ?([<>]=?|==?) ?([^<>=]+)',
    (quantity, relation, value) => ({ kind: 'quantity', quantity, relation: relation[0] as Relation, value }),
  ],
  [
    '(.+?) (?:local[ -])?(min|max)(?:im(?:um|a))?',
    (quantity, end) => ({ kind: 'quantity', quantity, relation: /min/i.test(end) ? 'local-min' : 'local-max' }),
  ],
];

export function parseQuestion(text: string): Question {
  const plain = text.trim().replace(/\s+/g, ' ');
  for (const [pattern, question] of FORMS) {
    const match = plain.length <= 200 && new RegExp(`^${pattern}$`, 'i').exec(plain);
    if (match) return question(...match.slice(1));
  }
  const forms = QUESTION_FORMS.map(([form]) => form).join(', ');
  throw new KernelError(
    'bad-argument',
    `${quote(text)} is no question that can be searched for. Write one like ${forms}.`,
  );
}
