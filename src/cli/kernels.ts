import { quote } from '../core/base/format';
import { KernelSet } from '../core/set/kernel-set';
import { DISK } from '../platform/node/disk';
import { systemPath } from '../platform/node/paths';
import type { PathValueOptions } from './path-values';
import { runJob } from './terminal/jobs';
import { warn } from './terminal/messages';

export const fullPaths = (files: readonly string[]): string[] => files.map((file) => systemPath(file));

/** Loads what can be loaded. A file that fails keeps its error in its member. */
export async function loadAny(files: readonly string[], { pathValue = {} }: PathValueOptions): Promise<KernelSet> {
  const set = await runJob(KernelSet.load(fullPaths(files), DISK, pathValue));
  const used = new Set(set.members.flatMap(({ entry }) => entry?.pathValue ?? []));
  const known = used.size > 0 ? ` Those in use are ${[...used].map(quote).join(', ')}.` : '';
  for (const old of Object.keys(pathValue)) {
    if (!used.has(old)) warn(`--path-value changes nothing: no meta-kernel uses the path ${quote(old)}.${known}`);
  }
  return set;
}

/** For answers, which a missing file could change: refuses the set if any file fails. */
export async function loadWhole(files: readonly string[], options: PathValueOptions): Promise<KernelSet> {
  const set = await loadAny(files, options);
  set.requireWhole();
  set.warnings.forEach(warn);
  return set;
}
