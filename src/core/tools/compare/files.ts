import { asPart, type Job } from '../../base/job';
import { openDaf } from '../../containers/daf/daf';
import { PageCache } from '../../containers/daf/words';
import { BodyNames } from '../../naif/bodies';
import type { KernelSet } from '../../set/kernel-set';
import type { KernelFiles } from '../../set/members';
import { compareDafs } from './compare';
import type { Comparison } from './comparison';

/** Opens two kernels and compares them. `context` names bodies, and defines and orients frames. */
export function* compareFiles(pathA: string, pathB: string, files: KernelFiles, context?: KernelSet): Job<Comparison> {
  // A source holds no descriptor until it is read.
  const sources = [yield* files.open(pathA), yield* files.open(pathB)];
  try {
    const cache = new PageCache();
    const a = yield* asPart(openDaf(sources[0], cache), 0, 0);
    const b = yield* asPart(openDaf(sources[1], cache), 0, 0);
    return yield* compareDafs(a, b, context?.bodies ?? new BodyNames(), context?.members);
  } finally {
    for (const source of sources) source.close();
  }
}
