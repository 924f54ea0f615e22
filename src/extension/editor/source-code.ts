// Scripts for bc and XMOS sources share their extensions with CKs, and belong in the text editor.
import * as vscode from 'vscode';
import { asKernelError } from '../../core/base/errors';
import { type Job, runInSlices } from '../../core/base/job';
import { isSourceCode } from '../../core/tools/language/foreign-text';
import { pathOf } from '../paths';
import type { WorkspaceFiles } from '../workspace-files';

const SHARED_EXTENSION = /\.(bc|xc)$/i;
/** No source is longer, and a file with no path on disk would be read whole once more. */
const MAX_SOURCE_BYTES = 1024 * 1024;

function* holdsSourceCode(path: string, files: WorkspaceFiles): Job<boolean> {
  if ((yield* files.stat(path)).size > MAX_SOURCE_BYTES) return false;
  const source = yield* files.open(path);
  try {
    return yield* isSourceCode(source);
  } finally {
    source.close();
  }
}

/** Puts the text editor in a viewer's place, if its file is source code. A file that cannot be read stays, with its error. */
export async function handBackSourceCode(
  uri: vscode.Uri,
  panel: vscode.WebviewPanel,
  files: WorkspaceFiles,
): Promise<void> {
  if (!SHARED_EXTENSION.test(uri.path)) return;
  const { viewColumn } = panel;
  if (
    (await runInSlices(holdsSourceCode(pathOf(uri), files), { isCancelled: () => false }).catch(asKernelError)) !== true
  )
    return;
  await vscode.commands.executeCommand('vscode.openWith', uri, 'default', viewColumn);
  panel.dispose();
}
