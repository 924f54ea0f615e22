import * as vscode from 'vscode';
import type { Navigation } from '../../viewer/navigation';
import { openInViewer } from '../editor/editor-actions';
import type { Editors } from '../editor/editors';
import { chooseKernel, givenUri, pickKernel } from './arguments';

export const openSample = (editors: Editors): Promise<void> => openInViewer(editors.sampleUri);

export async function openViewer(editors: Editors, argument?: unknown): Promise<void> {
  const uri =
    givenUri(argument) ??
    editors.activeUri ??
    vscode.window.activeTextEditor?.document.uri ??
    (await pickKernel('Pick a kernel'));
  if (uri) await openInViewer(uri);
}

/** A command whose form or result is a tab of the viewer. */
const showing =
  (navigation: Navigation) =>
  async (editors: Editors, argument?: unknown): Promise<void> => {
    const uri = await chooseKernel(editors, argument);
    if (uri) await editors.show(uri, navigation);
  };

export const checkKernel = showing({ tab: 'Health', startCheck: true });
export const exportStates = showing({ tab: 'Export', exportOf: 'state' });
export const extractSubset = showing({ tab: 'Subset' });
