import { type Dirent, lstatSync, opendirSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { KernelError } from '../../core/base/errors';
import { printable } from '../../core/base/format';
import type { Job } from '../../core/base/job';
import type { FolderEntry } from '../../core/containers/file-system';
import { isMissing, quietly, readingAdvice, systemCode } from './system-errors';

const ENTRIES_IN_STEP = 128;

const kindOf = (entry: Dirent | Stats | undefined): FolderEntry['kind'] =>
  entry?.isFile() ? 'file' : entry?.isDirectory() ? 'folder' : 'other';

export function* listFolder(folder: string): Job<FolderEntry[]> {
  const entries: FolderEntry[] = [];
  try {
    const directory = opendirSync(folder, { bufferSize: ENTRIES_IN_STEP });
    // Joined once, since `join` goes through every character of the path.
    const prefix = join(folder, '_').slice(0, -1);
    try {
      for (let entry = directory.readSync(); entry; entry = directory.readSync()) {
        const path = prefix + entry.name;
        // Windows lists every reparse point as a link, OneDrive's files and folders too. `lstat` tells them apart.
        const own = entry.isSymbolicLink() ? (quietly(() => lstatSync(path)) ?? entry) : entry;
        const isLink = own.isSymbolicLink();
        entries.push({ name: entry.name, path, kind: kindOf(isLink ? quietly(() => statSync(path)) : own), isLink });
        if (entries.length % ENTRIES_IN_STEP === 0) yield;
      }
    } finally {
      directory.closeSync();
    }
  } catch (error) {
    throw unlistable(folder, error);
  }
  return entries;
}

function unlistable(path: string, error: unknown): KernelError {
  if (isMissing(error))
    return new KernelError('missing-file', `There is no folder at ${printable(path)}. Check the path.`, { path });
  const message = `${printable(path)} cannot be listed (${systemCode(error)}). ${readingAdvice(error)}`;
  return new KernelError('unreadable-file', message, { path });
}
