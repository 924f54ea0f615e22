// An exception that is no KernelError is a defect of this program. Every front owns it in the same words.
import { version } from '../../package.json';
import { KernelError } from '../core/base/errors';

/** Where a front keeps the stacks of internal errors. */
export interface ErrorLog {
  /** Completes "The details are …". */
  where: string;
  write(report: string): void;
}

/** An error passes unchanged. Anything else is logged with its stack, and becomes an `internal-error`. */
export function ownError(error: unknown, activity: string, log: ErrorLog): KernelError {
  if (error instanceof KernelError) return error;
  const summary = String(error);
  const stack = (error instanceof Error && error.stack) || summary;
  // Only V8 starts a stack with the message.
  const trace = stack.includes(summary) ? stack : `${summary}\n${stack}`;
  log.write(`Internal error of SPICE Kernel Viewer ${version} in ${activity}:\n${trace}`);
  const message = `This is a fault in SPICE Kernel Viewer, not in your kernels or in what you asked (${summary}). The details are ${log.where}; please send them with a bug report.`;
  return new KernelError('internal-error', message);
}
