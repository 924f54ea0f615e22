// In a program, the path of a kernel is a link, and its hover says what the file holds.
import * as vscode from 'vscode';
import { type Job, waitFor } from '../../core/base/job';
import { summarizeKernel } from '../../core/tools/language/entry-summary';
import {
  findKernelOf,
  type FoundKernel,
  nameIn,
  type PathInCode,
  pathsInCode,
} from '../../core/tools/language/paths-in-code';
import { findKernels } from '../dialogs';
import { KERNEL_EXTENSIONS, pathOf, uriOf } from '../paths';
import { readSettings } from '../settings';
import type { WorkspaceFiles } from '../workspace-files';
import { hoverOf, rangeOf } from './conversions';
import { quietly } from './documents';

const LANGUAGES = 'python c cpp matlab idl julia rust javascript javascriptreact typescript typescriptreact yaml toml';
/** A language matches a notebook's cells too. MATLAB, IDL and TOML have no language until an extension brings one. */
const PROGRAMS = [...LANGUAGES.split(' '), { pattern: '**/*.{m,pro,PRO,toml}' }];
/** Links are asked for after every edit, and one search of the workspace serves for this long. */
const KEEP_SEARCH_MILLISECONDS = 10_000;
/** A CK's dates and names come from the clocks and frames that the program loads with it. */
const DEFINITIONS = /\.(tls|tsc|tf)$/i;
/** A meta-kernel can take a second to load, which is worth it only where the dates need it. */
const DEFINITIONS_OF_CK = /\.(tls|tsc|tf|tm|mk)$/i;
const MAX_DEFINITIONS = 20;

const pathsIn = (document: vscode.TextDocument): PathInCode[] =>
  pathsInCode(document.getText(), KERNEL_EXTENSIONS, document.languageId === 'yaml');

const notebookOf = (document: vscode.TextDocument): vscode.NotebookDocument | undefined =>
  vscode.workspace.notebookDocuments.find((notebook) => notebook.getCells().some((cell) => cell.document === document));

/** A cell's paths start from its notebook, and those of a text that was never saved from the workspace's root. */
function placeOf(document: vscode.TextDocument): string | undefined {
  const { uri, isUntitled } = notebookOf(document) ?? document;
  const root = vscode.workspace.workspaceFolders?.[0]?.uri;
  return isUntitled ? root && pathOf(vscode.Uri.joinPath(root, 'untitled')) : pathOf(uri);
}

export function registerPathsInCode(files: WorkspaceFiles): vscode.Disposable[] {
  let search: { paths: Promise<string[]>; time: number } | undefined;
  function workspaceKernels(): Job<string[]> {
    if (!search || Date.now() - search.time > KEEP_SEARCH_MILLISECONDS)
      search = { paths: findKernels(KERNEL_EXTENSIONS).then((uris) => uris.map(pathOf)), time: Date.now() };
    return waitFor(search.paths);
  }

  function* located(document: vscode.TextDocument, written: PathInCode[]): Job<(PathInCode & FoundKernel)[]> {
    const place = written.length > 0 && placeOf(document);
    if (!place) return [];
    const kernels = [];
    for (const each of written) {
      const found = yield* findKernelOf(each.text, place, files, workspaceKernels);
      if (found) kernels.push({ ...(found.isByName ? nameIn(each) : each), ...found });
      yield;
    }
    return kernels;
  }

  function* hoverAt(document: vscode.TextDocument, position: vscode.Position): Job<vscode.Hover | undefined> {
    const pointed = pathsIn(document).filter(({ span }) => rangeOf(span).contains(position));
    const kernel = (yield* located(document, pointed)).at(0);
    if (!kernel || !rangeOf(kernel.span).contains(position)) return undefined;
    const cells = notebookOf(document)?.getCells() ?? [{ document }];
    const wanted = /\.[bx]c$/i.test(kernel.path) ? DEFINITIONS_OF_CK : DEFINITIONS;
    const named = cells.flatMap((cell) => pathsIn(cell.document)).filter(({ text }) => wanted.test(text));
    const definitions = (yield* located(document, named.slice(0, MAX_DEFINITIONS))).map(({ path }) => path);
    const summary = yield* summarizeKernel(kernel.path, definitions, files, readSettings().timeScale);
    if (!summary) return undefined;
    const note = kernel.isByName ? [`Found by its name: ${vscode.workspace.asRelativePath(uriOf(kernel.path))}`] : [];
    return hoverOf({ title: summary.title, paragraphs: [...summary.paragraphs, ...note], span: kernel.span });
  }

  return [
    vscode.languages.registerDocumentLinkProvider(PROGRAMS, {
      provideDocumentLinks: async (document, token) =>
        (await quietly(located(document, pathsIn(document)), () => token.isCancellationRequested))?.map(
          ({ span, path }) =>
            Object.assign(new vscode.DocumentLink(rangeOf(span), uriOf(path)), { tooltip: 'Open kernel' }),
        ),
    }),
    vscode.languages.registerHoverProvider(PROGRAMS, {
      provideHover: (document, position, token) =>
        quietly(hoverAt(document, position), () => token.isCancellationRequested),
    }),
  ];
}
