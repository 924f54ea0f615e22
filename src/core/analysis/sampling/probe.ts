import { asRefusal, type ErrorCode, KernelError } from '../../errors';
import type { Job } from '../../job';

/** Evaluates at an epoch, and returns the refusal if there is one. */
export type Probe = (et: number) => KernelError | undefined;

/** These are about the file as a whole, so they end a job where any other refusal makes a gap. */
const FATAL: readonly ErrorCode[] = ['file-changed', 'unreadable-file', 'missing-file', 'bad-argument'];

const EDGE_SECONDS = 1e-6;

/** The result of `work`, or a refusal that leaves a gap. */
export function orGap<T>(work: () => T): T | KernelError {
  try {
    return work();
  } catch (error) {
    const refusal = asRefusal(error);
    if (FATAL.includes(refusal.code)) throw refusal;
    return refusal;
  }
}

export const probeOf =
  (evaluate: (et: number) => unknown): Probe =>
  (et) => {
    const outcome = orGap(() => evaluate(et));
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
