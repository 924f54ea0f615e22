import { runToEnd } from '../core/base/job';
import type { Comparison } from '../core/tools/compare/comparison';
import { compareFiles } from '../core/tools/compare/compare';
import { DISK } from '../platform/node/disk';
import { loadWholeSet } from '../platform/node/kernels';

/**
 * What changed from one kernel to another of its kind: in structure, and in the states or orientations over the time
 * that they share. `kernels` give names, frames and, for CKs, the clock that dates the result.
 */
export function compareKernels(pathA: string, pathB: string, kernels: readonly string[] = []): Comparison {
  const context = loadWholeSet(kernels);
  try {
    return runToEnd(compareFiles(pathA, pathB, DISK, context));
  } finally {
    context.close();
  }
}
