import { resolve } from 'node:path';
import { KernelSet } from '../core/set/kernel-set';
import { DISK } from '../platform/node/disk';
import { runJob } from './terminal/jobs';
import { warn } from './terminal/messages';

export const fullPaths = (files: readonly string[]): string[] => files.map((file) => resolve(file));

/** Loads what can be loaded. A file that fails keeps its error in its member. */
export const loadAny = (files: readonly string[]): Promise<KernelSet> => runJob(KernelSet.load(fullPaths(files), DISK));

/** For answers, which a missing file could change: refuses the set if any file fails. */
export async function loadWhole(files: readonly string[]): Promise<KernelSet> {
  const set = await loadAny(files);
  set.requireWhole();
  set.warnings.forEach(warn);
  return set;
}
