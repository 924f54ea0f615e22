import { KernelError, attempt } from '../../../src/core/errors';

/** The refusal that `work` must throw. */
export function refusalOf(work: () => unknown): KernelError {
  const outcome = attempt(work);
  if (outcome instanceof KernelError) return outcome;
  throw new Error(`Expected a refusal, and got ${JSON.stringify(outcome)}.`);
}
