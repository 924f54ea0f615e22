import * as vscode from 'vscode';
import type { Session } from '../../viewer/session';
import { folderOf, pathOf, uriOf } from '../paths';

const MAX_FOLDERS = 64;
/** A file being written changes many times. */
const QUIET_MILLISECONDS = 300;

/** Reloads a session when one of its files changes, appears or goes. */
export function watchFiles(session: Session): vscode.Disposable {
  const watchers = new Map<string, vscode.Disposable>();
  let paths = new Set([session.path]);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isDisposed = false;

  async function reloadIfChanged(path: string): Promise<void> {
    const snapshot = await session.current().catch(() => undefined);
    const source =
      snapshot?.set.members.find((member) => member.path === path)?.source ??
      (snapshot?.counterpart?.path === path ? snapshot.counterpart : undefined);
    if (!source?.hasChanged || snapshot?.hasChanged()) session.reload();
  }

  function onEvent(uri: vscode.Uri): void {
    if (!paths.has(pathOf(uri))) return;
    clearTimeout(timer);
    timer = setTimeout(() => void reloadIfChanged(pathOf(uri)), QUIET_MILLISECONDS);
  }

  async function update(): Promise<void> {
    const snapshot = await session.current().catch(() => undefined);
    const members = snapshot?.set.members.filter(({ error }) => error?.code !== 'untrusted-path') ?? [];
    paths = new Set([session.path, ...members.map(({ path }) => path)]);
    if (snapshot?.counterpart) paths.add(snapshot.counterpart.path);
    const folders = new Map([...paths].map((path) => [path.replace(/[^\\/]*$/, ''), path]));
    for (const [folder, path] of folders) {
      if (isDisposed || watchers.has(folder) || watchers.size === MAX_FOLDERS) continue;
      const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folderOf(uriOf(path)), '*'));
      for (const subscribe of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) subscribe(onEvent);
      watchers.set(folder, watcher);
    }
  }

  void update();
  const unsubscribe = session.onChange(() => void update());
  return new vscode.Disposable(() => {
    isDisposed = true;
    clearTimeout(timer);
    unsubscribe();
    for (const watcher of watchers.values()) watcher.dispose();
  });
}
