import { planSubset, type Selection } from '../core/tools/write';
import { openDaf } from '../core/containers/daf/daf';
import { runToEnd } from '../core/base/job';
import { BodyNames } from '../core/naif/bodies';
import { openOnDisk } from '../platform/node/disk';
import { writeSubset } from '../platform/node/kernels';

/** Copies the records of an SPK or a binary PCK that serve a window into a new file. Bodies bring their centres. */
export function subsetKernel(path: string, out: string, keep: Selection): void {
  const source = openOnDisk(path);
  try {
    const daf = runToEnd(openDaf(source));
    runToEnd(writeSubset(runToEnd(planSubset(daf, new BodyNames(), keep)), out));
  } finally {
    source.close();
  }
}
