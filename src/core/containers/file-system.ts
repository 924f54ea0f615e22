import type { Job } from '../base/job';
import type { ByteSource } from './byte-source';
import { isInside } from './paths';

export interface FolderEntry {
  name: string;
  path: string;
  /** Of what a link leads to. A broken link, a device or a pipe is `other`. */
  kind: 'file' | 'folder' | 'other';
  /** A walk that follows links can meet a folder twice, or go round for ever. */
  isLink: boolean;
}

export interface FileFacts {
  size: number;
  /** When it was last changed, in milliseconds since 1970. */
  modified: number;
  /** On a disk, a text that changes whenever the file is written or replaced, even if its size and time are kept. */
  stamp?: string;
}

/** How the core reads files. A path is absolute on a disk, and a URI anywhere else. */
export interface FileSystem {
  /** Rejects with `missing-file` where there is none. */
  open(path: string): Job<ByteSource>;
  /** Without reading the file. Rejects as `open` does. */
  stat(path: string): Job<FileFacts>;
  /** In no particular order. Rejects with `missing-file` where there is no folder. */
  list(folder: string): Job<FolderEntry[]>;
  /** Where `path` leads from `folder`. After a link, `..` is the parent of its target; a root is its own parent. */
  resolve(folder: string, path: string): string;
  /** With every link followed, or nothing if the path leads nowhere. */
  realPath(path: string): string | undefined;
}

/** Whether a path lies in one of the folders, both by its name and through its links. */
export function isInsideAny(files: FileSystem, folders: readonly string[], path: string): boolean {
  // By name first, so that a path outside is never touched.
  if (!folders.some((folder) => isInside(folder, path))) return false;
  const real = files.realPath(path);
  // A path that cannot be followed to its end cannot be opened either.
  return real === undefined || folders.some((folder) => isInside(files.realPath(folder) ?? folder, real));
}
