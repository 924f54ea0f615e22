import * as vscode from 'vscode';
import type { KernelError } from '../core/base/errors';
import type { ErrorLog } from '../reports/internal-errors';
import { plainText } from './dialogs';

const CHANNEL_NAME = 'SPICE Kernel Viewer';

/** Made by the first internal error, so that the Output view lists no empty channel. */
let channel: vscode.OutputChannel | undefined;

export const ERROR_LOG: ErrorLog & vscode.Disposable = {
  where: `in the Output view, under "${CHANNEL_NAME}"`,
  write(report) {
    channel ??= vscode.window.createOutputChannel(CHANNEL_NAME);
    channel.appendLine(`${new Date().toISOString()} ${report}\n`);
  },
  dispose() {
    channel?.dispose();
    channel = undefined;
  },
};

/** Shows an error as a notification. That of an internal error leads to its stack. */
export async function notifyError({ code, message }: KernelError): Promise<void> {
  if (code === 'cancelled') return;
  const actions = code === 'internal-error' ? ['Show details'] : [];
  if (await vscode.window.showErrorMessage(plainText(message), ...actions)) channel?.show();
}
