// The files that an assistant may read: those inside the workspace, whether or not it is trusted.
import * as vscode from 'vscode';
import { KernelError } from '../../core/base/errors';
import { printable } from '../../core/base/format';
import type { Job } from '../../core/base/job';
import { isUri } from '../../core/containers/byte-source';
import { isInsideAny } from '../../core/containers/file-system';
import { rootOf, withSlashes } from '../../core/containers/paths';
import type { KernelFiles } from '../../core/set/members';
import { pathOf, uriOf } from '../paths';

const workspaceFolders = (): readonly vscode.WorkspaceFolder[] => vscode.workspace.workspaceFolders ?? [];

/** The same files, with every read held to the workspace and to the constants that ship with the extension. */
export function insideWorkspace(files: KernelFiles, constantsPath: string): KernelFiles {
  function requireReachable(path: string): void {
    const folders = workspaceFolders().map(({ uri }) => pathOf(uri));
    if (path === constantsPath || isInsideAny(files, folders, path)) return;
    const message = `${printable(path)} lies outside the workspace, or is a link that leads out of it, and these tools read only inside it. Ask the user to add its real folder to the workspace.`;
    throw new KernelError('untrusted-path', message, { path });
  }
  function* reading<T>(path: string, read: () => Job<T>): Job<T> {
    requireReachable(path);
    return yield* read();
  }
  return {
    open: (path) => reading(path, () => files.open(path)),
    stat: (path) => reading(path, () => files.stat(path)),
    list: (folder) => reading(folder, () => files.list(folder)),
    resolve: (folder, path) => files.resolve(folder, path),
    realPath: (path) => files.realPath(path),
    candidates: (listed, metaKernel) => files.candidates(listed, metaKernel),
    requireReachable,
  };
}

/** A full path, a URI, or a path from the workspace's root. Among several roots, it starts with a root's name. */
export function fullPath(files: KernelFiles, typed: string): string {
  const folders = workspaceFolders();
  if (folders.length === 0)
    throw new KernelError('untrusted-path', 'No folder is open. Ask the user to open the one that has the kernels.');
  // Joining removes each `..`, which the test of reach relies on.
  if (isUri(typed)) return pathOf(vscode.Uri.joinPath(uriOf(typed), '.'));
  const slashed = withSlashes(typed);
  if (folders.length === 1 || rootOf(typed)) return files.resolve(pathOf(folders[0].uri), slashed);
  const [first, ...rest] = slashed.split('/');
  const root = folders.find(({ name }) => name === first);
  if (root) return files.resolve(pathOf(root.uri), ['.', ...rest].join('/'));
  const names = folders.map(({ name }) => printable(name)).join(', ');
  throw new KernelError(
    'bad-argument',
    `The workspace has several folders. Start the path with one of ${names}, or give it in full.`,
  );
}
