// Names the kernels, beside those that were given, that would fix an error.
import type { Job } from '../core/base/job';
import type { KernelSet } from '../core/set/kernel-set';
import { DISK } from '../platform/node/disk';
import { STANDARD_CONSTANTS } from '../platform/node/paths';
import { ALL_KERNELS, kernelsBeside } from '../reports/finder/beside';
import { KernelFinder } from '../reports/finder/finder';
import { offerKernels } from '../reports/finder/offers';
import { runJob } from './terminal/jobs';
import { tell } from './terminal/messages';
import { shellWord, shownPath } from './terminal/text';

/** It looks beside the last file on the command line, which is the one that wins. */
function* finderBeside({ members }: KernelSet): Job<KernelFinder> {
  const near = members.findLast(({ path, entry }) => !entry && path !== STANDARD_CONSTANTS)?.path;
  const loaded = new Set(members.map(({ path }) => path));
  const entries = near === undefined ? [] : yield* kernelsBeside(DISK, near, ALL_KERNELS);
  return yield* KernelFinder.among(
    DISK,
    entries.filter(({ path }) => !loaded.has(path)),
    near,
  );
}

export async function tellKernelOffers(set: KernelSet, ask: (set: KernelSet) => unknown): Promise<void> {
  const offers = await runJob(
    offerKernels(() => finderBeside(set), set, ask),
    'Looking for a kernel that helps',
  );
  for (const { path, remark } of offers) tell(`Try: list first ${shellWord(shownPath(path))}${remark}`);
}
