// The panels that show a folder's kernels.
import * as vscode from 'vscode';
import { shownName } from '../../core/containers/byte-source';
import { hasKernelExtension } from '../../core/tools/catalogue/entry';
import type { KernelIndex } from '../../core/tools/catalogue/kernel-index';
import { isIgnoredPath } from '../../core/tools/catalogue/walk';
import { pathOf, uriOf } from '../paths';
import { attachViewer } from './panel';
import type { Sessions } from './sessions';

const VIEW_TYPE = 'spiceKernel.folder';
/** A download or a checkout changes many files in a row. */
const QUIET_MILLISECONDS = 1000;

/** A subfolder that is moved, added or deleted is one event, which names none of its files. */
function watchFolder(folder: vscode.Uri, index: KernelIndex, onChange: () => void): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, '**/*'));
  let timer: ReturnType<typeof setTimeout> | undefined;
  const changeIf = (matters: boolean): void => {
    if (!matters) return;
    clearTimeout(timer);
    timer = setTimeout(onChange, QUIET_MILLISECONDS);
  };
  const isNewFolder = async (uri: vscode.Uri): Promise<boolean> =>
    !isIgnoredPath(uri.path.slice(folder.path.length)) &&
    vscode.workspace.fs.stat(uri).then(
      ({ type }) => (type & vscode.FileType.Directory) !== 0,
      () => false,
    );
  watcher.onDidCreate(async (uri) => changeIf(hasKernelExtension(uri.path) || (await isNewFolder(uri))));
  watcher.onDidChange((uri) => changeIf(hasKernelExtension(uri.path)));
  watcher.onDidDelete((uri) =>
    changeIf(hasKernelExtension(uri.path) || index.hasKernelAt(pathOf(folder), pathOf(uri))),
  );
  return vscode.Disposable.from(watcher, { dispose: () => clearTimeout(timer) });
}

export class FolderPanels implements vscode.WebviewPanelSerializer {
  private readonly panels = new Map<string, vscode.WebviewPanel>();

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly sessions: Sessions,
  ) {}

  register(): vscode.Disposable {
    return vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, this);
  }

  show(folder: vscode.Uri): void {
    const open = this.panels.get(pathOf(folder));
    if (open) return open.reveal();
    const title = `Kernels in ${shownName(folder.path)}`;
    const options = { retainContextWhenHidden: true };
    this.attach(folder, vscode.window.createWebviewPanel(VIEW_TYPE, title, vscode.ViewColumn.Active, options));
  }

  /** The page stores its folder with its place. */
  async deserializeWebviewPanel(panel: vscode.WebviewPanel, state?: { place?: { folder?: unknown } }): Promise<void> {
    const folder = state?.place?.folder;
    if (typeof folder === 'string') this.attach(uriOf(folder), panel);
    else panel.dispose();
  }

  private attach(folder: vscode.Uri, panel: vscode.WebviewPanel): void {
    const path = pathOf(folder);
    const lease = this.sessions.lease(folder, { isFolder: true });
    const { session } = lease;
    const watcher = watchFolder(folder, this.sessions.index, () => session.reload());
    this.panels.set(path, panel);
    panel.onDidDispose(() => {
      this.panels.delete(path);
      watcher.dispose();
      lease.dispose();
    });
    attachViewer(panel, session, this.extensionUri);
  }
}
