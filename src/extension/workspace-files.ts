import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, posix, relative, resolve, sep } from 'node:path';
import * as vscode from 'vscode';
import { type ByteSource, shownName, isUri, memorySource } from '../core/containers/byte-source';
import type { KernelFiles } from '../core/set/members';
import { KernelError } from '../core/base/errors';
import { formatBytes, printable } from '../core/base/format';
import { type Job, waitFor } from '../core/base/job';
import { LIMITS } from '../core/base/limits';
import { openOnDisk, withSlashes } from '../platform/node/disk';
import { folderOf, pathOf, uriOf } from './paths';

async function readWhole(path: string): Promise<ByteSource> {
  const name = shownName(path);
  const requireSmall = (size: number): void => {
    if (size <= LIMITS.inMemoryKernelBytes) return;
    const message = `${name} has ${formatBytes(size)} and no path on disk, and the limit for such a file is ${formatBytes(LIMITS.inMemoryKernelBytes)}. Save a copy to disk, and open that.`;
    throw new KernelError('over-limit', message, { path });
  };
  try {
    const { type, size } = await vscode.workspace.fs.stat(uriOf(path));
    if (!(type & vscode.FileType.File))
      throw new KernelError('not-a-kernel', `${name} is not a regular file, and only those are read.`, { path });
    requireSmall(size);
    const bytes = await vscode.workspace.fs.readFile(uriOf(path));
    requireSmall(bytes.length);
    return memorySource(path, bytes);
  } catch (error) {
    if (error instanceof KernelError) throw error;
    if (error instanceof vscode.FileSystemError && error.code === 'FileNotFound') {
      const where =
        uriOf(path).scheme === 'git' ? 'in that commit. Commit it first' : `at ${printable(path)}. Check the path`;
      throw new KernelError('missing-file', `There is no ${name} ${where}.`, { path });
    }
    throw new KernelError(
      'unreadable-file',
      `${name} cannot be read: ${printable(String(error))}. Save a copy to disk, and open that.`,
      { path },
    );
  }
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** A path that cannot be followed to its end cannot be opened either. */
function followed(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}

function isInWorkspace(path: string): boolean {
  if (isUri(path)) return vscode.workspace.getWorkspaceFolder(uriOf(path)) !== undefined;
  const folders = (vscode.workspace.workspaceFolders ?? [])
    .filter(({ uri }) => uri.scheme === 'file')
    .map(({ uri }) => uri.fsPath);
  // By name first, so that a path outside is never touched; then through its links.
  if (!folders.some((folder) => isInside(folder, path))) return false;
  const real = followed(path);
  return real === undefined || folders.some((folder) => isInside(followed(folder) ?? folder, real));
}

function resolveIn(folder: vscode.Uri, listed: string): string {
  return folder.scheme === 'file'
    ? resolve(folder.fsPath, listed)
    : pathOf(folder.with({ path: posix.resolve(folder.path, listed), query: '' }));
}

/** Files on disk by pages, and those of other file systems whole. */
export const WORKSPACE_FILES: KernelFiles = {
  *open(path): Job<ByteSource> {
    return isUri(path) ? yield* waitFor(readWhole(path)) : openOnDisk(path);
  },

  candidates(listed, metaKernel) {
    const uri = uriOf(metaKernel);
    const workspace = vscode.workspace.getWorkspaceFolder(uri) ?? vscode.workspace.workspaceFolders?.[0];
    // A Git revision's neighbours are those of the working tree.
    const beside = uri.scheme === 'git' ? vscode.Uri.file(dirname(uri.fsPath)) : folderOf(uri);
    return [beside, ...(workspace ? [workspace.uri] : [])].map((folder) => resolveIn(folder, withSlashes(listed)));
  },

  requireReachable(path) {
    if (vscode.workspace.isTrusted || isInWorkspace(path)) return;
    const message = `${printable(path)} lies outside the workspace, where a meta-kernel cannot reach in Restricted Mode. Trust the workspace, or add the file with "Add kernel…".`;
    throw new KernelError('untrusted-path', message, { path });
  },
};
