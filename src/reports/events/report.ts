// The events that answer a question, as every front lists them.
import { KernelError } from '../../core/base/errors';
import type { Interval } from '../../core/base/intervals';
import { asPart, type Job } from '../../core/base/job';
import { isOnGround } from '../../core/geometry/quantities/of-surface';
import type { Quantity } from '../../core/geometry/quantities/quantity';
import { findQuantity, measurementOf } from '../../core/geometry/quantities/table';
import type { Found } from '../../core/geometry/search/crossings';
import { findEvents } from '../../core/geometry/search/events';
import { findExtremes } from '../../core/geometry/search/extremes';
import type { KernelSet } from '../../core/set/kernel-set';
import type { Query } from '../../core/set/query';
import { horizonRemarks } from './horizon';
import { planSearch, type SearchPlan } from './plan';
import type { Question } from './question';

export interface EventsReport extends Found {
  title: string;
  span: Interval;
  /** Whether the events have no duration. */
  areInstants: boolean;
  /** One for each event, where they are of two sorts: "Closest" and "Farthest". */
  labels?: string[];
  /** One for each occultation seen from the ground: what the horizon hides of it, or nothing. */
  remarks?: string[];
  /** One number for each event, such as the range at an approach. */
  measured?: Pick<Quantity, 'name' | 'title' | 'unit'> & { values: number[] };
}

/** Finding how high each pass gets takes longer than finding the pass. */
const MAX_MEASURED_PASSES = 5000;

function* highestElevations(set: KernelSet, query: Query, passes: Interval[]): Job<EventsReport['measured']> {
  const elevation = findQuantity('elevation');
  const measurement = measurementOf(set, query, [elevation]);
  const values: number[] = [];
  for (const [i, pass] of passes.entries()) {
    const search = findExtremes(set, query, elevation, pass);
    const { extremes } = yield* asPart(search, i / passes.length, (i + 1) / passes.length);
    const atEnds = pass.map((et) => measurement.at(et)[0]);
    values.push(extremes.reduce((highest, { value }) => Math.max(highest, value), Math.max(...atEnds)));
  }
  return { name: 'highest-elevation', title: 'Highest', unit: 'rad', values };
}

function* approaches(set: KernelSet, { title, query }: SearchPlan, span: Interval): Job<EventsReport> {
  const { extremes, ...rest } = yield* findExtremes(set, query, findQuantity('range'), span);
  return {
    ...rest,
    title,
    span,
    areInstants: true,
    intervals: extremes.map(({ et }) => [et, et]),
    labels: extremes.map(({ kind }) => (kind === 'min' ? 'Closest' : 'Farthest')),
    measured: { name: 'range', title: 'Range', unit: 'km', values: extremes.map(({ value }) => value) },
  };
}

function* events(set: KernelSet, plan: SearchPlan, question: Question, span: Interval): Job<EventsReport> {
  const { title, condition } = plan;
  const isPass = question.kind === 'passes' || question.kind === 'rise-set';
  const hasHorizon = 'occultedBy' in condition && isOnGround(set, plan.query);
  const search = findEvents(set, { ...plan.query, ...condition, start: span[0], stop: span[1] });
  const { values, rises, ...found } = yield* asPart(search, 0, isPass ? 0.4 : hasHorizon ? 0.9 : 1);
  const report: EventsReport = { ...found, title, span, areInstants: (values ?? rises) !== undefined };
  const [up, down] = question.kind === 'nodes' ? ['Ascending', 'Descending'] : ['Rising', 'Falling'];
  if (rises) report.labels = rises.map((isUp) => (isUp ? up : down));
  if (values && 'quantity' in condition) {
    const { name, title: heading, unit } = findQuantity(condition.quantity);
    report.measured = { name, title: heading, unit, values };
  }
  if (isPass && found.intervals.length <= MAX_MEASURED_PASSES)
    report.measured = yield* asPart(highestElevations(set, plan.query, found.intervals), 0.4, 1);
  if (hasHorizon) report.remarks = yield* asPart(horizonRemarks(set, plan.query, found.intervals), 0.9, 1);
  return report;
}

/** A span in which nothing could be searched is refused, since "no events" would mislead. */
export function* answerQuestion(set: KernelSet, query: Query, question: Question, span: Interval): Job<EventsReport> {
  const plan = planSearch(set, set.resolve(query), question);
  const report = yield* question.kind === 'approaches'
    ? approaches(set, plan, span)
    : events(set, plan, question, span);
  const [gap] = report.gaps;
  if (gap?.span[0] === span[0] && gap.span[1] === span[1]) throw new KernelError(gap.code, gap.reason, gap.details);
  return report;
}
