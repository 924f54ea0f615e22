// Finds by trial where evaluation succeeds, for what summaries alone cannot tell.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { durationOf, type Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { spacingAt } from '../../base/numbers';
import { bisect } from '../../base/search';

/** Evaluates at an epoch, and returns the error if there is one. */
export type Probe = (et: number) => KernelError | undefined;

const EDGE_SECONDS = 1e-6;
const FIRST_STEP_SECONDS = 1e-3;
/** Where in a span an epoch that evaluates is looked for. */
const FRACTIONS = [0, 1, 0.5, 0.25, 0.75, 0.125, 0.375, 0.625, 0.875];

export const probeOf =
  (evaluate: (et: number) => unknown): Probe =>
  (et) => {
    const outcome = faultOr(() => evaluate(et));
    return outcome instanceof KernelError ? outcome : undefined;
  };

/** The epoch nearest to `bad` that still evaluates, by bisection from one that does. */
export const findEdge = (probe: Probe, good: number, bad: number): number =>
  bisect(good, bad, (et) => !probe(et), EDGE_SECONDS)[0];

/** Growing steps find the nearest edge, where bisection from afar might stop at a damaged record on the way. */
function* moveInward(probe: Probe, bound: number, anchor: number): Job<number> {
  if (!probe(bound)) return bound;
  const direction = Math.sign(anchor - bound);
  let bad = bound;
  for (let step = FIRST_STEP_SECONDS + spacingAt(bound); step < Math.abs(anchor - bound); step *= 2) {
    const et = bound + direction * step;
    if (!probe(et)) return findEdge(probe, et, bad);
    bad = et;
    yield;
  }
  return findEdge(probe, anchor, bad);
}

/**
 * Narrows each span until both of its bounds evaluate, and drops one in which nothing does. `likely` gives more epochs
 * to try, for data that serve only a sliver of what they claim.
 */
export function* narrowToEvaluable(
  spans: readonly Interval[],
  probe: Probe,
  likely: (span: Interval) => number[] = () => [],
): Job<Interval[]> {
  const narrowed: Interval[] = [];
  for (const span of spans) {
    const [start, stop] = span;
    yield;
    if (!probe(start) && !probe(stop)) {
      narrowed.push([start, stop]);
      continue;
    }
    for (const anchor of new Set([...likely(span), ...FRACTIONS.map((part) => start + part * durationOf(span))])) {
      yield;
      if (!(anchor >= start && anchor <= stop) || probe(anchor)) continue;
      narrowed.push([yield* moveInward(probe, start, anchor), yield* moveInward(probe, stop, anchor)]);
      break;
    }
  }
  return narrowed;
}
