import type { Refusal } from '../core/base/errors';
import { quote } from '../core/base/format';
import { KernelSet } from '../core/set/kernel-set';
import type { Member } from '../core/set/members';
import { DISK } from '../platform/node/disk';
import { STANDARD_CONSTANTS, systemPath } from '../platform/node/paths';
import { constantsHelp, type ConstantsOptions } from './constants';
import type { PathValueOptions } from './path-values';
import { runJob } from './terminal/jobs';
import { tell, warn } from './terminal/messages';

export type LoadOptions = PathValueOptions & ConstantsOptions;

export const fullPaths = (files: readonly string[]): string[] => files.map((file) => systemPath(file));

let lastLoaded: readonly Member[] = [];

/** Tells the option that would supply what an error lacks, if it would for the kernels that were loaded. */
export function offerConstants(refusal: Refusal): void {
  if (constantsHelp(lastLoaded, [refusal])) tell('Try: --constants');
}

/** Loads what can be loaded. A file that fails keeps its error in its member. */
export async function loadAny(
  files: readonly string[],
  { pathValue = {}, constants }: LoadOptions,
  disk = DISK,
): Promise<KernelSet> {
  const paths = [...(constants ? [STANDARD_CONSTANTS] : []), ...fullPaths(files)];
  const set = await runJob(KernelSet.load(paths, disk, pathValue));
  lastLoaded = set.members;
  const used = new Set(set.members.flatMap(({ entry }) => entry?.pathValue ?? []));
  const known = used.size > 0 ? ` Those in use are ${[...used].map(quote).join(', ')}.` : '';
  for (const old of Object.keys(pathValue)) {
    if (!used.has(old)) warn(`--path-value changes nothing: no meta-kernel uses the path ${quote(old)}.${known}`);
  }
  return set;
}

/** For answers, which a missing file could change: rejects the set if any file fails. */
export async function loadWhole(files: readonly string[], options: LoadOptions): Promise<KernelSet> {
  const set = await loadAny(files, options);
  set.requireWhole();
  set.warnings.forEach(warn);
  return set;
}
