import * as vscode from 'vscode';
import { fileName } from '../../core/containers/byte-source';
import type { Connection } from '../../viewer/connection';
import type { Navigation } from '../../viewer/navigation';
import type { Session } from '../../viewer/session';
import { gitCounterpart } from '../git';
import { selectionOf } from '../paths';
import { openInViewer, VIEW_TYPE } from './editor-actions';
import { FolderPanels } from './folders';
import { GitDiffs } from './git-diff';
import { attachViewer } from './panel';
import type { Sessions } from './sessions';
import { handBackSourceCode } from './source-code';
import { watchFiles } from './watch';

interface KernelDocument extends vscode.CustomDocument {
  session: Session;
}

interface Editor {
  uri: vscode.Uri;
  panel: vscode.WebviewPanel;
  connection: Connection;
}

/** The custom editors that are open. */
export class Editors implements vscode.CustomReadonlyEditorProvider<KernelDocument> {
  readonly folders: FolderPanels;
  private readonly editors = new Set<Editor>();
  private readonly diffs = new GitDiffs<Editor>();
  /** Where to go in each editor that is still opening. */
  private readonly waiting = new Map<string, Navigation>();

  constructor(
    private readonly extensionUri: vscode.Uri,
    readonly sessions: Sessions,
  ) {
    this.folders = new FolderPanels(extensionUri, sessions);
  }

  register(): vscode.Disposable {
    // A hidden editor stays alive so that its export or check goes on.
    const options = { supportsMultipleEditorsPerDocument: true, webviewOptions: { retainContextWhenHidden: true } };
    return vscode.Disposable.from(
      vscode.window.registerCustomEditorProvider(VIEW_TYPE, this, options),
      this.folders.register(),
    );
  }

  openCustomDocument(uri: vscode.Uri): KernelDocument {
    const lease = this.sessions.lease(uri);
    const resources = vscode.Disposable.from(watchFiles(lease.session), lease);
    return { uri, session: lease.session, dispose: () => void resources.dispose() };
  }

  resolveCustomEditor({ uri, session }: KernelDocument, panel: vscode.WebviewPanel): void {
    const key = uri.toString();
    const connection = attachViewer(panel, session, this.extensionUri);
    // The file may be open alone beside it, under the same name.
    if (selectionOf(uri)) panel.title = `Set with ${fileName(uri.path)}`;
    const editor: Editor = { uri, panel, connection };
    this.editors.add(editor);
    panel.onDidDispose(() => this.editors.delete(editor));

    void this.diffs.completedBy(editor).then((diff) => {
      if (diff && this.editors.has(diff.later))
        diff.later.connection.navigate({ tab: 'Compare', counterpart: gitCounterpart(diff.earlier.uri) });
    });
    const navigation = this.waiting.get(key);
    this.waiting.delete(key);
    if (navigation) connection.navigate(navigation);
    else void handBackSourceCode(uri, panel, this.sessions.files);
  }

  get sampleUri(): vscode.Uri {
    return vscode.Uri.joinPath(this.extensionUri, 'media', 'de421-sample.bsp');
  }

  /** The file of the viewer that has the focus. */
  get activeUri(): vscode.Uri | undefined {
    const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
    return input instanceof vscode.TabInputCustom && input.viewType === VIEW_TYPE ? input.uri : undefined;
  }

  /** Opens a file's viewer, or brings it forward, at a tab. */
  async show(uri: vscode.Uri, navigation: Navigation): Promise<void> {
    const editor = this.find(uri);
    if (editor) {
      editor.panel.reveal();
      return editor.connection.navigate(navigation);
    }
    this.waiting.set(uri.toString(), navigation);
    await openInViewer(uri);
  }

  /** As `show`, but only in a viewer that is open, and without taking the focus. */
  update(uri: vscode.Uri, navigation: Navigation): void {
    this.find(uri)?.connection.navigate(navigation);
  }

  private find(uri: vscode.Uri): Editor | undefined {
    const own = [...this.editors].filter((editor) => editor.uri.toString() === uri.toString());
    return own.find(({ panel }) => panel.active) ?? own.find(({ panel }) => panel.visible) ?? own.at(0);
  }
}
