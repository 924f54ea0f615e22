// A click on a changed kernel in Source Control opens a diff: two viewers in one tab. VS Code tells an extension of each
// viewer, in either order, but not of the diff.
import * as vscode from 'vscode';
import { revisionOf } from '../git';

interface Side {
  uri: vscode.Uri;
  panel: vscode.WebviewPanel;
}

const isOwnTab = ({ uri, panel }: Side): boolean =>
  vscode.window.tabGroups.all.some(({ viewColumn, activeTab }) => {
    const input = viewColumn === panel.viewColumn && activeTab?.input;
    return input instanceof vscode.TabInputCustom && input.uri.toString() === uri.toString();
  });

/** A commit is earlier than the index, and the index than the working tree. */
function recencyOf({ uri }: Side): number {
  const revision = revisionOf(uri);
  return revision === undefined ? 2 : revision === '' ? 1 : 0;
}

export class GitDiffs<T extends Side> {
  /** The viewer that opened last, if it can be one side of a diff. */
  private waiting?: T;

  /** Is told of every viewer that opens. Gives both sides, if this viewer completes a diff with a version in Git. */
  completedBy(opened: T): { earlier: T; later: T } | undefined {
    const other = this.waiting;
    this.waiting = undefined;
    if (isOwnTab(opened)) return undefined;
    if (other?.uri.path === opened.uri.path && other.uri.toString() !== opened.uri.toString()) {
      const [earlier, later] = [other, opened].sort((a, b) => recencyOf(a) - recencyOf(b));
      if (earlier.uri.scheme === 'git') return { earlier, later };
    }
    this.waiting = opened;
    opened.panel.onDidDispose(() => {
      if (this.waiting === opened) this.waiting = undefined;
    });
    return undefined;
  }
}
