import * as vscode from 'vscode';
import { openInViewer } from '../editor/editor-actions';
import type { Editors } from '../editor/editors';
import { givenUri, pickKernel } from './arguments';

export const openSample = (editors: Editors): Promise<void> => openInViewer(editors.sampleUri);

export async function openViewer(editors: Editors, argument?: unknown): Promise<void> {
  const uri =
    givenUri(argument) ??
    editors.activeUri ??
    vscode.window.activeTextEditor?.document.uri ??
    (await pickKernel('Pick a kernel'));
  if (uri) await openInViewer(uri);
}
