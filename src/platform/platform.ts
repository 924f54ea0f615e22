// All that the product needs from the machine. `node/` provides it from a disk, and `web/` from whole files.
import { KernelError } from '../core/base/errors';
import { printable } from '../core/base/format';
import type { Job } from '../core/base/job';
import type { ByteSource } from '../core/containers/byte-source';
import type { FileSystem } from '../core/containers/file-system';
import type { FolderFile } from '../core/tools/write/folder';

export type Write = (bytes: Uint8Array | string) => void;

/** A job that produces a file, piece by piece. Text is written as UTF-8. */
export type FileContent = (write: Write) => Job<void>;

/** In lower-case hexadecimal, as md5sum and sha256sum print them. */
export interface Checksums {
  md5: string;
  sha256: string;
}

/** A file as Git has it. */
export interface GitVersion {
  /** The path of `git`. */
  program: string;
  repository: string;
  /** Its path in the working tree. */
  file: string;
  /** A commit, or empty for the index. */
  revision: string;
}

export interface Platform extends FileSystem {
  /** Writes a file whole or not at all, and never over one of `protect`. */
  writeFile(path: string, content: FileContent, protect: readonly string[]): Job<void>;
  /** Writes a new folder. On a disk it appears whole or not at all; elsewhere its files appear in order. */
  writeFolder(path: string, files: readonly FolderFile[]): Job<void>;
  checksums(source: ByteSource): Job<Checksums>;
  /** Only where programs can be run. `path` is the name that the source gets. */
  openGitVersion?(path: string, version: GitVersion): Job<ByteSource>;
}

export const folderInUse = (path: string): KernelError =>
  new KernelError('bad-argument', `${printable(path)} exists, and is not an empty folder. Choose a new name.`, {
    path,
  });
