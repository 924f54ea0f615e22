// A text kernel as an editor needs it: its problems, its blocks, and what stands at a place.

import type { Job } from '../../base/job';
import { countUpTo } from '../../base/search';
import { PATH_VARIABLES } from '../../text/path-edits';
import type { TextSpan } from '../../text/problems';
import type { Statement } from '../../text/statements';
import { type Examination, examineText } from '../health/text/examine';

/** Lines count from 1, and both ends belong to the range. */
export interface LineRange {
  line: number;
  lastLine: number;
}

/** It starts at its marker, except for the prose that opens a file. */
export interface Block extends LineRange {
  isData: boolean;
}

/** Statements that follow one another and assign to one variable. The column is that of the first one's name. */
export interface StatementRun extends LineRange {
  name: string;
  column: number;
}

export interface KernelDocument extends Examination {
  blocks: Block[];
  runs: StatementRun[];
  /** The statements that hold a meta-kernel's paths. */
  pathStatements: Statement[];
}

/** A place in a document, with the text of its line. */
export interface Cursor {
  line: number;
  column: number;
  lineText: string;
}

export interface Token extends TextSpan {
  kind: 'name' | 'string' | 'word';
  /** A string has no quotes here. */
  text: string;
  /** The variable that it names, or is a value of. */
  variable: string;
}

const TOKEN = /'((?:[^']|'')*)'?|([^\s,()=']+?)(?=\s*\+?=)|[^\s,()=']+/g;
/** The pattern above takes time with the square of a word's length, and no usable line is as long as this. */
const MAX_COLUMN = 2000;

/** `head` is the first four bytes of the file as it is saved. */
export function* readDocument(text: string, path: string, head?: Uint8Array): Job<KernelDocument> {
  const blocks: Block[] = [{ isData: false, line: 1, lastLine: 1 }];
  const runs: StatementRun[] = [];
  const pathStatements: Statement[] = [];
  const examination = yield* examineText([text], path, {
    head,
    listener: {
      line(kind, content, line) {
        const block = blocks[blocks.length - 1];
        const isMarker = kind === 'begindata' || kind === 'begintext';
        if (isMarker) blocks.push({ isData: kind === 'begindata', line, lastLine: line });
        else if (/\S/.test(content)) block.lastLine = line;
      },
      statement(statement) {
        const { name, line, column, lastLine } = statement;
        const run = runs.at(-1);
        if (run?.name === name) run.lastLine = lastLine;
        else runs.push({ name, line, column, lastLine });
        if (PATH_VARIABLES.includes(name)) pathStatements.push(statement);
      },
    },
  });
  return { ...examination, blocks, runs, pathStatements };
}

const lastStartedBy = <Range extends LineRange>(ranges: Range[], line: number): Range | undefined =>
  ranges[countUpTo(ranges, (range) => range.line, line) - 1];

/** The name or value under a cursor, or just before it. Prose has none. */
export function tokenAt({ blocks, runs }: KernelDocument, { line, column, lineText }: Cursor): Token | undefined {
  const block = lastStartedBy(blocks, line);
  const run = lastStartedBy(runs, line);
  if (!block?.isData || block.line === line || !run || line > run.lastLine) return undefined;
  for (const match of lineText.slice(0, MAX_COLUMN).matchAll(TOKEN)) {
    const [written, string, name] = match as (string | undefined)[];
    const span = { line, column: match.index + 1, length: match[0].length };
    if (column < span.column || column > span.column + span.length) continue;
    if (name !== undefined) return { ...span, kind: 'name', text: name, variable: name };
    if (string === undefined) return { ...span, kind: 'word', text: written ?? '', variable: run.name };
    return { ...span, kind: 'string', text: string.replaceAll("''", "'"), variable: run.name };
  }
  return undefined;
}

/** Blocks, and the lists and runs of statements in them. */
export const foldingRanges = ({ blocks, runs }: KernelDocument): (LineRange & { isData?: boolean })[] =>
  [
    ...blocks,
    ...runs.filter(
      (run) => run.lastLine - run.line > 1 && run.lastLine <= (lastStartedBy(blocks, run.line)?.lastLine ?? 0),
    ),
  ].filter(({ line, lastLine }) => lastLine > line);
