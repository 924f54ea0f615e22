import { findingsOfEach, fullFindings } from '../core/tools/health/check';
import { bySeverity, type Finding } from '../core/tools/health/finding';
import { PageCache } from '../core/containers/daf/words';
import { KernelSet } from '../core/set/kernel-set';
import { closeMembers, readMembers } from '../core/set/members';
import { KernelError } from '../core/base/errors';
import { asPart, type Job, runToEnd } from '../core/base/job';
import { DISK } from '../platform/node/disk';

/**
 * The full check of a file of any kind, errors first; for a meta-kernel, of the files that it lists too. Whatever the
 * file holds, and even if there is none, the answer is findings.
 */
export function checkKernel(path: string): Finding[] {
  if (typeof path !== 'string') {
    throw new KernelError('bad-argument', `A kernel's path is a string, not ${typeof path}.`);
  }
  return runToEnd(checkFile(path));
}

export function* checkFile(path: string): Job<Finding[]> {
  const members = yield* asPart(readMembers([path], DISK, { cache: new PageCache() }), 0, 0);
  try {
    // Loading the text kernels gives the bodies their names, and an error to a file whose values cannot be used.
    const { bodies } = yield* KernelSet.of(members.filter(({ text }) => text));
    return bySeverity((yield* findingsOfEach(members, bodies, fullFindings)).flat());
  } finally {
    closeMembers(members);
  }
}
