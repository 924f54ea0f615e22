import { runToEnd } from '../core/base/job';
import type { Comparison } from '../core/tools/compare/comparison';
import { compareFiles } from '../core/tools/compare/compare';
import { DISK } from '../platform/node/disk';

/** What changed from one SPK or binary PCK to another: in structure, and in the states over the time that they share. */
export function compareKernels(pathA: string, pathB: string): Comparison {
  return runToEnd(compareFiles(pathA, pathB, DISK));
}
