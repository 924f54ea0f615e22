import * as vscode from 'vscode';
import type { Platform } from '../../platform/platform';
import type { EditorActions } from '../../viewer/host';
import { LOADED_EXTENSIONS, pathOf, selectionOf, uriOf } from '../paths';
import { browseForKernels, findKernels, folderNear, plainText } from '../dialogs';
import type { StoredSets } from './stored-sets';
import type { TextDifference } from './text-difference';

export const VIEW_TYPE = 'spiceKernel.viewer';

export async function openInViewer(uri: vscode.Uri): Promise<void> {
  await vscode.commands.executeCommand('vscode.openWith', uri, VIEW_TYPE);
}

export function editorActions(
  uri: vscode.Uri,
  platform: Platform,
  sets: StoredSets,
  differences: TextDifference,
): EditorActions {
  return {
    pickKernels: async () => (await browseForKernels('Add kernels to the set', uri, true))?.map(pathOf),

    async pickFolder(title) {
      const options = {
        title: plainText(title),
        canSelectFiles: false,
        canSelectFolders: true,
        defaultUri: folderNear(uri),
      };
      const folder = (await vscode.window.showOpenDialog(options))?.[0];
      return folder && (folder.scheme === 'file' ? folder.fsPath : folder.path);
    },

    async pickOutput(name, kind) {
      const folder = folderNear(uri);
      const defaultUri = folder && vscode.Uri.joinPath(folder, name);
      const look = name.includes('.')
        ? { filters: { [kind]: name.split('.').slice(-1) } }
        : { title: 'Name the new folder' };
      const chosen = await vscode.window.showSaveDialog({ defaultUri, ...look });
      return chosen && pathOf(chosen);
    },

    findKernels: async () => (await findKernels(LOADED_EXTENSIONS)).map(pathOf),
    writeFile: platform.writeFile,
    writeFolder: platform.writeFolder,
    rememberSet: (choice) => sets.remember(pathOf(uri), choice, selectionOf(uri)),
    async openSet(paths) {
      const uris = paths.map(uriOf);
      await vscode.commands.executeCommand('spiceKernel.openAsSet', { uri: uris[0], tab: 'Segments' }, uris);
    },
    openKernel: (path) => openInViewer(uriOf(path)),

    async openText(path, line) {
      const selection = line === undefined ? undefined : new vscode.Range(line - 1, 0, line - 1, 0);
      await vscode.commands.executeCommand('vscode.openWith', uriOf(path), 'default', { selection });
    },

    async reopenWith() {
      await vscode.commands.executeCommand('workbench.action.reopenWithEditor');
    },

    async compareWithAnother() {
      await vscode.commands.executeCommand('spiceKernel.compareKernels', uri);
    },

    showTextDifference: (before, after) => differences.show(before, after),
    copy: async (text) => vscode.env.clipboard.writeText(text),
  };
}
