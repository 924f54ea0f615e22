import { planSubset, type Selection } from '../core/tools/write/subset';
import { openDaf } from '../core/containers/daf/daf';
import { runToEnd } from '../core/base/job';
import { KernelSet } from '../core/set/kernel-set';
import { binaryMember } from '../core/set/members';
import { openOnDisk } from '../platform/node/disk';
import { writeSubset } from '../platform/node/kernels';

/** Copies the records of an SPK or a binary PCK that serve a window into a new file. Bodies bring their centres. */
export function subsetKernel(path: string, out: string, keep: Selection): void {
  const source = openOnDisk(path);
  try {
    const daf = runToEnd(openDaf(source));
    const set = runToEnd(KernelSet.of([binaryMember(daf)]));
    runToEnd(writeSubset(runToEnd(planSubset(daf, set, keep)), out));
  } finally {
    source.close();
  }
}
