// The spans of time in which a query can be answered.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { DATED, hullOf, intersect, type Interval, middleOf, nearestSpan } from '../../base/intervals';
import type { Job } from '../../base/job';
import { clamp } from '../../base/numbers';
import type { KernelSet } from '../../set/kernel-set';
import { type Query, queryKey, type ResolvedQuery } from '../../set/query';
import { bodyPairsOf, prepareChains } from './chains';
import { chainPieces, findChain } from '../../ephemeris/chain';
import { findCorrection } from '../../ephemeris/corrections';
import { rotationSpans } from '../../ephemeris/coverage/geometric-spans';
import { J2000 } from '../../frames/definitions';
import { stateSpans } from '../../ephemeris/coverage/state-spans';
import { narrowToEvaluable, probeOf } from './probe';

const MAX_REMEMBERED = 8;
const PIECES_IN_STEP = 256;

/** Every zoom asks again, and the answer costs a look into each segment. */
const remembered = new WeakMap<KernelSet, Map<string, readonly Interval[]>>();

/** The epochs of records in the chain: two-line elements, for one, serve only near theirs. */
function recordEpochs(set: KernelSet, resolved: ResolvedQuery, span: Interval): number[] {
  const et = middleOf(span);
  return bodyPairsOf(resolved).flatMap(({ body, center }) => {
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

/**
 * The merged spans in which a query can be answered, within ±1e15 s of J2000. Each bound evaluates. A damaged record
 * inside a span shows only when it is evaluated. A position needs less data than a state: see `KernelSet.evaluator`.
 */
export function* queryCoverage(set: KernelSet, query: Query, isForPosition = false): Job<readonly Interval[]> {
  const resolved = set.resolve(query);
  const { target, observer, frameId, correction, site } = resolved;
  const kind = findCorrection(correction);
  // Without stellar aberration, a position and a state have the same coverage.
  const key = `${queryKey(resolved)} ${isForPosition && kind.stellar}`;
  const known = remembered.get(set) ?? new Map<string, readonly Interval[]>();
  remembered.set(set, known);
  let coverage = known.get(key);
  if (coverage) return coverage;

  yield* prepareChains(set, resolved);
  const evaluator = set.evaluator(query, isForPosition);
  const frame = set.frames.definitions.byId(frameId);
  const state = new Float64Array(6);
  let claimed = yield* stateSpans(set, { target, observer, frame, correction: kind }, isForPosition);
  if (site)
    claimed = intersect(claimed, yield* rotationSpans(set, site.frameId, correction === 'NONE' ? frameId : J2000));
  coverage = yield* narrowToEvaluable(
    claimed,
    probeOf((et) => evaluator.evaluate(et, state)),
    (span) => recordEpochs(set, resolved, span),
  );
  if (known.size === MAX_REMEMBERED) known.clear();
  known.set(key, coverage);
  return coverage;
}

/** Where an error says most: at an epoch with a whole chain it names what else is missing. */
function* epochToReject(set: KernelSet, { target, observer }: ResolvedQuery, around?: number): Job<number> {
  const preferred = (span: Interval): number =>
    around !== undefined && around === clamp(around, ...span) ? around : middleOf(span);
  let count = 0;
  for (const { span, segments } of chainPieces(set.ephemerides, target, observer, DATED)) {
    if (segments) return span[0];
    if (++count % PIECES_IN_STEP === 0) yield;
  }
  const own = [target, observer].map((body) => set.ephemerides.of(body).coverage()).find((spans) => spans.length > 0);
  return preferred(own ? nearestSpan(own, around ?? middleOf(hullOf(own))) : DATED);
}

/** The coverage, or the evaluator's own error if there is none. */
export function* requireCoverage(set: KernelSet, query: Query, around?: number): Job<readonly Interval[]> {
  const coverage = yield* queryCoverage(set, query);
  if (coverage.length > 0) return coverage;
  const resolved = set.resolve(query);
  const et = yield* epochToReject(set, resolved, around);
  set.evaluator(query).evaluate(et, new Float64Array(6));
  const message = `No span of dates has data for ${set.bodies.label(resolved.target)} from ${set.bodies.label(resolved.observer)}, though ET ${et} has. Evaluate that epoch alone, or add a kernel that covers more.`;
  throw new KernelError('no-coverage', message, { body: resolved.target, et, coverage: [] });
}
