// Finds the files beneath a folder. Links are followed, but no folder is entered twice.
import { asKernelError, KernelError } from '../../base/errors';
import { formatCount, printable } from '../../base/format';
import type { Job } from '../../base/job';
import type { FileSystem, FolderEntry } from '../../containers/file-system';
import type { KernelFiles } from '../../set/members';

export type FolderFiles = FileSystem & KernelFiles;

export interface FoundFile {
  path: string;
  /** Its path from the folder, with `/` between the parts. */
  name: string;
}

export interface Walk {
  files: FoundFile[];
  /** Why each folder or link that was left out could not be entered. */
  skipped: KernelError[];
}

const MAX_PATHS = 200_000;
const IGNORED_FOLDERS = new Set(['.git', '.terraform', 'node_modules']);

/** Whether a walk passes over a folder, given as its path from the walk's start. */
export const isIgnoredPath = (name: string): boolean => name.split('/').some((part) => IGNORED_FOLDERS.has(part));

/** The folder itself must be readable. */
export function* walkFolder(files: FolderFiles, folder: string): Job<Walk> {
  const walk: Walk = { files: [], skipped: [] };
  const entered = new Set<string>();
  const folders: FoundFile[] = [{ path: folder, name: '' }];
  // Links wait for the real folders, so that a file is listed where it really is.
  const links: FoundFile[] = [];

  function take({ path, name, kind, isLink }: FolderEntry, prefix: string): void {
    if (kind === 'folder' ? IGNORED_FOLDERS.has(name) : kind !== 'file') return;
    if (isLink) files.requireReachable?.(path);
    if (kind === 'file') walk.files.push({ path, name: prefix + name });
    else if (!isLink) folders.push({ path, name: `${prefix}${name}/` });
    else if (files.realPath(path) !== path) links.push({ path, name: `${prefix}${name}/` });
    else {
      const message = `${printable(path)} is a link whose end is not known here, so it could be a loop. Browse it by itself.`;
      throw new KernelError('unreadable-file', message, { path });
    }
  }

  for (let next = folders.pop(); next; next = folders.pop() ?? links.shift()) {
    const real = files.realPath(next.path) ?? next.path;
    if (entered.has(real)) continue;
    entered.add(real);
    let entries: FolderEntry[] = [];
    try {
      entries = yield* files.list(next.path);
    } catch (error) {
      if (next.path === folder) throw error;
      walk.skipped.push(asKernelError(error));
    }
    for (const [i, entry] of entries.entries()) {
      try {
        take(entry, next.name);
      } catch (error) {
        walk.skipped.push(asKernelError(error));
      }
      if (i % 256 === 0) yield;
    }
    if (Math.max(walk.files.length, entered.size) > MAX_PATHS) {
      const message = `${printable(folder)} holds more than the limit of ${formatCount(MAX_PATHS)} files or folders. Choose a folder inside it.`;
      throw new KernelError('over-limit', message, { path: folder });
    }
  }
  return walk;
}
