import * as vscode from 'vscode';
import type { Platform } from '../platform/platform';
import { ownError } from '../reports/internal-errors';
import { registerTools } from './assistant/register';
import { browseKernels } from './commands/browse-kernels';
import { compareKernels } from './commands/compare-kernels';
import { convertTime } from './commands/convert-time';
import { evaluateOrientation } from './commands/evaluate-orientation';
import { evaluateState } from './commands/evaluate-state';
import { findEvents } from './commands/find-events';
import { addKernel, openAsSet } from './commands/kernel-sets';
import { look } from './commands/look';
import { checkKernel, exportStates, extractSubset, openSample, openViewer } from './commands/open';
import { Editors } from './editor/editors';
import { Sessions } from './editor/sessions';
import { offerViewerForTrajectories } from './editor/trajectory-button';
import { ERROR_LOG } from './error-log';
import { workspaceIndex } from './kernel-index';
import { pathOf } from './paths';
import { registerLanguage } from './language/register';
import { workspaceFiles } from './workspace-files';

/** Starts the extension. Each entry calls this with the platform of its extension host. */
export function activateOn(platform: Platform, context: vscode.ExtensionContext): void {
  const constantsPath = pathOf(vscode.Uri.joinPath(context.extensionUri, 'media', 'constants.tpc'));
  const files = workspaceFiles(platform);
  const sessions = new Sessions(files, workspaceIndex(files, context), context.workspaceState, constantsPath);
  const editors = new Editors(context.extensionUri, sessions);
  const commands: Record<string, (editors: Editors, argument?: unknown, selection?: unknown) => Promise<unknown>> = {
    evaluateState,
    evaluateOrientation,
    look,
    convertTime,
    checkKernel,
    exportStates,
    findEvents,
    extractSubset,
    compareKernels,
    addKernel,
    openAsSet,
    browseKernels,
    openViewer,
    openSample,
  };
  context.subscriptions.push(
    sessions,
    ERROR_LOG,
    editors.register(),
    offerViewerForTrajectories(),
    registerTools(files, context.workspaceState, constantsPath),
    registerLanguage(sessions.files),
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(`spiceKernel.${name}`, (argument, selection) =>
        Promise.resolve()
          .then(() => run(editors, argument, selection))
          .catch((error: unknown) => {
            throw ownError(error, `the command "${name}"`, ERROR_LOG);
          }),
      ),
    ),
  );
}
