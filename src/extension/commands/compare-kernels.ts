import * as vscode from 'vscode';
import { fileName } from '../../core/containers/byte-source';
import type { Editors } from '../editor/editors';
import { earlierVersions, gitCounterpart } from '../git';
import { pathOf } from '../paths';
import { chooseKernel, pickKernel, selectedUris } from './arguments';

/** The left side of the text editor's diff, if `later` is its right side. */
function leftSideOf(later: vscode.Uri): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const isShown = input instanceof vscode.TabInputTextDiff && input.modified.toString() === later.toString();
  return isShown ? input.original : undefined;
}

/** Of two selected files the first is the earlier, and in a diff the left one; otherwise the picked one is. */
export async function compareKernels(editors: Editors, argument?: unknown, selection?: unknown): Promise<void> {
  const selected = selectedUris(selection);
  if (selected.length > 2)
    return void vscode.window.showErrorMessage(`${selected.length} files are selected. Select two kernels to compare.`);
  const later = selected.length === 2 ? selected[1] : await chooseKernel(editors, argument);
  if (!later) return;
  const earlier =
    selected.length === 2
      ? selected[0]
      : (leftSideOf(later) ??
        (await pickKernel('Pick the kernel to compare with', later, await earlierVersions(later))));
  if (!earlier) return;
  const path = pathOf(earlier);
  const isNamesake = fileName(path) === fileName(pathOf(later));
  const name = isNamesake ? vscode.workspace.asRelativePath(earlier) : fileName(path);
  await editors.show(later, { tab: 'Compare', counterpart: gitCounterpart(earlier) ?? { path, name } });
}
