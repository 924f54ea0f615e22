// Reads a file as Git stores it. VS Code's own `git:` files will not do: they give an LFS pointer for a file in LFS,
// and text for a file that has a text converter.
import { execFile } from 'node:child_process';
import { join, relative, resolve } from 'node:path';
import { promisify } from 'node:util';
import { KernelError } from '../../core/base/errors';
import { formatBytes, printable } from '../../core/base/format';
import { type Job, waitFor } from '../../core/base/job';
import { LIMITS } from '../../core/base/limits';
import { type ByteSource, latin1, memorySource, shownName } from '../../core/containers/byte-source';
import { type LfsPointer, readLfsPointer } from '../../core/containers/lfs-pointer';
import { withSlashes } from '../../core/containers/paths';
import type { GitVersion } from '../platform';
import { DISK } from './disk';
import { realPath } from './paths';

const MAX_POINTER_BYTES = 1024;

function* git({ program, repository }: GitVersion, ...args: string[]): Job<Buffer> {
  const options = { cwd: repository, encoding: 'buffer', maxBuffer: Infinity, windowsHide: true } as const;
  return (yield* waitFor(promisify(execFile)(program, args, options))).stdout;
}

function* gitLine(version: GitVersion, ...args: string[]): Job<string> {
  return (yield* git(version, ...args)).toString().trim();
}

const isIndex = ({ revision }: GitVersion): boolean => /^(:\d)?$/.test(revision);

function* readBlob(path: string, version: GitVersion): Job<Buffer> {
  const name = shownName(path);
  try {
    const object = `${version.revision}:${withSlashes(relative(version.repository, version.file))}`;
    const id = yield* gitLine(version, 'rev-parse', '--verify', '--quiet', object);
    const size = Number(yield* gitLine(version, 'cat-file', '-s', id));
    if (size <= LIMITS.inMemoryKernelBytes) return yield* git(version, 'cat-file', 'blob', id);
    const message = `That version of ${name} has ${formatBytes(size)}. Outside Git LFS a version is read whole, up to ${formatBytes(LIMITS.inMemoryKernelBytes)}. Save it as a file with "git cat-file blob ${id}", and open that.`;
    throw new KernelError('over-limit', message, { path });
  } catch (error) {
    if (error instanceof KernelError) throw error;
    const { code, stderr } = error as { code?: unknown; stderr?: Buffer };
    // This is how `rev-parse --quiet` says that there is no such object.
    if (code === 1) {
      const where = isIndex(version) ? "in Git's index. Stage it first" : 'in that commit. Commit it first';
      throw new KernelError('missing-file', `There is no ${name} ${where}.`, { path });
    }
    const cause = printable(stderr?.toString().trim() || String(error));
    const message = `Git cannot read that version of ${name}: ${cause}. Check the repository with "git fsck".`;
    throw new KernelError('unreadable-file', message, { path });
  }
}

/** All worktrees share one store, which `lfs.storage` may move. */
function* lfsStore(version: GitVersion): Job<string> {
  const common = yield* gitLine(version, 'rev-parse', '--git-common-dir');
  const storage = yield* gitLine(version, 'config', '--default', 'lfs', '--get', 'lfs.storage');
  return resolve(version.repository, common, storage, 'objects');
}

function* openLfsObject(path: string, version: GitVersion, { oid, size }: Required<LfsPointer>): Job<ByteSource> {
  const stored = join(yield* lfsStore(version), oid.slice(0, 2), oid.slice(2, 4), oid);
  if (realPath(stored) === undefined) {
    const isCurrent = isIndex(version) || version.revision === 'HEAD';
    const command = isCurrent ? 'git lfs fetch' : `git lfs fetch origin ${printable(version.revision)}`;
    const message = `That version of ${shownName(path)} (${formatBytes(size)}) is in Git LFS, and is not on this machine. Run "${command}" in its repository, and open it again.`;
    throw new KernelError('lfs-pointer', message, { path });
  }
  const source = yield* DISK.open(stored);
  if (source.size === size)
    return { path, size, read: (offset, length) => source.read(offset, length), close: () => source.close() };
  source.close();
  const message = `That version of ${shownName(path)} is damaged in the Git LFS store: it has ${source.size} bytes, not ${size}. Run "git lfs fsck", and fetch it again.`;
  throw new KernelError('unreadable-file', message, { path });
}

/** `path` is the name that the source gets. Nothing is downloaded from an LFS server. */
export function* openGitVersion(path: string, version: GitVersion): Job<ByteSource> {
  const blob = yield* readBlob(path, version);
  const { oid, size } = (blob.length <= MAX_POINTER_BYTES && readLfsPointer(latin1(blob))) || {};
  return oid && size !== undefined ? yield* openLfsObject(path, version, { oid, size }) : memorySource(path, blob);
}
