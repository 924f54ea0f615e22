import { randomBytes } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { KernelError } from '../../core/base/errors';
import type { Job } from '../../core/base/job';
import { type FolderFile, writeEach } from '../../core/tools/write/folder';
import { folderInUse } from '../platform';
import { systemPath } from './paths';
import { patientRenamer, writeFailed, writeSafely } from './safe-write';
import { quietly } from './system-errors';

/**
 * Writes a folder whole or not at all, through a temporary one. A new `out` is that folder renamed. An empty one is
 * filled from it, and so keeps its mode, its owner and any shell that stands in it.
 */
export function* writeFolderSafely(out: string, files: readonly FolderFile[]): Job<void> {
  if (typeof out !== 'string' || out === '' || out.includes('\0'))
    throw new KernelError('bad-argument', 'Give the path of the folder to write, as a string.');
  const path = systemPath(out);
  const temporaryName = `.spice-${randomBytes(8).toString('hex')}.partial`;
  const isEmpty = (): boolean =>
    statSync(path, { throwIfNoEntry: false })?.isDirectory() === true &&
    readdirSync(path).every((name) => name === temporaryName);
  const rename = patientRenamer();
  /** What is removed at the end. */
  const unfinished: string[] = [];
  try {
    const exists = lstatSync(path, { throwIfNoEntry: false }) !== undefined;
    if (exists && !isEmpty()) throw folderInUse(path);
    const temporary = join(exists ? path : dirname(path), temporaryName);
    mkdirSync(temporary);
    unfinished.push(temporary);
    yield* writeEach(files, ({ name, content }) => writeSafely(join(temporary, name), content, []));
    if (!exists) return yield* rename(temporary, path);
    // A long write leaves time for a file to appear.
    if (!isEmpty()) throw folderInUse(path);
    // The meta-kernel is the last, so it never lists a file that is not there yet.
    for (const { name } of files) {
      yield* rename(join(temporary, name), join(path, name));
      unfinished.push(join(path, name));
    }
    unfinished.splice(1);
  } catch (error) {
    throw error instanceof Error && 'syscall' in error ? writeFailed(path, error) : error;
  } finally {
    for (const each of unfinished) quietly(() => rmSync(each, { recursive: true, force: true }));
  }
}
