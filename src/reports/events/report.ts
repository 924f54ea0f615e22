// The events that answer a question, as every front lists them.
import { asKernelError, attempt, KernelError } from '../../core/base/errors';
import { type Interval, within as clipped } from '../../core/base/intervals';
import { asPart, type Job } from '../../core/base/job';
import { nextDown, nextUp } from '../../core/base/numbers';
import { requireSpan } from '../../core/geometry/sampling/sampler';
import type { Condition } from '../../core/geometry/search/events';
import { notesOnElementAge, satellitesOf } from '../../core/set/element-age';
import type { KernelSet } from '../../core/set/kernel-set';
import { notesOnQuery, type Query, type ResolvedQuery } from '../../core/set/query';
import { notesOnEpoch } from '../epochs';
import { allOf, negated, sharedCorrection } from './combine';
import { withSharedInstrument } from './in-view';
import { planSearch } from './kinds';
import { groundKey, partsOf } from './parts';
import { type Finding, planCondition, type SearchPlan } from './plan';
import { type Question, termsOf } from './question';

export interface EventsReport extends Finding {
  title: string;
  /** With the correction that was used, which some questions choose for themselves. */
  query: ResolvedQuery;
  span: Interval;
  /** The ends of what was searched, besides those of the gaps. */
  edges: number[];
  /** Whether the events have no duration. */
  areInstants: boolean;
  warnings: string[];
  /** Present if one search of CSPICE's answers the whole question. */
  script?: SearchPlan['script'];
}

type Planner = (query: ResolvedQuery) => SearchPlan;

/** A part of the span, with its search, or with why the question has no meaning there. */
interface Stage {
  span: Interval;
  plan: SearchPlan | KernelError;
}

/** Neighbouring parts that ask the same are searched as one. */
function* stagesOf(set: KernelSet, query: ResolvedQuery, planner: Planner, span: Interval): Job<Stage[]> {
  const stages: Stage[] = [];
  let lastKey: string | undefined;
  for (const part of yield* partsOf(set, query, span)) {
    const plan = attempt(() => planner(part.query));
    const key =
      plan instanceof KernelError
        ? plan.message
        : `${plan.title} ${plan.needsGround ? [query.target, query.observer].map((body) => groundKey(set, body, part.query.asOf)).join() : ''}`;
    if (key === lastKey) stages[stages.length - 1].span[1] = part.span[1];
    else stages.push({ span: part.span, plan });
    lastKey = key;
  }
  return stages;
}

/** Where two stages meet, either one's segment may win, so each is searched from just inside. */
function* searchWindow(plan: SearchPlan, window: Interval, joints: ReadonlySet<number>): Job<Finding> {
  const [start, stop] = window;
  const inner: Interval =
    start < stop ? [joints.has(start) ? nextUp(start) : start, joints.has(stop) ? nextDown(stop) : stop] : window;
  const found = yield* asPart(plan.find(inner), 0, plan.describe ? 0.5 : 1);
  const details = plan.describe && (yield* asPart(plan.describe(found.intervals), 0.5, 1));
  const widened = ([from, to]: Interval): Interval => [from === inner[0] ? start : from, to === inner[1] ? stop : to];
  return {
    ...found,
    ...details,
    intervals: plan.areInstants ? found.intervals : found.intervals.map(widened),
    gaps: found.gaps.map((gap) => ({ ...gap, span: widened(gap.span) })),
  };
}

function joined(findings: readonly Finding[]): Finding {
  const column = (key: 'labels' | 'remarks'): string[] | undefined =>
    findings.some((each) => each[key])
      ? findings.flatMap((each) => each[key] ?? each.intervals.map(() => ''))
      : undefined;
  const measured = findings.find((each) => each.measured)?.measured;
  const isAllMeasured = findings.every((each) => each.measured || each.intervals.length === 0);
  return {
    intervals: findings.flatMap(({ intervals }) => intervals),
    gaps: findings.flatMap(({ gaps }) => gaps),
    notes: findings.flatMap(({ notes }) => notes),
    labels: column('labels'),
    remarks: column('remarks'),
    measured:
      measured && isAllMeasured
        ? { ...measured, values: findings.flatMap((each) => each.measured?.values ?? []) }
        : undefined,
  };
}

function* search(
  set: KernelSet,
  asked: Query,
  planner: Planner,
  span: Interval,
  within?: Interval[],
): Job<EventsReport> {
  const query = set.resolve(asked);
  const stages = yield* stagesOf(set, query, planner, requireSpan(span));
  const joints = new Set(stages.slice(1).map((stage) => stage.span[0]));
  const windowsOf = (stage: Stage): Interval[] => (within ? clipped(within, stage.span) : [stage.span]);
  const edges = stages.flatMap(windowsOf).flat();
  const findings: Finding[] = [];
  for (const stage of stages) {
    for (const window of windowsOf(stage)) {
      const shares = [findings.length, findings.length + 1].map((done) => (2 * done) / edges.length);
      try {
        if (stage.plan instanceof KernelError) throw stage.plan;
        findings.push(yield* asPart(searchWindow(stage.plan, window, joints), shares[0], shares[1]));
      } catch (error) {
        const refusal = asKernelError(error);
        if (refusal.code !== 'bad-argument' && refusal !== stage.plan) throw refusal;
        stage.plan = refusal;
        findings.push({
          intervals: [],
          notes: [],
          gaps: [{ span: window, code: refusal.code, reason: refusal.message }],
        });
      }
    }
  }
  const plans = stages.flatMap(({ plan }) => (plan instanceof KernelError ? [] : plan));
  if (plans.length === 0) throw stages[0].plan;
  const found = joined(findings);
  const { correction, notes: onCorrection } = sharedCorrection(plans, query.correction);
  const notes = [
    ...notesOnQuery(set, asked),
    ...notesOnEpoch(set, span[0]),
    ...notesOnElementAge(set, satellitesOf(set, query), span),
    ...plans.flatMap((plan) => plan.notes ?? []),
    ...onCorrection,
  ];
  return {
    ...found,
    title: [...new Set(plans.map(({ title }) => title))].join('; then '),
    query: { ...query, correction },
    span,
    edges,
    areInstants: plans[0].areInstants ?? false,
    notes: [...new Set([...notes, ...found.notes])],
    warnings: set.warnings,
    script: stages.length === 1 && !within ? plans[0].script : undefined,
  };
}

/** A span in which nothing could be searched is an error, since "no events" would mislead. */
export function* answerQuestion(
  set: KernelSet,
  query: Query,
  question: Question,
  span: Interval,
  within?: Interval[],
): Job<EventsReport> {
  const terms = withSharedInstrument(termsOf(question));
  const planner: Planner = (asOf) =>
    allOf(
      terms.map((term) => (term.not ? negated(planSearch(set, asOf, term)) : planSearch(set, asOf, term))),
      asOf.correction,
    );
  const report = yield* search(set, query, planner, span, within);
  const { gaps } = report;
  const isAllGaps =
    gaps.at(-1)?.span[1] === span[1] && gaps.every((gap, i) => gap.span[0] === (gaps[i - 1]?.span[1] ?? span[0]));
  if (isAllGaps) throw new KernelError(gaps[0].code, gaps[0].reason, gaps[0].details);
  return report;
}

export const answerCondition = (
  set: KernelSet,
  query: Query,
  condition: Condition,
  span: Interval,
  within?: Interval[],
): Job<EventsReport> => search(set, query, (asOf) => planCondition(set, asOf, condition), span, within);
