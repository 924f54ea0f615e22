import { runToEnd } from '../core/base/job';
import { fileName } from '../core/containers/byte-source';
import { planFolder } from '../core/tools/write/folder';
import { kindToMerge, planMerge, warningsOnOtherKinds } from '../core/tools/write/merge';
import type { Selection } from '../core/tools/write/selection';
import { planSubset } from '../core/tools/write/subset';
import { warningsOnName } from '../core/tools/write/output-name';
import { withWholeSet, writeKernel } from '../platform/node/kernels';
import { systemPath } from '../platform/node/paths';
import { writeFolderSafely } from '../platform/node/safe-folder';
import { firstBinary } from '../reports/files';
import { checkKeys } from './keys';

export interface Written {
  /** What the command warns of when it writes the same. */
  warnings: string[];
}

/** Copies the records of an SPK, a binary PCK or a CK that serve a window into a new file. Bodies bring their centres. */
export function subsetKernel(
  path: string,
  out: string,
  keep: Selection & {
    /** Text kernels that name bodies and frames. A window of a CK needs its clock here. */
    with?: readonly string[];
  } = {},
): Written {
  checkKeys.subset(keep);
  return withWholeSet([path, ...(keep?.with ?? [])], (set) => {
    runToEnd(writeKernel(runToEnd(planSubset(firstBinary(set), set, keep)), out));
    return { warnings: [...set.warnings, ...warningsOnName(out)] };
  });
}

/**
 * Merges kernels of one kind into a file that answers as they do together; later ones win. Where `paths` hold several
 * kinds, the extension of `out` chooses one. Bodies bring their chains.
 */
export function mergeKernels(paths: readonly string[], out: string, keep: Selection = {}): Written {
  checkKeys.merge(keep);
  return withWholeSet(paths, (set) => {
    const [plan] = runToEnd(planMerge(set, [kindToMerge(set, String(out))], keep));
    runToEnd(writeKernel(plan, out));
    return {
      warnings: [...set.warnings, ...warningsOnName(out), ...warningsOnOtherKinds(set, plan.kind, 'mergeToFolder')],
    };
  });
}

/**
 * Writes a new folder with a merged kernel of each kind, the text kernels that are needed, and a meta-kernel that is
 * named after the folder. Gives the names of its files, the meta-kernel's last.
 */
export function mergeToFolder(paths: readonly string[], folder: string, keep: Selection = {}): string[] & Written {
  checkKeys.merge(keep);
  return withWholeSet(paths, (set) => {
    const { files, warnings } = runToEnd(planFolder(set, fileName(systemPath(String(folder))), keep));
    runToEnd(writeFolderSafely(folder, files));
    const names = Object.assign(
      files.map(({ name }) => name),
      { warnings: [...set.warnings, ...warnings] },
    );
    // The list stays equal to a plain list of the names.
    return Object.defineProperty(names, 'warnings', { enumerable: false });
  });
}
