// A trajectory's file may have any extension, so the text editor's title bar offers the viewer by what the file holds.
import * as vscode from 'vscode';
import { fileName } from '../../core/containers/byte-source';
import { encodingOfText } from '../../core/containers/encoded/forms';
import { HEAD_BYTES } from '../../core/containers/identify';

const holdsTrajectory = (document: vscode.TextDocument): boolean =>
  !document.isUntitled &&
  encodingOfText(
    document.getText(new vscode.Range(document.positionAt(0), document.positionAt(HEAD_BYTES))).trimStart(),
  ) !== undefined;

export function offerViewerForTrajectories(): vscode.Disposable {
  const update = (): void => {
    const documents = vscode.window.visibleTextEditors.map(({ document }) => document);
    // Of a file's address, only its name is the same here and in a remote window's menus.
    const names = documents.filter(holdsTrajectory).map(({ uri }) => fileName(uri.path));
    void vscode.commands.executeCommand('setContext', 'spiceKernel.trajectoryFiles', names);
  };
  update();
  return vscode.Disposable.from(
    vscode.window.onDidChangeVisibleTextEditors(update),
    vscode.workspace.onDidSaveTextDocument(update),
  );
}
