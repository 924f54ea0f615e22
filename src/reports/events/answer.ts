// The one answer to a search that programs get: from the library, `--json`, the command ID and a saved file.
import { KernelError } from '../../core/base/errors';
import { append, type Interval } from '../../core/base/intervals';
import type { Job } from '../../core/base/job';
import { PARAMETER_NAMES } from '../../core/geometry/quantities/parameters';
import { type Condition, isInView } from '../../core/geometry/search/events';
import type { KernelSet } from '../../core/set/kernel-set';
import type { Query } from '../../core/set/query';
import type { Site } from '../../core/set/site';
import { type Remarks, withRemarks } from '../answer';
import { needsTarget, NO_TARGET } from './in-view';
import { parseQuestion } from './parse';
import { answerCondition, answerQuestion, type EventsReport } from './report';

export type Search = Omit<Query, 'target'> & {
  /** A search for a fixed RA and Dec needs none. */
  target?: Query['target'];
  start: number;
  stop: number;
  /** Only these intervals of the span are searched. */
  within?: readonly (readonly [number, number])[];
} & (Condition | { when: string | readonly string[] });

/** The keys of a condition that is not written as `when`. */
export const CONDITION_KEYS = [
  'quantity',
  ...PARAMETER_NAMES,
  'relation',
  'value',
  'occultedBy',
  'kind',
  'inViewOf',
  'extent',
  'ra',
  'dec',
];

export interface FoundEvents extends Omit<Remarks, 'sources'> {
  /** Says exactly what was searched for. */
  search: string;
  /** With the defaults filled in. */
  asked: { target: number; observer: number | Site; frame: string; correction: string; start: number; stop: number };
  /** In order of time. An instant is [et, et]. */
  intervals: [number, number][];
  /** The parts of the span that could not be searched. */
  gaps: [number, number][];
  /** One for each gap. Present if there are any. */
  gapReasons?: string[];
  /** One for each event, where they are of several sorts: "closest" and "farthest". */
  labels?: string[];
  /** One for each eclipse, occultation or transit seen from the ground: what the horizon hides of it, or nothing. */
  remarks?: string[];
  /** One value for each event, such as the range at an approach. */
  measured?: { name: string; unit: string; values: number[] };
}

export function eventsAnswer(report: EventsReport): FoundEvents {
  const { query, span, intervals, gaps, labels, remarks, measured } = report;
  const { target, site, frame, correction } = query;
  const observer = site
    ? { body: site.body, latitude: site.latitude, longitude: site.longitude, height: site.height }
    : query.observer;
  const answer: FoundEvents = {
    search: report.title,
    asked: { target, observer, frame, correction, start: span[0], stop: span[1] },
    intervals,
    gaps: gaps.map((gap) => gap.span),
    ...(gaps.length > 0 && { gapReasons: gaps.map(({ reason }) => reason) }),
    ...(labels && { labels: labels.map((label) => label.toLowerCase()) }),
    ...(remarks && { remarks }),
    ...(measured && { measured: { name: measured.name, unit: measured.unit, values: measured.values } }),
  };
  return withRemarks(answer, report.warnings, report.notes);
}

/** They may come in any order, and overlap. */
function readWithin(within: Search['within']): Interval[] | undefined {
  if (within === undefined) return undefined;
  const isInterval = (each: unknown): boolean =>
    Array.isArray(each) && each.length === 2 && each.every((et) => typeof et === 'number') && each[0] <= each[1];
  if (!Array.isArray(within) || !within.every(isInterval))
    throw new KernelError(
      'bad-argument',
      '"within" is a list of [start, stop] in TDB seconds, each with its start first.',
    );
  const merged: Interval[] = [];
  for (const [start, stop] of within.toSorted((a, b) => a[0] - b[0])) append(merged, start, stop);
  return merged;
}

export function* answerSearch(set: KernelSet, search: Search): Job<FoundEvents> {
  const span: Interval = [search.start, search.stop];
  if (!span.every(Number.isFinite))
    throw new KernelError('bad-epoch', "A search's start and stop are finite numbers of TDB seconds past J2000.");
  const within = readWithin(search.within);
  const { when } = search as { when?: string };
  const queryOf = (isTargetNeeded: boolean): Query => ({
    ...search,
    target: search.target ?? (isTargetNeeded ? '' : NO_TARGET),
  });
  if (when === undefined) {
    const condition = search as Condition;
    const isDirection = isInView(condition) && (condition.ra ?? condition.dec) !== undefined;
    return eventsAnswer(yield* answerCondition(set, queryOf(!isDirection), condition, span, within));
  }
  const ignored = CONDITION_KEYS.find((key) => Reflect.get(search, key) !== undefined);
  if (ignored)
    throw new KernelError(
      'bad-argument',
      `Give either "when" or a condition's own keys, such as "${ignored}". "when" takes several conditions, each written in full.`,
    );
  const question = parseQuestion(when);
  return eventsAnswer(yield* answerQuestion(set, queryOf(needsTarget(question)), question, span, within));
}
