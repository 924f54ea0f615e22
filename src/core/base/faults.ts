import { attempt, type ErrorCode, KernelError } from './errors';

const INTERRUPTIONS: readonly ErrorCode[] = ['file-changed', 'unreadable-file', 'missing-file', 'bad-argument'];

/** Whether an error is about a file as a whole. It then ends a job, where any other marks one part of the data. */
export const interrupts = ({ code }: KernelError): boolean => INTERRUPTIONS.includes(code);

/** The result of `work`, or the fault that it met in the data. */
export function faultOr<T>(work: () => T): T | KernelError {
  const outcome = attempt(work);
  if (outcome instanceof KernelError && interrupts(outcome)) throw outcome;
  return outcome;
}
