// A click on a changed kernel in Source Control opens a diff: two viewers in one tab. VS Code tells an extension of each
// viewer, the left one first, but not of the diff.
import * as vscode from 'vscode';

interface Side {
  uri: vscode.Uri;
  panel: vscode.WebviewPanel;
}

const hasOwnTab = ({ uri }: Side): boolean =>
  vscode.window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .some(({ input }) => input instanceof vscode.TabInputCustom && input.uri.toString() === uri.toString());

export class GitDiffs {
  /** The viewer that opened last, if it can be the left side of a diff. */
  private waiting?: Side;

  /** Is told of every viewer that opens. Gives the left side's version, if this viewer is the right side. */
  leftSideOf(opened: Side): vscode.Uri | undefined {
    const left = this.waiting;
    const isRight = left?.uri.path === opened.uri.path && !hasOwnTab(left);
    this.waiting = !isRight && opened.uri.scheme === 'git' ? opened : undefined;
    if (this.waiting) opened.panel.onDidDispose(() => this.waiting === opened && (this.waiting = undefined));
    return isRight ? left.uri : undefined;
  }
}
