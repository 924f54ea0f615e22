import * as vscode from 'vscode';
import { plainText } from '../dialogs';
import type { Editors } from '../editor/editors';
import { givenUri } from './arguments';

/** The workspace's folders, then any other. With just one, there is nothing to ask. */
async function pickFolder(): Promise<vscode.Uri | undefined> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 1) return folders[0].uri;
  const title = 'Browse kernels';
  const items = [
    ...folders.map(({ name, uri }) => ({ label: plainText(name), uri })),
    { label: 'Another folder…', uri: undefined },
  ];
  const picked = folders.length > 0 ? await vscode.window.showQuickPick(items, { title }) : items[0];
  if (!picked || picked.uri) return picked?.uri;
  return (await vscode.window.showOpenDialog({ title, canSelectFiles: false, canSelectFolders: true }))?.[0];
}

export async function browseKernels({ folders }: Editors, argument?: unknown): Promise<void> {
  const folder = givenUri(argument) ?? (await pickFolder());
  if (folder) folders.show(folder);
}
