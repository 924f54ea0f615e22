import { randomBytes } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { KernelError } from '../../core/base/errors';
import type { Job } from '../../core/base/job';
import { type FolderFile, writeEach } from '../../core/tools/write/folder';
import { folderInUse } from '../platform';
import { systemPath } from './paths';
import { writeFailed, writeSafely } from './safe-write';
import { quietly } from './system-errors';

/** Writes a folder whole or not at all: under a temporary name beside `out`, which must be new or empty. */
export function* writeFolderSafely(out: string, files: readonly FolderFile[]): Job<void> {
  if (typeof out !== 'string' || out === '' || out.includes('\0'))
    throw new KernelError('bad-argument', 'Give the path of the folder to write, as a string.');
  const path = systemPath(out);
  const temporary = join(dirname(path), `.spice-${randomBytes(8).toString('hex')}.partial`);
  try {
    const existing = lstatSync(path, { throwIfNoEntry: false });
    if (existing && (!existing.isDirectory() || readdirSync(path).length > 0)) throw folderInUse(path);
    mkdirSync(temporary);
    yield* writeEach(files, ({ name, content }) => writeSafely(join(temporary, name), content, []));
    // Windows renames nothing over a folder. This fails if a file has appeared in it meanwhile.
    if (existing) rmdirSync(path);
    renameSync(temporary, path);
  } catch (error) {
    throw error instanceof Error && 'syscall' in error ? writeFailed(path, error) : error;
  } finally {
    quietly(() => rmSync(temporary, { recursive: true, force: true }));
  }
}
