// Keeps the reading of each open text kernel in step with its text, and shows its problems.
import * as vscode from 'vscode';
import { asKernelError, type KernelError } from '../../core/base/errors';
import { type Job, runInSlices } from '../../core/base/job';
import { isUri } from '../../core/containers/byte-source';
import type { KernelSet } from '../../core/set/kernel-set';
import type { Problem } from '../../core/tools/health/text/problem-list';
import { type KernelDocument, readDocument } from '../../core/tools/language/document';
import { type Link, locateEntries } from '../../core/tools/language/entries';
import { type OutlineItem, outlineOf } from '../../core/tools/language/outline';
import { loadListed } from '../../core/tools/language/entry-summary';
import { ownError } from '../../reports/internal-errors';
import { ERROR_LOG } from '../error-log';
import { pathOf } from '../paths';
import type { WorkspaceFiles } from '../workspace-files';
import { diagnosticOf } from './conversions';

export const LANGUAGE = 'spice-kernel';

/** A line that is half typed has faults that nobody needs to be told. */
const TYPING_PAUSE_MILLISECONDS = 300;
/** A longer document is not read again at every key. */
const MAX_LINES_READ_AT_ONCE = 5000;
/** The listed files stay open this long after a hover, for the next one. */
const KEEP_LISTED_MILLISECONDS = 20_000;

const pause = (milliseconds: number): Promise<unknown> => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** An error or a cancelled job gives nothing. Any other exception is logged, since no user asked for this work. */
export async function quietly<T>(job: Job<T>, isCancelled: () => boolean): Promise<T | undefined> {
  try {
    return await runInSlices(job, { isCancelled });
  } catch (error) {
    ownError(error, 'the text editor', ERROR_LOG);
    return undefined;
  }
}

/** One version of a document. Each part is worked out when it is first asked for. */
export class Revision {
  private isStale = false;
  private readonly version: number;
  private read?: Promise<KernelDocument | undefined>;
  private located?: Promise<{ links: Link[]; problems: Problem[] } | undefined>;
  private outlined?: Promise<OutlineItem[] | undefined>;
  private listed?: Promise<KernelSet | undefined>;
  private closing?: ReturnType<typeof setTimeout>;
  private refusal?: KernelError;

  constructor(
    private readonly document: vscode.TextDocument,
    private readonly files: WorkspaceFiles,
  ) {
    this.version = document.version;
  }

  get isCurrent(): boolean {
    return !this.isStale && this.version === this.document.version;
  }

  kernel(): Promise<KernelDocument | undefined> {
    const isLong = this.document.lineCount > MAX_LINES_READ_AT_ONCE;
    return (this.read ??= pause(isLong ? TYPING_PAUSE_MILLISECONDS : 0).then(() => this.run(this.reading())));
  }

  /**
   * The outline view, the breadcrumbs and sticky scroll each ask for it. It is made once, and each gets it in a turn
   * of its own, since VS Code packs a long one in one piece.
   */
  outline(): Promise<OutlineItem[] | undefined> {
    this.outlined ??= this.kernel().then((kernel) => kernel && this.run(outlineOf(kernel)));
    return (this.outlined = this.outlined.finally(() => pause(0)));
  }

  async links(): Promise<Link[]> {
    return (await this.locate())?.links ?? [];
  }

  async problems(): Promise<Problem[]> {
    const own = (await this.kernel())?.problems ?? [];
    if (!this.refusal) return [...own, ...((await this.locate())?.problems ?? [])];
    const { code, message, details } = this.refusal;
    return [{ code, message, severity: 'error', line: details.line ?? 1, column: 1, length: 0 }];
  }

  /** The set that a meta-kernel lists. */
  listedSet(): Promise<KernelSet | undefined> {
    clearTimeout(this.closing);
    this.listed ??= this.run(loadListed(this.document.getText(), pathOf(this.document.uri), this.files));
    return this.listed.finally(() => {
      clearTimeout(this.closing);
      this.closing = setTimeout(() => this.closeListed(), KEEP_LISTED_MILLISECONDS);
    });
  }

  dispose(): void {
    this.isStale = true;
    this.closeListed();
  }

  private closeListed(): void {
    clearTimeout(this.closing);
    void this.listed?.then((set) => set?.close());
    this.listed = undefined;
  }

  private run<T>(job: Job<T>): Promise<T | undefined> {
    return quietly(job, () => !this.isCurrent);
  }

  /** A document with no file has no folder for its paths to start from. */
  private locate(): NonNullable<Revision['located']> {
    return (this.located ??= this.kernel().then((kernel) =>
      kernel?.meta && !this.document.isUntitled ? this.run(locateEntries(kernel, this.files)) : undefined,
    ));
  }

  private *reading(): Job<KernelDocument | undefined> {
    const path = pathOf(this.document.uri);
    const head = yield* this.head(path);
    const text = this.document.getText();
    yield;
    try {
      return yield* readDocument(text, path, head);
    } catch (error) {
      this.refusal = asKernelError(error);
      return undefined;
    }
  }

  /** Only the saved bytes show the encoding. Off a disk they would cost a second reading of the whole file. */
  private *head(path: string): Job<Uint8Array | undefined> {
    if (isUri(path)) return undefined;
    try {
      const source = yield* this.files.open(path);
      try {
        return source.read(0, 4);
      } finally {
        source.close();
      }
    } catch (error) {
      asKernelError(error);
      return undefined;
    }
  }
}

export class KernelDocuments implements vscode.Disposable {
  private readonly revisions = new Map<vscode.TextDocument, Revision>();
  private readonly diagnostics = vscode.languages.createDiagnosticCollection('SPICE');
  private readonly metaKernels = new Set<vscode.TextDocument>();
  private watcher?: vscode.Disposable;
  private readonly subscriptions = vscode.Disposable.from(
    this.diagnostics,
    vscode.workspace.onDidOpenTextDocument((document) => this.refresh(document, 0)),
    vscode.workspace.onDidSaveTextDocument((document) => this.refresh(document, 0)),
    vscode.workspace.onDidChangeTextDocument(
      ({ document, contentChanges }) => contentChanges.length > 0 && this.refresh(document),
    ),
    vscode.workspace.onDidCloseTextDocument((document) => this.forget(document)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.refreshMetaKernels()),
    // Files outside the workspace are not watched, and are mostly fetched in another window.
    vscode.window.onDidChangeWindowState(({ focused }) => {
      if (focused && !this.wasFocused) this.refreshMetaKernels();
      this.wasFocused = focused;
    }),
  );
  private wasFocused = vscode.window.state.focused;

  constructor(readonly files: WorkspaceFiles) {
    for (const document of vscode.workspace.textDocuments) this.refresh(document, 0);
  }

  /** The result of `work` on the newest text, however often that changes meanwhile. */
  async latest<T>(document: vscode.TextDocument, work: (revision: Revision) => Promise<T>): Promise<T | undefined> {
    while (!document.isClosed && document.languageId === LANGUAGE) {
      const known = this.revisions.get(document);
      const revision = known?.isCurrent ? known : this.renew(document);
      const result = await work(revision);
      if (revision.isCurrent) return result;
    }
    return undefined;
  }

  dispose(): void {
    for (const document of this.revisions.keys()) this.forget(document);
    this.subscriptions.dispose();
  }

  private renew(document: vscode.TextDocument): Revision {
    this.revisions.get(document)?.dispose();
    const revision = new Revision(document, this.files);
    this.revisions.set(document, revision);
    return revision;
  }

  private refresh(document: vscode.TextDocument, wait = TYPING_PAUSE_MILLISECONDS): void {
    // The old side of a diff would repeat the problems of the new.
    if (document.languageId !== LANGUAGE || document.uri.scheme === 'git') return;
    const revision = this.renew(document);
    void pause(wait).then(async () => {
      if (!revision.isCurrent) return;
      const problems = await revision.problems();
      const kernel = await revision.kernel();
      if (!revision.isCurrent) return;
      this.diagnostics.set(document.uri, problems.map(diagnosticOf));
      if (kernel?.meta) this.watchFor(document);
    });
  }

  private refreshMetaKernels(): void {
    for (const document of this.metaKernels) this.refresh(document);
  }

  private watchFor(metaKernel: vscode.TextDocument): void {
    this.metaKernels.add(metaKernel);
    if (this.watcher) return;
    const watcher = vscode.workspace.createFileSystemWatcher('**', false, true, false);
    watcher.onDidCreate(() => this.refreshMetaKernels());
    watcher.onDidDelete(() => this.refreshMetaKernels());
    this.watcher = watcher;
  }

  private forget(document: vscode.TextDocument): void {
    this.revisions.get(document)?.dispose();
    if (this.revisions.delete(document)) this.diagnostics.delete(document.uri);
    this.metaKernels.delete(document);
    if (this.metaKernels.size > 0) return;
    this.watcher?.dispose();
    this.watcher = undefined;
  }
}
