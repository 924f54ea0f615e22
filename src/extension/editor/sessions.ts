import * as vscode from 'vscode';
import type { KernelIndex } from '../../core/tools/catalogue/kernel-index';
import type { Host } from '../../viewer/host';
import { Session } from '../../viewer/session';
import { editorActions } from './editor-actions';
import { ERROR_LOG } from '../error-log';
import { pathOf, selectionOf } from '../paths';
import { readSettings, SETTINGS_SECTION } from '../settings';
import { StoredAnswers } from './stored-answers';
import { StoredSets } from './stored-sets';
import { TextDifference } from './text-difference';
import type { WorkspaceFiles } from '../workspace-files';

export interface Lease extends vscode.Disposable {
  session: Session;
}

/** One session for each file or selection in use, shared by its editors and by commands, and closed after the last of them. */
export class Sessions implements vscode.Disposable {
  private readonly open = new Map<string, { session: Session; users: number }>();
  private readonly sets: StoredSets;
  private readonly answers: StoredAnswers;
  private readonly differences = new TextDifference();
  private readonly subscriptions = vscode.Disposable.from(
    this.differences,
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.open.forEach(({ session }) => session.reload())),
    vscode.workspace.onDidChangeConfiguration(
      (event) =>
        event.affectsConfiguration(SETTINGS_SECTION) &&
        this.open.forEach(({ session }) => session.announce('settings')),
    ),
  );

  constructor(
    readonly files: WorkspaceFiles,
    readonly index: KernelIndex,
    storage: vscode.Memento,
    private readonly constantsPath: string,
  ) {
    this.sets = new StoredSets(storage, constantsPath);
    this.answers = new StoredAnswers(storage);
  }

  lease(uri: vscode.Uri, { isFolder = false } = {}): Lease {
    const key = `${selectionOf(uri) ?? ''} ${pathOf(uri)}`;
    const entry = this.open.get(key) ?? { session: this.start(uri, isFolder), users: 0 };
    this.open.set(key, entry);
    entry.users++;
    const dispose = (): void => {
      if (--entry.users > 0) return;
      this.open.delete(key);
      entry.session.close();
    };
    return { session: entry.session, dispose };
  }

  async use<T>(uri: vscode.Uri, work: (session: Session) => Promise<T>): Promise<T> {
    const lease = this.lease(uri);
    try {
      return await work(lease.session);
    } finally {
      lease.dispose();
    }
  }

  dispose(): void {
    this.subscriptions.dispose();
    for (const { session } of this.open.values()) session.close();
  }

  private start(uri: vscode.Uri, isFolder: boolean): Session {
    const host: Host = {
      files: this.files,
      index: this.index,
      folders: isFolder ? [pathOf(uri)] : [],
      answers: this.answers,
      settings: readSettings,
      errorLog: ERROR_LOG,
      constantsPath: this.constantsPath,
      checksums: this.files.checksums,
      editor: editorActions(uri, this.files, this.sets, this.differences),
    };
    return new Session(host, pathOf(uri), this.sets.recall(pathOf(uri), selectionOf(uri)));
  }
}
