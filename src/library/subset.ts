import { planSubset, type Selection, streamSubset, type SubsetPlan } from '../core/tools/write';
import { openDaf } from '../core/containers/daf/daf';
import { type Job, runToEnd } from '../core/base/job';
import { BodyNames } from '../core/naif/bodies';
import { openOnDisk } from '../platform/node/disk';
import { writeSafely } from '../platform/node/safe-write';

/** Writes a planned subset, whole or not at all, and never over its source or a file in `protect`. */
export function writeSubset(plan: SubsetPlan, out: string, protect: readonly string[] = []): Job<void> {
  return writeSafely(out, (write) => streamSubset(plan, write), [plan.source.source.path, ...protect]);
}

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
