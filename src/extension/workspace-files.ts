// The files that VS Code can reach, and those of them that a meta-kernel may.
import * as vscode from 'vscode';
import { KernelError } from '../core/base/errors';
import { printable } from '../core/base/format';
import { waitFor } from '../core/base/job';
import { isUri } from '../core/containers/byte-source';
import { type FileSystem, isInsideAny } from '../core/containers/file-system';
import { withSlashes } from '../core/containers/paths';
import type { KernelFiles } from '../core/set/members';
import type { Platform } from '../platform/platform';
import { type FileStore, wholeFiles, type WholeFiles } from '../platform/web/whole-files';
import { gitVersionOf } from './git';
import { folderOf, pathOf, uriOf } from './paths';

export type WorkspaceFiles = Platform & KernelFiles;

const { File, Directory, SymbolicLink } = vscode.FileType;

const WORKSPACE_STORE: FileStore = {
  async stat(path) {
    const { type, size, mtime } = await vscode.workspace.fs.stat(uriOf(path));
    return { isFile: (type & File) !== 0, size, modified: mtime };
  },
  read: (path) => vscode.workspace.fs.readFile(uriOf(path)),
  write: (path, bytes) => vscode.workspace.fs.writeFile(uriOf(path), bytes),
  list: async (folder) =>
    (await vscode.workspace.fs.readDirectory(uriOf(folder))).map(([name, type]) => ({
      name,
      kind: type & File ? 'file' : type & Directory ? 'folder' : 'other',
      isLink: (type & SymbolicLink) !== 0,
    })),
  resolve(folder, path) {
    const start = uriOf(folder).with({ query: '', ...(path.startsWith('/') && { path: '/' }) });
    return pathOf(vscode.Uri.joinPath(start, path));
  },
  isMissing: (error) =>
    error instanceof vscode.FileSystemError && ['FileNotFound', 'FileNotADirectory'].includes(error.code),
};

/** Every file of the workspace, through VS Code's own file system. */
export const WHOLE_FILES = wholeFiles(WORKSPACE_STORE);

/** A file on disk goes through `platform`, and one of any other file system through VS Code. */
export function workspaceFiles(platform: Platform): WorkspaceFiles {
  const owner = (path: string): WholeFiles => (isUri(path) ? WHOLE_FILES : platform);
  return {
    *open(path) {
      const version = path.startsWith('git:') && (yield* waitFor(gitVersionOf(uriOf(path))));
      return yield* version && platform.openGitVersion
        ? platform.openGitVersion(path, version)
        : owner(path).open(path);
    },
    stat: (path) => owner(path).stat(path),
    list: (folder) => owner(folder).list(folder),
    resolve: (folder, path) => owner(folder).resolve(folder, path),
    realPath: (path) => owner(path).realPath(path),
    writeFile: (path, content, protect) => owner(path).writeFile(path, content, protect),
    writeFolder: (path, files) => owner(path).writeFolder(path, files),
    checksums: (source) => platform.checksums(source),

    candidates: (listed, metaKernel) =>
      startingFolders(uriOf(metaKernel)).map((folder) => owner(folder).resolve(folder, withSlashes(listed))),

    requireReachable(path) {
      if (vscode.workspace.isTrusted || isInWorkspace(platform, path)) return;
      const message = `${printable(path)} lies outside the workspace, where a meta-kernel cannot reach in Restricted Mode. Trust the workspace, or add the file with "Add kernel…".`;
      throw new KernelError('untrusted-path', message, { path });
    },
  };
}

/** A meta-kernel's relative paths start beside it, or else at the workspace's root. */
function startingFolders(metaKernel: vscode.Uri): string[] {
  const workspace = vscode.workspace.getWorkspaceFolder(metaKernel) ?? vscode.workspace.workspaceFolders?.[0];
  // A Git revision's neighbours are those of the working tree.
  const beside = folderOf(metaKernel.scheme === 'git' ? vscode.Uri.file(metaKernel.fsPath) : metaKernel);
  return [beside, ...(workspace ? [workspace.uri] : [])].map(pathOf);
}

function isInWorkspace(disk: FileSystem, path: string): boolean {
  if (isUri(path)) return vscode.workspace.getWorkspaceFolder(uriOf(path)) !== undefined;
  const folders = (vscode.workspace.workspaceFolders ?? [])
    .filter(({ uri }) => uri.scheme === 'file')
    .map(({ uri }) => uri.fsPath);
  return isInsideAny(disk, folders, path);
}
