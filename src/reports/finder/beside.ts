// The kernels close by some files, for a front that has no workspace to look in, or must not read all of one.
import { asKernelError } from '../../core/base/errors';
import type { Job } from '../../core/base/job';
import { type CatalogueEntry, hasKernelExtension, readEntry } from '../../core/tools/catalogue/entry';
import { laterNameFirst } from '../../core/tools/catalogue/listing';
import type { FolderFiles } from '../../core/tools/catalogue/walk';

export interface Neighbourhood {
  /** From the folder of a file, the likeliest first. Their subfolders are not looked in. */
  folders: string[];
  isWanted(name: string): boolean;
  /** In each folder, those with the latest names are read. */
  maxInFolder: number;
}

export const FRAME_KERNELS: Neighbourhood = {
  folders: ['.', '../fk', 'fk', '..', '../../fk'],
  isWanted: (name) => /\.tf$/i.test(name),
  maxInFolder: 20,
};

/** An archive has a folder for each kind. */
export const ALL_KERNELS: Neighbourhood = {
  folders: ['.', ...['fk', 'sclk', 'pck', 'spk', 'ck', 'dsk'].map((kind) => `../${kind}`)],
  isWanted: (name) => hasKernelExtension(name) && !/\.(oem|xsp|xpc|xc)$/i.test(name),
  maxInFolder: 100,
};

/** A folder or a file that cannot be read, or that is out of reach, is passed over. */
export function* kernelsBeside(
  files: FolderFiles,
  path: string,
  neighbourhood: Neighbourhood,
  isWithinReach: (path: string) => boolean = () => true,
): Job<CatalogueEntry[]> {
  const paths = new Set<string>();
  for (const folder of neighbourhood.folders.map((each) => files.resolve(files.resolve(path, '..'), each))) {
    try {
      const kernels = (isWithinReach(folder) ? yield* files.list(folder) : [])
        .filter((file) => file.kind === 'file' && neighbourhood.isWanted(file.name) && isWithinReach(file.path))
        .sort((a, b) => laterNameFirst(a.name, b.name));
      for (const kernel of kernels.slice(0, neighbourhood.maxInFolder)) paths.add(kernel.path);
    } catch (error) {
      asKernelError(error);
    }
  }
  const entries: CatalogueEntry[] = [];
  for (const each of paths) {
    try {
      files.requireReachable?.(each);
      entries.push(yield* readEntry(files, each, yield* files.stat(each)));
    } catch (error) {
      asKernelError(error);
    }
  }
  return entries;
}
