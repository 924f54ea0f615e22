// The language `spice-kernel`. Its rules are in core/tools/language and core/tools/health/text.
import * as vscode from 'vscode';
import type { WorkspaceFiles } from '../workspace-files';
import { KernelDocuments, LANGUAGE } from './documents';
import { registerEditing } from './editing';
import { registerNavigation } from './navigation';

const ID_WORD = /^\s*KPL\/[A-Z]+\s*$/;
/** Old kernels have no ID word. Their first data follow some prose. */
const LINES_SEARCHED = 2000;

/**
 * The manifest cannot claim .tf and .mk, which Terraform and make use too, and VS Code asks a file's first line only
 * if no language claims its extension. So once the extension runs, it looks at the content of such files itself.
 */
function isUnclaimedKernel(document: vscode.TextDocument): boolean {
  if (document.languageId === LANGUAGE || !/\.(tf|mk)$/i.test(document.uri.path)) return false;
  if (ID_WORD.test(document.lineAt(0).text)) return true;
  return (
    document.languageId === 'plaintext' &&
    /^\s*\\begindata\s*$/m.test(document.getText(new vscode.Range(0, 0, LINES_SEARCHED, 0)))
  );
}

export function registerLanguage(files: WorkspaceFiles): vscode.Disposable {
  // Each file is claimed once, so that a language that the user picks afterwards stays.
  const seen = new Set<string>();
  const claim = (document: vscode.TextDocument): void => {
    const key = document.uri.toString();
    if (seen.has(key) || !(document.languageId === LANGUAGE || isUnclaimedKernel(document))) return;
    seen.add(key);
    if (document.languageId !== LANGUAGE) void vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
  };
  vscode.workspace.textDocuments.forEach(claim);
  const documents = new KernelDocuments(files);
  return vscode.Disposable.from(
    documents,
    vscode.workspace.onDidOpenTextDocument(claim),
    // A change of language is announced as a closing too, with the document still open.
    vscode.workspace.onDidCloseTextDocument(({ uri, isClosed }) => isClosed && seen.delete(uri.toString())),
    ...registerNavigation(documents),
    ...registerEditing(documents),
  );
}
