import { KernelError } from './errors';

/**
 * Long work that yields every few milliseconds: the fraction done, nothing if that is unknown, or a promise to wait
 * for. Cancelling runs its `finally` blocks.
 */
export type Job<T> = Generator<number | undefined | Promise<unknown>, T, void>;

export interface JobControl {
  isCancelled?: () => boolean;
  onProgress?: (fraction: number) => void;
  /** Lets other events run between two slices. By default it sets a timer, which idles for a millisecond. */
  pause?: () => Promise<unknown>;
}

const SLICE_MILLISECONDS = 8;

/** Runs a job that waits for no promise. */
export function runToEnd<T>(job: Job<T>): T {
  for (;;) {
    const step = job.next();
    if (step.done) return step.value;
    if (step.value instanceof Promise) throw new Error('A job that waits must run in slices.');
  }
}

/** Runs a job between other events. Rejects with the code `cancelled` once asked to stop. */
export async function runInSlices<T>(job: Job<T>, control: JobControl = {}): Promise<T> {
  let deadline = performance.now() + SLICE_MILLISECONDS;
  let fraction: number | undefined;
  for (;;) {
    if (control.isCancelled?.()) {
      job.return(undefined as T);
      throw new KernelError('cancelled', 'Cancelled.');
    }
    const step = job.next();
    if (step.done) return step.value;
    if (typeof step.value === 'number') fraction = step.value;
    else if (step.value) await step.value;
    if (performance.now() >= deadline) {
      if (fraction !== undefined) control.onProgress?.(fraction);
      await (control.pause?.() ?? new Promise((resolve) => setTimeout(resolve, 0)));
      deadline = performance.now() + SLICE_MILLISECONDS;
    }
  }
}

/** Runs `job` as the part of a larger job that lies between two fractions. */
export function* asPart<T>(job: Job<T>, from: number, to: number): Job<T> {
  try {
    for (;;) {
      const step = job.next();
      if (step.done) return step.value;
      yield typeof step.value === 'number' ? from + (to - from) * step.value : step.value;
    }
  } finally {
    job.return(undefined as T);
  }
}

/** Waits for a promise inside a job, as `await` does in an async function. */
export function* waitFor<T>(promise: PromiseLike<T>): Job<T> {
  let outcome: PromiseSettledResult<T> | undefined;
  yield Promise.allSettled([promise]).then(([settled]) => (outcome = settled));
  if (outcome?.status === 'fulfilled') return outcome.value;
  throw outcome?.reason;
}
