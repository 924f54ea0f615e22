// Finding one's way in a text kernel: folding, the outline, hovers and the definitions of frames.
import * as vscode from 'vscode';
import { asKernelError } from '../../core/base/errors';
import { type Job, waitFor } from '../../core/base/job';
import { LIMITS } from '../../core/base/limits';
import { decodeInSteps } from '../../core/text/decode';
import { scanTextKernel } from '../../core/text/parse';
import type { TextSpan } from '../../core/text/problems';
import { foldingRanges } from '../../core/tools/language/document';
import { entryAt } from '../../core/tools/language/entries';
import { summarizeEntry } from '../../core/tools/language/entry-summary';
import { explainAt } from '../../core/tools/language/hover';
import { definitionIn, frameAt, frameVariable, type OutlineItem } from '../../core/tools/language/outline';
import { findKernels } from '../dialogs';
import { pathOf } from '../paths';
import { readSettings } from '../settings';
import type { WorkspaceFiles } from '../workspace-files';
import { cursorAt, hoverOf, rangeOf } from './conversions';
import { type KernelDocuments, LANGUAGE, quietly } from './documents';

/** VS Code folds no more than this. */
const MAX_FOLDS = 5000;
const FRAME_KERNEL_EXTENSIONS = ['tf', 'fk', 'tk', 'ti', 'tpc'];

const SYMBOL_KINDS: Record<OutlineItem['kind'], vscode.SymbolKind> = {
  frame: vscode.SymbolKind.Struct,
  body: vscode.SymbolKind.Object,
  instrument: vscode.SymbolKind.Interface,
  clock: vscode.SymbolKind.Event,
  kernel: vscode.SymbolKind.File,
};

function symbolOf(
  document: vscode.TextDocument,
  { name, detail, kind, line, lastLine, span }: OutlineItem,
): vscode.DocumentSymbol {
  const range = new vscode.Range(line - 1, 0, lastLine - 1, document.lineAt(lastLine - 1).text.length);
  return new vscode.DocumentSymbol(name, detail, SYMBOL_KINDS[kind], range, rangeOf(span));
}

/** An open document counts as it is typed, and any other as it is saved. */
function* textOf(uri: vscode.Uri, files: WorkspaceFiles): Job<string> {
  const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  if (open) return open.getText();
  const source = yield* files.open(pathOf(uri));
  try {
    return source.size > LIMITS.textBytes ? '' : yield* decodeInSteps(source.read(0, source.size));
  } finally {
    source.close();
  }
}

function* definitionsInWorkspace(frame: string, files: WorkspaceFiles): Job<{ uri: vscode.Uri; span: TextSpan }[]> {
  const found = [];
  for (const uri of yield* waitFor(findKernels(FRAME_KERNEL_EXTENSIONS))) {
    try {
      const text = yield* textOf(uri, files);
      const span =
        text.includes(frameVariable(frame)) && definitionIn(yield* scanTextKernel([text], pathOf(uri), {}), frame);
      if (span) found.push({ uri, span });
    } catch (error) {
      asKernelError(error);
    }
    yield;
  }
  return found;
}

export const registerNavigation = (documents: KernelDocuments): vscode.Disposable[] => [
  vscode.languages.registerFoldingRangeProvider(LANGUAGE, {
    provideFoldingRanges: (document) =>
      documents.latest(document, async (revision) => {
        const kernel = await revision.kernel();
        return (kernel ? foldingRanges(kernel) : []).slice(0, MAX_FOLDS).map(({ line, lastLine, isData }) => {
          // "Fold All Block Comments" then leaves only the data.
          const kind = isData === false ? vscode.FoldingRangeKind.Comment : undefined;
          return new vscode.FoldingRange(line - 1, lastLine - 1, kind);
        });
      }),
  }),

  vscode.languages.registerDocumentSymbolProvider(LANGUAGE, {
    provideDocumentSymbols: (document, token) =>
      documents.latest(document, async (revision) => {
        const items = await revision.outline();
        return revision.isCurrent && !token.isCancellationRequested
          ? items?.map((item) => symbolOf(document, item))
          : undefined;
      }),
  }),

  vscode.languages.registerHoverProvider(LANGUAGE, {
    provideHover(document, position, token) {
      const cursor = cursorAt(document, position);
      return documents.latest(document, async (revision) => {
        const kernel = await revision.kernel();
        if (!kernel || token.isCancellationRequested) return undefined;
        const entry = entryAt(kernel, cursor);
        if (!entry) {
          const explanation = explainAt(kernel, cursor);
          return explanation && hoverOf(explanation);
        }
        const set = await revision.listedSet();
        const summary =
          set &&
          (await quietly(
            summarizeEntry(set, entry.index, readSettings().timeScale),
            () => token.isCancellationRequested,
          ));
        return summary && hoverOf({ ...summary, span: entry.span });
      });
    },
  }),

  vscode.languages.registerDefinitionProvider(LANGUAGE, {
    async provideDefinition(document, position, token) {
      const cursor = cursorAt(document, position);
      const kernel = await documents.latest(document, (revision) => revision.kernel());
      const origin = kernel && frameAt(kernel, cursor);
      if (!kernel || !origin) return undefined;
      const own = definitionIn(kernel.kernel, origin.frame);
      const found = own
        ? [{ uri: document.uri, span: own }]
        : await quietly(definitionsInWorkspace(origin.frame, documents.files), () => token.isCancellationRequested);
      return found?.map(({ uri, span }) => ({
        originSelectionRange: rangeOf(origin.span),
        targetUri: uri,
        targetRange: rangeOf(span),
      }));
    },
  }),
];
