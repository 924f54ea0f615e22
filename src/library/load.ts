import { KernelError } from '../core/base/errors';
import { loadWholeSet } from '../platform/node/kernels';
import { systemPath } from '../platform/node/paths';
import { checkKeys } from './keys';
import { type KernelSet, LoadedKernels } from './loaded-kernels';

export interface LoadOptions {
  /** For a meta-kernel from another machine: the folder to use for each of its `PATH_VALUES`. */
  pathValues?: Record<string, string>;
}

function remapOf({ pathValues = {} }: LoadOptions): Record<string, string> {
  const entries = Object.entries(pathValues ?? {});
  if (typeof pathValues !== 'object' || entries.some(([, folder]) => typeof folder !== 'string'))
    throw new KernelError(
      'bad-argument',
      'pathValues is an object that gives a folder, as a string, for each old path.',
    );
  return Object.fromEntries(entries.map(([old, folder]) => [old, systemPath(folder)]));
}

/** Loads binary, text and meta-kernels. Later ones win. */
export function loadKernels(paths: readonly string[], options?: LoadOptions): KernelSet {
  checkKeys.load(options);
  return new LoadedKernels(loadWholeSet(paths, remapOf(options ?? {})));
}
