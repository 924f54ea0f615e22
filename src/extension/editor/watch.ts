import * as vscode from 'vscode';
import { type WatchFolder, watchSession } from '../../viewer/file-changes';
import type { Session } from '../../viewer/session';
import { watchGitVersion } from '../git';
import { pathOf, uriOf } from '../paths';

const watchFolder: WatchFolder = (folder, onChange) => {
  // The folder of a version in Git still names the file and the revision, in its query.
  if (folder.startsWith('git:')) return watchGitVersion(uriOf(folder), onChange);
  const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(uriOf(folder), '*'));
  for (const subscribe of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) {
    subscribe((uri) => onChange(pathOf(uri)));
  }
  return () => void watcher.dispose();
};

/** Reloads a session when VS Code reports that one of its files has changed, appeared or gone. */
export const watchFiles = (session: Session): vscode.Disposable =>
  new vscode.Disposable(watchSession(session, watchFolder));
