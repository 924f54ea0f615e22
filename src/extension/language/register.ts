// The language `spice-kernel`. Its rules are in core/tools/language and core/tools/health/text.
import * as vscode from 'vscode';
import { isForeignText, isKernelText } from '../../core/tools/language/foreign-text';
import type { WorkspaceFiles } from '../workspace-files';
import { KernelDocuments, LANGUAGE } from './documents';
import { registerEditing } from './editing';
import { registerNavigation } from './navigation';
import { registerPathsInCode } from './paths-in-code';

/**
 * The manifest cannot claim .tf and .mk, which Terraform and make use too, and VS Code asks a file's first line only
 * if no language claims its extension. So once the extension runs, it looks at the content of such files itself.
 */
function isUnclaimedKernel(document: vscode.TextDocument): boolean {
  if (document.languageId === LANGUAGE || !/\.(tf|mk)$/i.test(document.uri.path)) return false;
  return isKernelText(document.getText());
}

/** The manifest claims some extensions by name alone, and Tcl modules or terminfo sources have them too. */
async function handBackIfForeign(document: vscode.TextDocument): Promise<void> {
  const extension = /\.(tm|ti|tls|tsc|tpc)$/i.exec(document.uri.path)?.[1].toLowerCase();
  if (!extension || !isForeignText(document.getText())) return;
  const isTcl = extension === 'tm' && (await vscode.languages.getLanguages()).includes('tcl');
  await vscode.languages.setTextDocumentLanguage(document, isTcl ? 'tcl' : 'plaintext');
}

export function registerLanguage(files: WorkspaceFiles): vscode.Disposable {
  // Each file is claimed once, so that a language that the user picks afterwards stays.
  const seen = new Set<string>();
  const claim = (document: vscode.TextDocument): void => {
    const key = document.uri.toString();
    if (seen.has(key) || !(document.languageId === LANGUAGE || isUnclaimedKernel(document))) return;
    seen.add(key);
    if (document.languageId !== LANGUAGE) void vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
    else void handBackIfForeign(document);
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
    ...registerPathsInCode(files),
  );
}
