// The entry for a web page: the calls that only read, with `{ name, bytes }` in place of each path.
import { runToEnd } from '../core/base/job';
import type { ByteSource } from '../core/containers/byte-source';
import { openDaf } from '../core/containers/daf/daf';
import { openDsk } from '../core/containers/das/dsk';
import { KernelSet as CoreSet } from '../core/set/kernel-set';
import { compareFiles } from '../core/tools/compare/compare';
import type { Comparison } from '../core/tools/compare/comparison';
import type { CompareOptions } from '../core/tools/compare/pair';
import { checkFile } from '../core/tools/health/check';
import type { Finding } from '../core/tools/health/finding';
import { type KernelFile, NamedBytes } from '../platform/web/named-bytes';
import { describeDaf, type KernelInfo } from '../reports/kernel-info';
import { describeDsk, type ShapeInfo } from '../reports/shape-info';
import { checkKeys } from './keys';
import { type KernelSet, LoadedKernels } from './loaded-kernels';

export * from './types';
export type { KernelFile };

function sourceOf(file: KernelFile): ByteSource {
  const files = new NamedBytes();
  return runToEnd(files.open(files.add([file])[0]));
}

function loadWhole(kernels: readonly KernelFile[], files = new NamedBytes()): CoreSet {
  const set = runToEnd(CoreSet.load(files.add(kernels), files));
  set.requireWhole();
  return set;
}

/** The header, comments and segment summaries of a binary SPK, PCK or CK. */
export function inspectKernel(file: KernelFile): KernelInfo {
  return describeDaf(runToEnd(openDaf(sourceOf(file))));
}

/** The header, comments and segment descriptors of a DSK. */
export function inspectShape(file: KernelFile): ShapeInfo {
  return describeDsk(runToEnd(openDsk(sourceOf(file))));
}

/**
 * Loads binary, text and meta-kernels. Later ones win. A meta-kernel finds its files among the others by name, and
 * they load in its place and in its order.
 */
export function loadKernels(files: readonly KernelFile[]): KernelSet {
  return new LoadedKernels(loadWhole(files));
}

/** The full check of a file of any kind, errors first. For a meta-kernel, `listed` has the files that it lists. */
export function checkKernel(file: KernelFile, listed: readonly KernelFile[] = []): Finding[] {
  const files = new NamedBytes();
  // `files.map(checkKernel)` passes an index second.
  files.add([file, ...(typeof listed === 'object' ? [listed ?? []].flat() : [])]);
  return runToEnd(checkFile(file.name, files));
}

/**
 * What changed from A to B: in structure, and in the states or orientations over the time that they share. `kernels`
 * give names, frames and, for CKs, the clock that dates the result.
 */
export function compareKernels(
  a: KernelFile | readonly KernelFile[],
  b: KernelFile | readonly KernelFile[],
  kernels: readonly KernelFile[] = [],
  options: CompareOptions = {},
): Comparison {
  checkKeys.compare(options);
  const files = new NamedBytes();
  const sides = [files.add([a].flat()), files.add([b].flat())] as const;
  return runToEnd(compareFiles(sides, files, loadWhole(kernels, files).members, options));
}
