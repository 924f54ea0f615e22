import * as vscode from 'vscode';

const SCHEME = 'spice-comments';

export interface NamedText {
  name: string;
  text: string;
}

/** Shows two texts that are in no file in VS Code's own diff editor. */
export class TextDifference implements vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private count = 0;
  private readonly registration = vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ query }) => this.texts.get(query) ?? '',
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === SCHEME && this.texts.delete(uri.query)),
  );

  async show(before: NamedText, after: NamedText): Promise<void> {
    const [left, right] = [before, after].map(({ name, text }) => {
      const query = String(++this.count);
      this.texts.set(query, text);
      return vscode.Uri.from({ scheme: SCHEME, path: `/${name}.txt`, query });
    });
    await vscode.commands.executeCommand('vscode.diff', left, right, `Comments: ${before.name} ↔ ${after.name}`);
  }

  dispose(): void {
    this.registration.dispose();
  }
}
