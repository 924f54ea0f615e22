import { runToEnd } from '../core/base/job';
import { compareFiles } from '../core/tools/compare/compare';
import type { Comparison } from '../core/tools/compare/comparison';
import type { CompareOptions } from '../core/tools/compare/pair';
import { DISK } from '../platform/node/disk';
import { withWholeSet } from '../platform/node/kernels';
import { checkKeys } from './keys';

/**
 * What changed from A to B: in structure, and in the states or orientations over the time that they share. A side is a
 * kernel, an OEM, a meta-kernel or a list of files. Two sets are compared in every kind of kernel that they hold.
 * `kernels` give names, frames and, for CKs, the clock that dates
 * the result.
 */
export function compareKernels(
  a: string | readonly string[],
  b: string | readonly string[],
  kernels: readonly string[] = [],
  options: CompareOptions = {},
): Comparison {
  checkKeys.compare(options);
  return withWholeSet(kernels, ({ members }) =>
    runToEnd(compareFiles([[a].flat(), [b].flat()], DISK, members, options)),
  );
}
