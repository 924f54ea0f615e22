// All that the product needs from the machine. `node/` provides it from a disk, and `web/` from whole files.
import type { Job } from '../core/base/job';
import type { ByteSource } from '../core/containers/byte-source';
import type { FileSystem } from '../core/containers/file-system';

export type Write = (bytes: Uint8Array | string) => void;

/** A job that produces a file, piece by piece. Text is written as UTF-8. */
export type FileContent = (write: Write) => Job<void>;

/** In lower-case hexadecimal, as md5sum and sha256sum print them. */
export interface Checksums {
  md5: string;
  sha256: string;
}

export interface Platform extends FileSystem {
  /** Writes a file whole or not at all, and never over one of `protect`. */
  writeFile(path: string, content: FileContent, protect: readonly string[]): Job<void>;
  checksums(source: ByteSource): Job<Checksums>;
}
