import { randomBytes } from 'node:crypto';
import {
  accessSync,
  type BigIntStats,
  closeSync,
  constants,
  fchmodSync,
  fsync,
  fsyncSync,
  lstatSync,
  openSync,
  renameSync,
  statSync,
  unlinkSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { KernelError } from '../../core/base/errors';
import { printable } from '../../core/base/format';
import { type Job, waitFor } from '../../core/base/job';
import type { FileContent } from '../platform';
import { releaseFiles } from './disk';
import { realPath, systemPath } from './paths';
import { blockedHostAdvice, quietly, systemCode } from './system-errors';

const BUFFER_BYTES = 256 * 1024;

const RENAME_PAUSES_MILLISECONDS = [10, 20, 50, 100, 200, 400, 800, 1600];

const REMEDIES: Record<string, string | undefined> = {
  ENOSPC: 'The disk is full: free some space, or choose another disk.',
  EDQUOT: 'Your disk quota is used up: free some space, or choose another disk.',
  EFBIG: 'The file would be too large for this disk: write less, or choose another disk.',
  ENOENT: 'Its folder does not exist: create it, or choose another.',
  ENOTDIR: 'Its folder does not exist: choose another.',
  ENAMETOOLONG: 'Choose a shorter name.',
  EROFS: 'The disk is read-only: choose another.',
};

/**
 * Writes a file whole or not at all: into a temporary file beside `out`, which takes its name once it is on the disk.
 * `protect` lists the files that `out` must not be, under any name.
 */
export function* writeSafely(out: string, content: FileContent, protect: readonly string[]): Job<void> {
  if (typeof out !== 'string' || out === '' || out.includes('\0'))
    throw new KernelError('bad-argument', 'Give the path of the file to write, as a string.');
  const path = systemPath(out);
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw writeFailed(path, error);
    }
  };
  const { target, existing } = guarded(() => destinationOf(path, protect));
  // A kill can leave this behind, so it has neither the name nor the extension of the result.
  const temporary = systemPath(`.spice-${randomBytes(8).toString('hex')}.partial`, dirname(target));
  const file = guarded(() => new BufferedFile(temporary));
  const mayWait = slicingProbe();

  let isInPlace = false;
  try {
    // Some file systems have no permissions to keep.
    if (existing) quietly(() => fchmodSync(file.descriptor, Number(existing.mode) & 0o777));
    yield* content((bytes) => guarded(() => file.write(typeof bytes === 'string' ? Buffer.from(bytes) : bytes)));
    try {
      file.flush();
      if (mayWait()) yield* waitFor(promisify(fsync)(file.descriptor));
      else fsyncSync(file.descriptor);
      file.close();
      // A long write leaves time for a link to appear.
      destinationOf(path, protect);
      yield* renamePatiently(temporary, target, mayWait());
    } catch (error) {
      throw writeFailed(path, error);
    }
    isInPlace = true;
  } finally {
    if (!isInPlace) {
      quietly(() => file.close());
      quietly(() => unlinkSync(temporary));
    }
  }
}

/** Tells later whether the running job has let other work in. Only a job that runs in slices does, and only it may wait. */
function slicingProbe(): () => boolean {
  let isSliced = false;
  queueMicrotask(() => (isSliced = true));
  return () => isSliced;
}

/** A rename with retries. Make it at the start of the job that will use it. */
export function patientRenamer(): (from: string, to: string) => Job<void> {
  const mayWait = slicingProbe();
  return (from, to) => renamePatiently(from, to, mayWait());
}

/** How Windows rejects to touch a file that another program has open. */
const isInUse = (error: unknown): boolean =>
  process.platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(systemCode(error));

/** A virus scanner or an indexer opens a new file for a moment, and on Windows that blocks its renaming. */
function* renamePatiently(from: string, to: string, mayWait: boolean): Job<void> {
  for (const pause of RENAME_PAUSES_MILLISECONDS) {
    try {
      // A set of ours may have the old file open.
      releaseFiles();
      return renameSync(from, to);
    } catch (error) {
      if (!isInUse(error)) throw error;
    }
    if (mayWait) yield sleep(pause);
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
  renameSync(from, to);
}

/** The file that a write to `path` replaces. A symbolic link is followed, and so survives. */
function destinationOf(path: string, protect: readonly string[]): { target: string; existing?: BigIntStats } {
  const reject = (problem: string): KernelError =>
    new KernelError('bad-argument', `${printable(path)} ${problem}. Choose another name to write to.`, { path });
  if (!lstatSync(path, { throwIfNoEntry: false })) return { target: path };
  const existing = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (!existing) throw reject('is a link to a file that does not exist');
  if (!existing.isFile()) throw reject(existing.isDirectory() ? 'is a folder' : 'is a device, a pipe or a socket');

  const target = realPath(path) ?? path;
  const source = protect.find((other) => quietly(() => isSameFile(other, target, existing)));
  if (source !== undefined) {
    const what = systemPath(source) === path ? 'is' : `is another name for ${printable(source)}, which is`;
    throw reject(`${what} a source of the data, and is never written over`);
  }
  // Renaming would replace even a file that its owner has made read-only.
  accessSync(target, constants.W_OK);
  return { target, existing };
}

function isSameFile(path: string, target: string, { dev, ino }: BigIntStats): boolean {
  const other = statSync(path, { bigint: true });
  // Some network file systems number every file 0.
  return (ino !== 0n && other.ino === ino && other.dev === dev) || realPath(path) === target;
}

export function writeFailed(path: string, error: unknown): KernelError {
  if (error instanceof KernelError) return error;
  const code = systemCode(error);
  const check = isInUse(error) ? 'Close any program that has it open, check' : 'Check';
  const remedy =
    REMEDIES[code] ??
    blockedHostAdvice(error) ??
    `${check} its permissions and those of its folder, or choose another place.`;
  const message = `${printable(path)} could not be written (${printable(code)}), and nothing was changed. ${remedy}`;
  return new KernelError('write-failed', message, { path });
}

/** A new file that gathers small writes into large ones. */
class BufferedFile {
  readonly descriptor: number;
  private readonly buffer = new Uint8Array(BUFFER_BYTES);
  private filled = 0;
  private isOpen = true;

  constructor(path: string) {
    this.descriptor = openSync(path, 'wx');
  }

  write(bytes: Uint8Array): void {
    if (this.filled + bytes.length > BUFFER_BYTES) this.flush();
    if (bytes.length >= BUFFER_BYTES) return this.writeThrough(bytes);
    this.buffer.set(bytes, this.filled);
    this.filled += bytes.length;
  }

  flush(): void {
    this.writeThrough(this.buffer.subarray(0, this.filled));
    this.filled = 0;
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    closeSync(this.descriptor);
  }

  private writeThrough(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) done += writeSync(this.descriptor, bytes, done, bytes.length - done);
  }
}
