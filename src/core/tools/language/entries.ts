// A meta-kernel's entries as they are typed: which files they lead to, what to do where they lead nowhere, and how
// they could go on.

import { asKernelError, attempt, KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import type { Job } from '../../base/job';
import { memorySource } from '../../containers/byte-source';
import { withSlashes } from '../../containers/paths';
import { type KernelFiles, ListedFiles } from '../../set/listed-files';
import {
  joinContinued,
  type ListedString,
  type MetaKernelEntry,
  stringsOf,
  symbolsOf,
  withoutSymbols,
} from '../../text/meta-kernel';
import { PATH_VARIABLES, type PathChange, pathEdits } from '../../text/path-edits';
import type { TextFix, TextSpan } from '../../text/problems';
import { type Problem, ProblemList } from '../health/text/problem-list';
import { type Cursor, type KernelDocument, tokenAt } from './document';

export interface Link {
  /** Inside the quotes. A continued path has a link for each piece. */
  span: TextSpan;
  path: string;
}

export interface Completion {
  kind: 'symbol' | 'folder' | 'file';
  label: string;
  /** What takes the place of `span`. */
  text: string;
  detail?: string;
  span: TextSpan;
}

const MAX_COMPLETIONS = 2000;

const pathValuesOf = ({ kernel }: KernelDocument): ListedString[] => joinContinued(stringsOf(kernel, 'PATH_VALUES'));

/** The check names the file and line before these words; in the editor they stand on that line. */
const onItsLine = (message: string): string => message.replace(/^.*?, line \d+,/, 'This line');

function letterCaseFix(document: KernelDocument, entry: MetaKernelEntry, spelling: string): TextFix {
  const { text, path, pathValue, spans } = entry;
  const valueAt = pathValue === undefined ? 0 : path.indexOf(pathValue);
  const valueEnd = valueAt + (pathValue?.length ?? 0);
  const rest = path.slice(valueEnd);
  const changes: PathChange[] = [];
  if (!spelling.endsWith(rest)) {
    // With several symbols, the path is written out in full.
    changes.push({
      spans,
      text: text.endsWith(rest) ? text.slice(0, -rest.length) + spelling.slice(valueEnd) : spelling,
    });
  }
  const value = pathValuesOf(document).find((each) => each.text === pathValue);
  const newValue = spelling.slice(valueAt, valueEnd);
  if (value && newValue !== pathValue) changes.push({ spans: value.spans, text: newValue });
  return { title: `Spell it ${printable(spelling)}`, edits: pathEdits(document.pathStatements, changes) };
}

/** The full path is the one that CSPICE finds too, whatever its working directory. */
function folderFix(document: KernelDocument, old: string, folder: string): TextFix {
  const text = /[\\/]$/.test(old) ? folder.replace(/[\\/]?$/, '/') : folder;
  const values = pathValuesOf(document).filter((value) => value.text === old);
  const listed =
    values.length > 0 ? values : (document.meta?.entries ?? []).filter((entry) => entry.text.startsWith(old));
  const changes = listed.map(({ spans, text: written }) => ({ spans, text: text + written.slice(old.length) }));
  const title = `Point ${values.length > 0 ? 'PATH_VALUES' : 'the paths'} at ${printable(folder)}`;
  return { title, edits: pathEdits(document.pathStatements, changes) };
}

/** Looks for each listed file, and opens none: where there is no disk, that would read it whole. */
export function* locateEntries(
  document: KernelDocument,
  files: KernelFiles,
): Job<{ links: Link[]; problems: Problem[] }> {
  const { meta, kernel } = document;
  const links: Link[] = [];
  const problems = new ProblemList();
  if (!meta) return { links, problems: [] };
  function* open(path: string): ReturnType<KernelFiles['open']> {
    yield* files.stat(path);
    return memorySource(path, new Uint8Array());
  }
  const listed = new ListedFiles({ ...files, open }, kernel.path, meta);
  const folderFixes = new Map<string, TextFix>();
  const fixFor = (
    entry: MetaKernelEntry,
    { suggestions, pathValue, folder }: KernelError['details'],
  ): TextFix | undefined => {
    if (suggestions?.length) return letterCaseFix(document, entry, suggestions[0]);
    if (pathValue === undefined || folder === undefined) return undefined;
    if (!folderFixes.has(pathValue)) folderFixes.set(pathValue, folderFix(document, pathValue, folder));
    return folderFixes.get(pathValue);
  };
  for (const entry of meta.entries) {
    const { spans } = entry;
    try {
      const { path } = yield* listed.open(entry);
      for (const span of spans)
        links.push({ path, span: { ...span, column: span.column + 1, length: Math.max(0, span.length - 2) } });
      const warning = yield* listed.warningOf(entry);
      if (warning)
        problems.add({ code: 'ambiguous-path', severity: 'warning', message: onItsLine(warning), ...spans[0] });
    } catch (error) {
      const { code, message, details } = asKernelError(error);
      const severity = code === 'untrusted-path' ? 'info' : 'error';
      problems.add({ code, severity, message: onItsLine(message), ...spans[0], fix: fixFor(entry, details) });
    }
    yield;
  }
  return { links, problems: problems.list() };
}

/** The entry that a cursor is on, as an index, and the piece of it. */
export function entryAt(
  { meta }: KernelDocument,
  { line, column }: Cursor,
): { index: number; span: TextSpan } | undefined {
  for (const [index, { spans }] of (meta?.entries ?? []).entries()) {
    const span = spans.find(
      (each) => each.line === line && column >= each.column && column < each.column + each.length,
    );
    if (span) return { index, span };
  }
  return undefined;
}

/** What the strings before `span` contribute to its path, if the last of them ends in a +. */
function continuedBefore({ pathStatements }: KernelDocument, variable: string, { line, column }: TextSpan): string {
  let before = '';
  for (const { name, strings, stringSpans } of pathStatements) {
    for (const [i, span] of name === variable ? stringSpans.entries() : []) {
      if (span.line > line || (span.line === line && span.column >= column)) return before;
      before = strings[i].endsWith('+') ? before + strings[i].slice(0, -1) : '';
    }
  }
  return before;
}

/** The symbols, folders and files that could follow what is typed in a path. */
export function* completionsAt(document: KernelDocument, cursor: Cursor, files: KernelFiles): Job<Completion[]> {
  const token = tokenAt(document, cursor);
  if (token?.kind !== 'string' || !PATH_VARIABLES.includes(token.variable)) return [];
  const { line, column, lineText } = cursor;
  const written = lineText.slice(token.column, column - 1);
  if (column <= token.column || /(^|[^'])('')*'$/.test(written)) return [];
  const isEntry = token.variable === 'KERNELS_TO_LOAD';
  const known = attempt(() => symbolsOf(document.kernel));
  const symbols = isEntry && !(known instanceof KernelError) ? known : new Map<string, string>();
  const [name] = /[^\\/]*$/.exec(written) ?? [''];
  const span = { line, column: column - name.length, length: name.length };
  const typed = continuedBefore(document, token.variable, token) + written.replaceAll("''", "'");
  const completions: Completion[] = [];
  if (typed === '' || name.startsWith('$')) {
    for (const [symbol, detail] of symbols)
      completions.push({ kind: 'symbol', label: `$${symbol}`, text: `$${symbol}/`, detail, span });
  }
  const [, folder, start] = /^(.*\/|)([^/]*)$/s.exec(withSlashes(withoutSymbols(typed, symbols))) ?? [];
  if (name.startsWith('$')) return completions;
  // A name that began in an earlier string can only be finished here.
  const carried = start.slice(0, start.length - name.replaceAll("''", "'").length);
  const closing = lineText.includes("'", column - 1) ? '' : "'";
  const seen = new Set<string>();
  for (const path of new Set(files.candidates(folder || '.', document.kernel.path))) {
    try {
      files.requireReachable?.(path);
      for (const { name: label, kind } of yield* files.list(path)) {
        const isOffered = kind === 'folder' || (kind === 'file' && isEntry);
        if (
          !isOffered ||
          label.startsWith('.') ||
          !label.startsWith(carried) ||
          seen.has(label) ||
          /\p{Cc}/u.test(label)
        )
          continue;
        seen.add(label);
        const ending = kind === 'file' ? closing : isEntry ? '/' : '';
        const text = label.slice(carried.length).replaceAll("'", "''") + ending;
        completions.push({ kind, label: printable(label), text, span });
      }
    } catch (error) {
      asKernelError(error);
    }
  }
  const fits = ({ label }: Completion): boolean => label.toLowerCase().includes(start.toLowerCase());
  return (completions.length > MAX_COMPLETIONS ? completions.filter(fits) : completions).slice(0, MAX_COMPLETIONS);
}
