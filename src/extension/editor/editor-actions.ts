import { extname } from 'node:path';
import * as vscode from 'vscode';
import { isUri } from '../../core/containers/byte-source';
import { KernelError } from '../../core/base/errors';
import { formatBytes, printable } from '../../core/base/format';
import { type Job, waitFor } from '../../core/base/job';
import { LIMITS } from '../../core/base/limits';
import { writeSafely } from '../../platform/node/safe-write';
import type { EditorActions, FileContent } from '../../viewer/host';
import { browseForKernels, findKernels, folderNear } from '../dialogs';
import { BINARY_EXTENSIONS, pathOf, TEXT_EXTENSIONS, uriOf } from '../paths';
import { plainText } from '../plain-text';
import type { StoredSets } from './stored-sets';
import type { TextDifference } from './text-difference';

export const VIEW_TYPE = 'spiceKernel.viewer';

export async function openInViewer(uri: vscode.Uri): Promise<void> {
  await vscode.commands.executeCommand('vscode.openWith', uri, VIEW_TYPE);
}

/** Other file systems take a file only whole. */
function* writeWhole(path: string, content: FileContent, protect: readonly string[]): Job<void> {
  const refusal = (problem: string): KernelError =>
    new KernelError('write-failed', `${printable(path)} was not written: ${problem}.`, { path });
  if (protect.includes(path)) throw refusal('it is one of the kernels being read. Choose another name');
  const chunks: Buffer[] = [];
  let size = 0;
  yield* content((chunk) => {
    size += chunks[chunks.push(Buffer.from(chunk)) - 1].length;
    if (size > LIMITS.inMemoryKernelBytes)
      throw refusal(
        `the limit for a file with no path on disk is ${formatBytes(LIMITS.inMemoryKernelBytes)}. Save it to disk`,
      );
  });
  try {
    yield* waitFor(vscode.workspace.fs.writeFile(uriOf(path), Buffer.concat(chunks)));
  } catch (error) {
    throw refusal(`${printable(String(error))}. Choose another place`);
  }
}

export function editorActions(uri: vscode.Uri, sets: StoredSets, differences: TextDifference): EditorActions {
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
      const chosen = await vscode.window.showSaveDialog({ defaultUri, filters: { [kind]: [extname(name).slice(1)] } });
      return chosen && pathOf(chosen);
    },

    findKernels: async () => (await findKernels([...BINARY_EXTENSIONS, ...TEXT_EXTENSIONS])).map(pathOf),
    writeFile: (path, content, protect) => (isUri(path) ? writeWhole : writeSafely)(path, content, protect),
    rememberSet: (choice) => sets.remember(pathOf(uri), choice),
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
