import { compareDafs, type Comparison } from '../core/analysis/compare';
import { openDaf } from '../core/daf/daf';
import { PageCache } from '../core/daf/words';
import { runToEnd } from '../core/job';
import { BodyNames } from '../core/naif/bodies';
import { openOnDisk } from './disk';

/** What changed from one SPK or binary PCK to another: in structure, and in the states over the time that they share. */
export function compareKernels(pathA: string, pathB: string): Comparison {
  // A source holds no descriptor until it is read.
  const sources = [openOnDisk(pathA), openOnDisk(pathB)];
  try {
    const cache = new PageCache();
    const [a, b] = sources.map((source) => runToEnd(openDaf(source, cache)));
    return runToEnd(compareDafs(a, b, new BodyNames()));
  } finally {
    for (const source of sources) source.close();
  }
}
