import * as vscode from 'vscode';
import { waitFor } from '../core/base/job';
import { KernelIndex } from '../core/tools/catalogue/kernel-index';
import { pathOf } from './paths';
import type { WorkspaceFiles } from './workspace-files';

/** Cached in the workspace's own storage, which VS Code removes with the workspace. */
export function workspaceIndex(files: WorkspaceFiles, context: vscode.ExtensionContext): KernelIndex {
  const folder = context.storageUri ?? context.globalStorageUri;
  return new KernelIndex(files, files.checksums, {
    path: pathOf(folder),
    *write(path, content) {
      // If this fails, so does the write, with an error.
      yield* waitFor(Promise.allSettled([vscode.workspace.fs.createDirectory(folder)]));
      yield* files.writeFile(path, content, []);
    },
  });
}
