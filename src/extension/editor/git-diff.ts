// A click on a changed kernel in Source Control opens a diff: two viewers in one tab. VS Code tells an extension of each
// viewer, in either order, but not of the diff.
import * as vscode from 'vscode';
import { isEarlier } from '../git';

interface Side {
  uri: vscode.Uri;
  panel: vscode.WebviewPanel;
}

const isOwnTab = ({ uri, panel }: Side): boolean =>
  vscode.window.tabGroups.all.some(({ viewColumn, activeTab }) => {
    const input = viewColumn === panel.viewColumn && activeTab?.input;
    return input instanceof vscode.TabInputCustom && input.uri.toString() === uri.toString();
  });

/** The paths say nothing, since a renamed file has two. But only a diff shows two viewers at once in one column. */
const areShownTogether = (a: Side, b: Side): boolean =>
  a.panel.visible && a.panel.viewColumn === b.panel.viewColumn && !isOwnTab(a) && a.uri.toString() !== b.uri.toString();

export class GitDiffs<T extends Side> {
  /** The viewers that may be the first side of a diff. */
  private readonly waiting = new Set<T>();

  /** Is told of every viewer that opens. Gives both sides, if this viewer completes a diff with a version in Git. */
  async completedBy(opened: T): Promise<{ earlier: T; later: T } | undefined> {
    // Compare takes no shapes, which are best seen side by side.
    if (isOwnTab(opened) || /\.bds$/i.test(opened.uri.path)) return undefined;
    const other = [...this.waiting].findLast((side) => areShownTogether(side, opened));
    if (!other) {
      this.waiting.add(opened);
      opened.panel.onDidDispose(() => this.waiting.delete(opened));
      return undefined;
    }
    this.waiting.delete(other);
    const [earlier, later] = (await isEarlier(opened.uri, other.uri)) ? [opened, other] : [other, opened];
    return earlier.uri.scheme === 'git' ? { earlier, later } : undefined;
  }
}
