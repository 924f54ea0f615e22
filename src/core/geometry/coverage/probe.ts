import { KernelError } from '../../base/errors';
import type { Job } from '../../base/job';
import { faultOr } from '../../base/faults';

/** Evaluates at an epoch, and returns the refusal if there is one. */
export type Probe = (et: number) => KernelError | undefined;

const EDGE_SECONDS = 1e-6;

export const probeOf =
  (evaluate: (et: number) => unknown): Probe =>
  (et) => {
    const outcome = faultOr(() => evaluate(et));
    return outcome instanceof KernelError ? outcome : undefined;
  };

/** The epoch nearest to `bad` that still evaluates, by bisection from one that does. */
export function* findEdge(probe: Probe, good: number, bad: number): Job<number> {
  for (;;) {
    const middle = good + (bad - good) / 2;
    if (Math.abs(bad - good) <= EDGE_SECONDS || middle === good || middle === bad) return good;
    if (probe(middle)) bad = middle;
    else good = middle;
    yield;
  }
}
