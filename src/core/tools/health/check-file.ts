import { asPart, type Job } from '../../base/job';
import { PageCache } from '../../containers/daf/words';
import { KernelSet } from '../../set/kernel-set';
import { closeMembers, type KernelFiles, readMembers } from '../../set/members';
import { findingsOfEach, fullFindings } from './check';
import { bySeverity, type Finding } from './finding';

/** The full check of a file of any kind, errors first; for a meta-kernel, of the files that it lists too. */
export function* checkFile(path: string, files: KernelFiles): Job<Finding[]> {
  const members = yield* asPart(readMembers([path], files, { cache: new PageCache() }), 0, 0);
  try {
    // Loading the text kernels gives the bodies their names, and an error to a file whose values cannot be used.
    const { bodies } = yield* KernelSet.of(members.filter(({ text }) => text));
    return bySeverity((yield* findingsOfEach(members, bodies, fullFindings)).flat());
  } finally {
    closeMembers(members);
  }
}
