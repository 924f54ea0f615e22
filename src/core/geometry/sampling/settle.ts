import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { spacingAt } from '../../base/doubles';
import { durationOf } from '../coverage/intervals';
import { findEdge, type Probe } from '../coverage/probe';

const FIRST_STEP_SECONDS = 1e-3;
const FRACTIONS = [0, 1, 0.5, 0.25, 0.75, 0.125, 0.375, 0.625, 0.875];

/** Growing steps find the nearest edge, where bisection from afar might stop at a damaged record on the way. */
function* moveInward(probe: Probe, bound: number, anchor: number): Job<number> {
  if (!probe(bound)) return bound;
  const direction = Math.sign(anchor - bound);
  let bad = bound;
  for (let step = FIRST_STEP_SECONDS + spacingAt(bound); step < Math.abs(anchor - bound); step *= 2) {
    const et = bound + direction * step;
    if (!probe(et)) return yield* findEdge(probe, et, bad);
    bad = et;
    yield;
  }
  return yield* findEdge(probe, anchor, bad);
}

/**
 * Narrows each span until both of its bounds evaluate, and drops one in which nothing does. `likely` gives more epochs
 * to try, for data that serve only a sliver of what they claim.
 */
export function* settle(
  spans: readonly Interval[],
  probe: Probe,
  likely: (span: Interval) => number[] = () => [],
): Job<Interval[]> {
  const settled: Interval[] = [];
  for (const span of spans) {
    const [start, stop] = span;
    yield;
    if (!probe(start) && !probe(stop)) {
      settled.push([start, stop]);
      continue;
    }
    for (const anchor of new Set([...likely(span), ...FRACTIONS.map((part) => start + part * durationOf(span))])) {
      yield;
      if (!(anchor >= start && anchor <= stop) || probe(anchor)) continue;
      settled.push([yield* moveInward(probe, start, anchor), yield* moveInward(probe, stop, anchor)]);
      break;
    }
  }
  return settled;
}
