import { KernelError } from '../core/base/errors';
import { runToEnd } from '../core/base/job';
import { checkFile } from '../core/tools/health/check';
import type { Finding } from '../core/tools/health/finding';
import { DISK } from '../platform/node/disk';

/**
 * The full check of a file of any kind, errors first; for a meta-kernel, of the files that it lists too. Whatever the
 * file holds, and even if there is none, the answer is findings.
 */
export function checkKernel(path: string): Finding[] {
  if (typeof path !== 'string') {
    throw new KernelError('bad-argument', `A kernel's path is a string, not ${typeof path}.`);
  }
  return runToEnd(checkFile(path, DISK));
}
