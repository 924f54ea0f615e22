import { clamp } from '../../base/clamp';
import { findChain } from '../../ephemeris/chain';
import type { KernelSet, Query } from '../../set/kernel-set';
import { KernelError } from '../../base/errors';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { faultOr } from '../../base/faults';
import { correctedSpans } from './corrected-spans';
import { geometricSpans } from './held-spans';
import { DATED, hullOf, middleOf, nearestSpan, within } from './intervals';
import { tellingDuration } from '../sampling/period';
import { focusOf, spanAbout } from '../sampling/placement';
import { probeOf } from './probe';
import { chainPieces, legsOf, prepareEvaluator, type Route, routeOf } from './route';
import { settle } from '../sampling/settle';

const MAX_REMEMBERED = 8;
const PIECES_IN_STEP = 256;

/** Every zoom asks again, and the answer costs a look into each segment. */
const remembered = new WeakMap<KernelSet, Map<string, readonly Interval[]>>();

/** The epochs of records in the chain: two-line elements, for one, serve only near theirs. */
function recordEpochs(set: KernelSet, route: Route, span: Interval): number[] {
  const et = middleOf(span);
  return legsOf(route).flatMap(({ body, center }) => {
    const { target, observer } = findChain(set.ephemerides, body, center, et);
    return [...target.segments, ...observer.segments].flatMap((segment) => {
      const epoch = faultOr(() => {
        const reader = set.readers.of(segment);
        return middleOf(reader.recordSpan(reader.recordCount >> 1));
      });
      return epoch instanceof KernelError ? [] : [epoch];
    });
  });
}

/** As `queryCoverage`, without the copy. */
export function* sharedCoverage(set: KernelSet, query: Query): Job<readonly Interval[]> {
  const route = routeOf(set, query);
  const { target, observer, frame, correction } = route;
  const key = `${target} ${observer} ${frame.id} ${correction.name}`;
  const known = remembered.get(set) ?? new Map<string, readonly Interval[]>();
  remembered.set(set, known);
  let coverage = known.get(key);
  if (coverage) return coverage;

  const evaluator = yield* prepareEvaluator(set, query);
  const state = new Float64Array(6);
  coverage = yield* settle(
    yield* correction.passes === 0 ? geometricSpans(set, target, observer, frame.id) : correctedSpans(set, route),
    probeOf((et) => evaluator.evaluate(et, state)),
    (span) => recordEpochs(set, route, span),
  );
  if (known.size === MAX_REMEMBERED) known.clear();
  known.set(key, coverage);
  return coverage;
}

/**
 * The merged spans in which a query can be answered, within ±1e15 s of J2000. Each bound evaluates. A damaged record
 * inside a span shows only when it is evaluated.
 */
export function* queryCoverage(set: KernelSet, query: Query): Job<Interval[]> {
  return within(yield* sharedCoverage(set, query), DATED);
}

/** Where a refusal says most: at an epoch with a whole chain it names what else is missing. */
function* mostTellingEpoch(set: KernelSet, { target, observer }: Route, around?: number): Job<number> {
  const preferred = (span: Interval): number =>
    around !== undefined && around === clamp(around, ...span) ? around : middleOf(span);
  let count = 0;
  for (const { span, segments } of chainPieces(set, target, observer, DATED)) {
    if (segments) return span[0];
    if (++count % PIECES_IN_STEP === 0) yield;
  }
  const own = [target, observer].map((body) => set.ephemerides.of(body).coverage()).find((spans) => spans.length > 0);
  return preferred(own ? nearestSpan(own, around ?? middleOf(hullOf(own))) : DATED);
}

/** The coverage, or the evaluator's own refusal if there is none. */
export function* requireCoverage(set: KernelSet, query: Query, around?: number): Job<readonly Interval[]> {
  const coverage = yield* sharedCoverage(set, query);
  if (coverage.length > 0) return coverage;
  const route = routeOf(set, query);
  const et = yield* mostTellingEpoch(set, route, around);
  set.evaluator(query).evaluate(et, new Float64Array(6));
  const message = `No span of dates has data for ${set.bodies.label(route.target)} from ${set.bodies.label(route.observer)}, though ET ${et} has. Evaluate that epoch alone, or add a kernel that covers more.`;
  throw new KernelError('no-coverage', message, { body: route.target, et, coverage: [] });
}

/** A span that suits the motion: about one orbit, or the whole arc of something that makes less than one. */
export function* defaultSpan(set: KernelSet, query: Query, around?: number): Job<Interval> {
  const coverage = yield* requireCoverage(set, query, around);
  const focus = focusOf(coverage, around);
  const arc = nearestSpan(coverage, focus);
  return spanAbout(coverage, focus, yield* tellingDuration(set.evaluator(query), routeOf(set, query), arc, focus));
}
