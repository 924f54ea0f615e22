import { compareDafs, type Comparison } from '../core/tools/compare';
import { openDaf } from '../core/containers/daf/daf';
import { PageCache } from '../core/containers/daf/words';
import type { KernelSet } from '../core/set/kernel-set';
import { asPart, type Job, runToEnd } from '../core/base/job';
import { BodyNames } from '../core/naif/bodies';
import { openOnDisk } from '../platform/node/disk';

/** What changed from one SPK or binary PCK to another: in structure, and in the states over the time that they share. */
export function compareKernels(pathA: string, pathB: string): Comparison {
  return runToEnd(compareFiles(pathA, pathB));
}

/** `context` names bodies, and defines and orients frames. */
export function* compareFiles(pathA: string, pathB: string, context?: KernelSet): Job<Comparison> {
  // A source holds no descriptor until it is read.
  const sources = [openOnDisk(pathA), openOnDisk(pathB)];
  try {
    const cache = new PageCache();
    const a = yield* asPart(openDaf(sources[0], cache), 0, 0);
    const b = yield* asPart(openDaf(sources[1], cache), 0, 0);
    return yield* compareDafs(a, b, context?.bodies ?? new BodyNames(), context?.members);
  } finally {
    for (const source of sources) source.close();
  }
}
