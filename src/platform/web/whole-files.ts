// Files that can only be read and written whole: those of a web editor, a Git revision or a virtual workspace.
import { KernelError } from '../../core/base/errors';
import { formatBytes, printable } from '../../core/base/format';
import { type Job, waitFor } from '../../core/base/job';
import { LIMITS } from '../../core/base/limits';
import { type ByteSource, memorySource, shownName } from '../../core/containers/byte-source';
import type { FileFacts, FolderEntry } from '../../core/containers/file-system';
import { type FolderFile, writeEach } from '../../core/tools/write/folder';
import { type FileContent, folderInUse, type Platform } from '../platform';

/** An asynchronous file system, such as VS Code's. */
export interface FileStore {
  stat(path: string): PromiseLike<FileFacts & { isFile: boolean }>;
  read(path: string): PromiseLike<Uint8Array>;
  write(path: string, bytes: Uint8Array): PromiseLike<void>;
  list(folder: string): PromiseLike<Omit<FolderEntry, 'path'>[]>;
  resolve(folder: string, path: string): string;
  /** Whether a rejection means that the path names nothing. */
  isMissing(error: unknown): boolean;
}

const WAY_OUT = 'Open a copy on disk in desktop VS Code.';

export type WholeFiles = Omit<Platform, 'checksums'>;

export function wholeFiles(store: FileStore): WholeFiles {
  return {
    open: (path) => readWhole(store, path),
    stat: (path) => factsOf(store, path),
    list: (folder) => listFolder(store, folder),
    resolve: (folder, path) => store.resolve(folder, path),
    // A store does not tell where its links lead.
    realPath: (path) => path,
    writeFile: (path, content, protect) => writeWhole(store, path, content, protect),
    writeFolder: (path, files) => writeFolder(store, path, files),
  };
}

function unreadable(store: FileStore, path: string, error: unknown): KernelError {
  if (error instanceof KernelError) return error;
  const name = shownName(path);
  if (store.isMissing(error)) {
    const where = path.startsWith('git:') ? 'in that commit. Commit it first' : `at ${printable(path)}. Check the path`;
    return new KernelError('missing-file', `There is no ${name} ${where}.`, { path });
  }
  const message = `${name} cannot be read: ${printable(String(error))}. ${WAY_OUT}`;
  return new KernelError('unreadable-file', message, { path });
}

function* factsOf(store: FileStore, path: string): Job<FileFacts> {
  try {
    const { isFile, size, modified } = yield* waitFor(store.stat(path));
    if (isFile) return { size, modified };
    throw new KernelError('not-a-kernel', `${shownName(path)} is not a regular file, and only those are read.`, {
      path,
    });
  } catch (error) {
    throw unreadable(store, path, error);
  }
}

function* readWhole(store: FileStore, path: string): Job<ByteSource> {
  const name = shownName(path);
  const requireSmall = (size: number): void => {
    if (size <= LIMITS.inMemoryKernelBytes) return;
    const message = `${name} has ${formatBytes(size)}. Here a file can only be read whole, up to ${formatBytes(LIMITS.inMemoryKernelBytes)}. ${WAY_OUT}`;
    throw new KernelError('over-limit', message, { path });
  };
  try {
    requireSmall((yield* factsOf(store, path)).size);
    const bytes = yield* waitFor(store.read(path));
    requireSmall(bytes.length);
    return memorySource(path, bytes);
  } catch (error) {
    throw unreadable(store, path, error);
  }
}

function* listFolder(store: FileStore, folder: string): Job<FolderEntry[]> {
  try {
    const entries = yield* waitFor(store.list(folder));
    return entries.map((entry) => ({ ...entry, path: store.resolve(folder, entry.name) }));
  } catch (error) {
    throw unreadable(store, folder, error);
  }
}

function* writeWhole(store: FileStore, path: string, content: FileContent, protect: readonly string[]): Job<void> {
  const refusal = (problem: string): KernelError =>
    new KernelError('write-failed', `${printable(path)} was not written: ${problem}.`, { path });
  if (protect.includes(path)) throw refusal('it is one of the kernels being read. Choose another name');
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  let size = 0;
  yield* content((piece) => {
    // A writer may use its buffer again.
    const bytes = typeof piece === 'string' ? encoder.encode(piece) : new Uint8Array(piece);
    pieces.push(bytes);
    size += bytes.length;
    if (size <= LIMITS.inMemoryKernelBytes) return;
    const limit = formatBytes(LIMITS.inMemoryKernelBytes);
    throw refusal(
      `here a file can only be written whole, up to ${limit}. Write less, or save it to disk from desktop VS Code`,
    );
  });
  const whole = new Uint8Array(size);
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
    yield;
  }
  try {
    yield* waitFor(store.write(path, whole));
  } catch (error) {
    throw refusal(`${printable(String(error))}. Choose another place`);
  }
}

/** A store makes the folder along with its first file. */
function* writeFolder(store: FileStore, path: string, files: readonly FolderFile[]): Job<void> {
  const entries = yield* waitFor(Promise.resolve(store.list(path)).catch(() => []));
  if (entries.length > 0) throw folderInUse(path);
  yield* writeEach(files, ({ name, content }) => writeWhole(store, store.resolve(path, name), content, []));
}
