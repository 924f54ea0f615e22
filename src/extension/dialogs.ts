import * as vscode from 'vscode';
import { printable } from '../core/base/format';
import { folderOf, inBothCases, LOADED_EXTENSIONS } from './paths';

/** Several times the largest set. "Browse…" reaches any beyond. */
const MAX_FOUND = 25_000;

/** A folder on disk near a file, for a dialog to start in. */
export function folderNear(uri: vscode.Uri | undefined): vscode.Uri | undefined {
  const isOwn = uri && (uri.scheme === 'file' || vscode.workspace.getWorkspaceFolder(uri));
  return isOwn ? folderOf(uri) : vscode.workspace.workspaceFolders?.[0]?.uri;
}

export function browseForKernels(
  title: string,
  near: vscode.Uri | undefined,
  canSelectMany = false,
): Thenable<vscode.Uri[] | undefined> {
  const kernels = inBothCases([...LOADED_EXTENSIONS, 'tm', 'mk']);
  return vscode.window.showOpenDialog({
    title,
    canSelectMany,
    defaultUri: folderNear(near),
    filters: { 'SPICE kernels': kernels, 'All files': ['*'] },
  });
}

/** The workspace's kernels that have these extensions, in order of path. */
export async function findKernels(extensions: string[]): Promise<vscode.Uri[]> {
  const found = await vscode.workspace.findFiles(
    `**/*.{${inBothCases(extensions).join(',')}}`,
    '**/{node_modules,.git,.terraform}/**',
    MAX_FOUND,
  );
  return found.sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** VS Code reads `[…](…)` as a link in notifications and prompts, and `$(…)` as an icon; a zero-width space stops both. */
export const plainText = (text: string): string => printable(text).replace(/([\]$])\(/g, '$1\u200b(');
