import * as vscode from 'vscode';
import { fileName } from '../../core/containers/byte-source';
import type { Editors } from '../editor/editors';
import { pathOf } from '../paths';
import { chooseKernel, pickKernel, selectedUris } from './arguments';

/** The part of the built-in Git extension's API that is used here. */
interface Git {
  getAPI(version: 1): {
    getRepository(uri: vscode.Uri): unknown;
    toGitUri(uri: vscode.Uri, revision: string): vscode.Uri;
  };
}

async function committedVersion(uri: vscode.Uri): Promise<vscode.Uri | undefined> {
  try {
    const git = (await vscode.extensions.getExtension<Git>('vscode.git')?.activate())?.getAPI(1);
    return uri.scheme === 'file' && git?.getRepository(uri) ? git.toGitUri(uri, 'HEAD') : undefined;
  } catch {
    // Git is turned off, or not installed.
    return undefined;
  }
}

/** Of two selected files the first is the earlier; otherwise the picked one is. */
export async function compareKernels(editors: Editors, argument?: unknown, selection?: unknown): Promise<void> {
  const selected = selectedUris(selection);
  if (selected.length > 2)
    return void vscode.window.showErrorMessage(`${selected.length} files are selected. Select two kernels to compare.`);
  const later = selected.length === 2 ? selected[1] : await chooseKernel(editors, argument);
  if (!later) return;
  const committed = selected.length === 2 ? undefined : await committedVersion(later);
  const first = committed ? [{ label: 'Last committed version', description: 'Git HEAD', value: committed }] : [];
  const earlier =
    selected.length === 2 ? selected[0] : await pickKernel('Pick the kernel to compare with', later, first);
  if (!earlier) return;
  const path = pathOf(earlier);
  const isNamesake = fileName(path) === fileName(pathOf(later));
  const name =
    earlier === committed
      ? `${fileName(path)} (HEAD)`
      : isNamesake
        ? vscode.workspace.asRelativePath(earlier)
        : fileName(path);
  await editors.show(later, { tab: 'Compare', counterpart: { path, name } });
}
