import { closeSync, constants, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { ByteSource } from '../../core/containers/byte-source';
import { type KernelFiles, openNamed } from '../../core/set/listed-files';
import { runToEnd } from '../../core/base/job';
import { KernelError } from '../../core/base/errors';
import { printable } from '../../core/base/format';
import { setHeapGauge } from '../../core/base/heap';
import { withSlashes } from '../../core/containers/paths';
import { heapBytes } from './heap';
import { listFolder } from './folders';
import { realPath, systemPath } from './paths';
import { isMissing, readingAdvice, systemCode } from './system-errors';

// Here, because every front that runs on Node reads its kernels through this file.
setHeapGauge(heapBytes);

/** Far below any system's limit, however many kernels are loaded. */
const MAX_OPEN_FILES = 32;
/** Windows lets nobody rename over a file that is open, so none stays open for much longer than this unread. */
const IDLE_MILLISECONDS = 100;
const openFiles = new Map<DiskSource, number>();
let idleTimer: NodeJS.Timeout | undefined;

/** Closes every descriptor. A source opens its file again when it is next read. */
export function releaseFiles(): void {
  clearTimeout(idleTimer);
  idleTimer = undefined;
  for (const source of openFiles.keys()) source.release();
}

function unreadable(path: string, error: unknown): KernelError {
  if (error instanceof KernelError) return error;
  if (isMissing(error)) {
    return new KernelError('missing-file', `There is no file at ${printable(path)}. Check the path.`, { path });
  }
  return new KernelError(
    'unreadable-file',
    `${printable(path)} cannot be read (${systemCode(error)}). ${readingAdvice(error)}`,
    { path },
  );
}

function regularFileStats(path: string): Stats {
  let stats: Stats;
  try {
    stats = statSync(path);
  } catch (error) {
    throw unreadable(path, error);
  }
  if (stats.isFile()) return stats;
  const what = stats.isDirectory() ? 'a folder' : 'a device, a pipe or a socket';
  throw new KernelError('not-a-kernel', `${printable(path)} is ${what}. Only regular files are read.`, { path });
}

/** A regular file, as it was when opened: once it changes, every read is rejected. */
class DiskSource implements ByteSource {
  readonly size: number;
  private readonly stats: Stats;
  private isClosed = false;

  constructor(readonly path: string) {
    this.stats = regularFileStats(path);
    this.size = this.stats.size;
  }

  read(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, this.size - offset)));
    try {
      const descriptor = this.descriptor();
      let done = 0;
      for (let count = 1; done < bytes.length && count > 0; done += count) {
        count = readSync(descriptor, bytes, done, bytes.length - done, offset + done);
      }
      // After the read, so that a change during it shows too.
      if (done < bytes.length || !this.isSame(fstatSync(descriptor))) throw this.changed();
    } catch (error) {
      throw systemCode(error) === 'ENOENT' ? this.changed() : unreadable(this.path, error);
    }
    return bytes;
  }

  hasChanged(): boolean {
    try {
      return !this.isSame(statSync(this.path));
    } catch {
      return true;
    }
  }

  close(): void {
    this.isClosed = true;
    this.release();
  }

  private isSame({ ino, size, mtimeMs, nlink }: Stats): boolean {
    const { stats } = this;
    return ino === stats.ino && size === stats.size && mtimeMs === stats.mtimeMs && (nlink > 0 || stats.nlink === 0);
  }

  private changed(): KernelError {
    const message = `${printable(this.path)} was changed, replaced or deleted after it was opened. Load it again.`;
    return new KernelError('file-changed', message, { path: this.path });
  }

  private descriptor(): number {
    const open = openFiles.get(this);
    if (open !== undefined) return open;
    if (this.isClosed) throw new KernelError('bad-argument', `${printable(this.path)} has been closed. Load it again.`);
    if (openFiles.size >= MAX_OPEN_FILES) openFiles.keys().next().value?.release();
    // Without O_NONBLOCK, a pipe put in the file's place would hang the open.
    const descriptor = openSync(this.path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    openFiles.set(this, descriptor);
    idleTimer ??= setTimeout(releaseFiles, IDLE_MILLISECONDS).unref();
    return descriptor;
  }

  release(): void {
    const descriptor = openFiles.get(this);
    openFiles.delete(this);
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Opens a file that the user named. */
export const openOnDisk = (path: string): ByteSource => runToEnd(openNamed(DISK, path));

/** Files on disk. A meta-kernel's relative paths are tried beside it, then in the working directory. */
export const DISK: KernelFiles = {
  *open(path) {
    yield;
    if (typeof path !== 'string')
      throw new KernelError('bad-argument', `A kernel's path is a string, not ${typeof path}.`);
    return new DiskSource(systemPath(path));
  },
  // eslint-disable-next-line require-yield -- A pause would cost more than the call.
  *stat(path) {
    const { size, mtimeMs, ino, ctimeMs } = regularFileStats(path);
    return { size, modified: mtimeMs, stamp: `${ino} ${ctimeMs}` };
  },
  list: listFolder,
  resolve: (folder, path) => systemPath(path, folder),
  realPath,
  candidates: (listed, metaKernel) =>
    [dirname(metaKernel), '.'].map((folder) => systemPath(withSlashes(listed), folder)),
};
