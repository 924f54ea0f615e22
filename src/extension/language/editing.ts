// Help with writing a text kernel: quick fixes, and a meta-kernel's links, completions and lens.
import * as vscode from 'vscode';
import { countOf } from '../../core/base/format';
import type { TextFix } from '../../core/text/problems';
import type { Problem } from '../../core/tools/health/text/problem-list';
import { type Completion, completionsAt } from '../../core/tools/language/entries';
import { plainText } from '../dialogs';
import { uriOf } from '../paths';
import { cursorAt, diagnosticOf, rangeOf } from './conversions';
import { type KernelDocuments, LANGUAGE, quietly } from './documents';

/** Only the lens runs it, so the manifest does not list it. */
const OPEN_LISTED = 'spiceKernel.openListedKernels';

const COMPLETION_KINDS: Record<Completion['kind'], vscode.CompletionItemKind> = {
  symbol: vscode.CompletionItemKind.Variable,
  folder: vscode.CompletionItemKind.Folder,
  file: vscode.CompletionItemKind.File,
};

function actionOf(uri: vscode.Uri, title: string, fixes: TextFix[], problems: Problem[]): vscode.CodeAction {
  const action = new vscode.CodeAction(plainText(title), vscode.CodeActionKind.QuickFix);
  action.diagnostics = problems.map(diagnosticOf);
  action.edit = new vscode.WorkspaceEdit();
  for (const edit of fixes.flatMap(({ edits }) => edits)) action.edit.replace(uri, rangeOf(edit), edit.text);
  return action;
}

/** The fixes of the problems on some lines. Where the file has more of one kind, they can be fixed at once. */
function actionsFor(uri: vscode.Uri, problems: Problem[], { start, end }: vscode.Range): vscode.CodeAction[] {
  const here = problems.filter(({ line, fix }) => fix && line > start.line && line <= end.line + 1);
  const fixesOf = (some: Problem[]): TextFix[] => [...new Set(some.flatMap(({ fix }) => fix ?? []))];
  return [...new Set(fixesOf(here).map(({ title }) => title))].flatMap((title) => {
    const [own, all] = [here, problems].map((some) => some.filter(({ fix }) => fix?.title === title));
    // Two fixes on one line may touch the same characters, which an edit must not.
    const apart = (some: Problem[]): TextFix[] => {
      const taken = new Set<number>();
      return fixesOf(some).filter(
        ({ edits }) => edits.every(({ line }) => !taken.has(line)) && edits.every(({ line }) => taken.add(line)),
      );
    };
    const first = Object.assign(actionOf(uri, title, apart(own), own), { isPreferred: true });
    return apart(all).length > apart(own).length
      ? [first, actionOf(uri, `${title} on all ${apart(all).length} lines`, apart(all), all)]
      : [first];
  });
}

function itemOf({ kind, label, text, detail, span }: Completion): vscode.CompletionItem {
  const item = new vscode.CompletionItem({ label, description: detail }, COMPLETION_KINDS[kind]);
  // Symbols come first, then folders.
  Object.assign(item, {
    insertText: text,
    filterText: text,
    range: rangeOf(span),
    sortText: `${Object.keys(COMPLETION_KINDS).indexOf(kind)}${label}`,
  });
  if (text.endsWith('/')) item.command = { command: 'editor.action.triggerSuggest', title: 'Go on' };
  return item;
}

/** The viewer reads what is saved. */
async function openListed(document: vscode.TextDocument): Promise<void> {
  if (document.isDirty && !(await document.save())) return;
  await vscode.commands.executeCommand('spiceKernel.openAsSet', document.uri);
}

export function registerEditing(documents: KernelDocuments): vscode.Disposable[] {
  const saved = new vscode.EventEmitter<void>();
  return [
    saved,
    vscode.workspace.onDidSaveTextDocument(({ languageId }) => languageId === LANGUAGE && saved.fire()),
    vscode.commands.registerCommand(OPEN_LISTED, openListed),

    vscode.languages.registerCodeActionsProvider(
      LANGUAGE,
      {
        provideCodeActions: (document, range, { diagnostics, triggerKind }) =>
          diagnostics.length === 0 && triggerKind === vscode.CodeActionTriggerKind.Automatic
            ? []
            : documents.latest(document, async (revision) =>
                actionsFor(document.uri, await revision.problems(), range),
              ),
      },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),

    vscode.languages.registerDocumentLinkProvider(LANGUAGE, {
      provideDocumentLinks: (document) =>
        documents.latest(document, async (revision) =>
          (await revision.links()).map(({ span, path }) =>
            Object.assign(new vscode.DocumentLink(rangeOf(span), uriOf(path)), { tooltip: 'Open kernel' }),
          ),
        ),
    }),

    vscode.languages.registerCompletionItemProvider(
      LANGUAGE,
      {
        async provideCompletionItems(document, position, token) {
          const cursor = cursorAt(document, position);
          if (!cursor.lineText.includes("'")) return undefined;
          const kernel = await documents.latest(document, (revision) => revision.kernel());
          const found =
            kernel &&
            (await quietly(completionsAt(kernel, cursor, documents.files), () => token.isCancellationRequested));
          return found?.map(itemOf);
        },
      },
      ...["'", '/', '\\', '$'],
    ),

    vscode.languages.registerCodeLensProvider(LANGUAGE, {
      onDidChangeCodeLenses: saved.event,
      provideCodeLenses: (document) =>
        documents.latest(document, async (revision) => {
          const kernel = await revision.kernel();
          const list = kernel?.pathStatements.find(({ name }) => name === 'KERNELS_TO_LOAD');
          if (!kernel?.meta || !list || document.isUntitled) return [];
          const title = `${document.isDirty ? 'Save, and open' : 'Open'} ${countOf(kernel.meta.entries.length, 'kernel')} as a set`;
          return [new vscode.CodeLens(rangeOf(list), { title, command: OPEN_LISTED, arguments: [document] })];
        }),
    }),
  ];
}
