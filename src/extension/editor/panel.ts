import * as vscode from 'vscode';
import { Connection } from '../../viewer/connection';
import { viewerPage } from '../../viewer/page';
import type { FocusNotice, ToHost } from '../../viewer/protocol';
import type { Session } from '../../viewer/session';
import { reclaimKeyboard } from '../prompts/prompt-box';

/** Shows the viewer's page in a panel, and answers it from a session until the panel is closed. */
export function attachViewer(panel: vscode.WebviewPanel, session: Session, extensionUri: vscode.Uri): Connection {
  const { webview } = panel;
  const dist = vscode.Uri.joinPath(extensionUri, 'dist');
  const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  let isOpen = true;
  const connection = new Connection(session, (message) => isOpen && void webview.postMessage(message));
  webview.onDidReceiveMessage((message: ToHost | FocusNotice) =>
    'tookFocus' in message ? reclaimKeyboard() : connection.receive(message),
  );
  panel.onDidDispose(() => {
    isOpen = false;
    connection.close();
  });
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
  webview.html = viewerPage({ script: asset('webview.js'), style: asset('webview.css'), source: webview.cspSource });
  return connection;
}
