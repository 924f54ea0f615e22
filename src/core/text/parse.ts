// Reads a text kernel: tells its data from its prose, and sums up what its statements do to each variable.

import { KernelError } from '../base/errors';
import { formatBytes, formatCount, printable } from '../base/format';
import type { Job } from '../base/job';
import { heapMultiple } from '../base/heap';
import { CSPICE_HOLDS, LIMITS } from '../base/limits';
import { linesOf, type TextPieces, textPiecesOf } from './decode';
import { errorAt, spanOf, type TextSpan } from './problems';
import { type Statement, type StatementListener, StatementReader } from './statements';

/** All that one file does to one variable. Its span is that of the name in the last statement. */
export interface Assignment extends TextSpan {
  name: string;
  /** Whether every statement is a `+=`, so that the values add to those of earlier files. */
  append: boolean;
  /** There is at least one value. */
  values: number[] | string[];
  /** Where each string is, with its quotes. */
  stringSpans?: TextSpan[];
}

export interface TextKernel {
  path: string;
  /** The word that opens the file, such as "KPL/PCK". */
  idWord: string | undefined;
  /** One for each variable, in the order in which they first appear. */
  assignments: Assignment[];
}

export type LineKind = 'prose' | 'data' | 'begindata' | 'begintext';

export interface TextListener extends Partial<StatementListener> {
  /** `text` lacks its line end. */
  line?(kind: LineKind, text: string, line: number, hasLineEnd: boolean): void;
}

const STEPS_BETWEEN_YIELDS = 1000;

const ID_WORD = /^KPL\/[A-Z]+/;
const MAX_ID_WORD_LENGTH = 12;
const MARKER = /^[\s\u200b]*\\(begindata|begintext)[\s\u200b]*$/;

function markerOf(text: string): LineKind | undefined {
  const match =
    MARKER.exec(text) ?? (text.length > CSPICE_HOLDS.line ? MARKER.exec(text.slice(0, CSPICE_HOLDS.line)) : null);
  return match?.[1] as LineKind | undefined;
}

export const isText = (values: number[] | string[]): values is string[] => typeof values[0] === 'string';

/** Why `+=` cannot add these values to those, if it cannot. */
export function whyNoAppend(name: string, held: Assignment['values'], added: Assignment['values']): string | undefined {
  if (isText(held) === isText(added)) return undefined;
  const [holds, adds] = isText(held) ? ['text', 'numbers'] : ['numbers', 'text'];
  return `${name} holds ${holds}, so += cannot add ${adds}. Use = to replace it.`;
}

/** A copy sheds the spare room that a growing array keeps, which counts when there are many small ones. */
const compact = <List extends unknown[]>(list: List): List => (list.length < 1000 ? (list.slice() as List) : list);

/** V8 keeps a long text alive for as long as any slice of it. Joining makes a string of its own. */
const detached = (text: string): string => (text.length > 1000 ? text : ` ${text}`.slice(1));

/** Adds a statement to the assignments, or says why it cannot be added. */
function applyStatement(assignments: Map<string, Assignment>, statement: Statement): string | undefined {
  const { append, line, column, length, numbers, stringSpans } = statement;
  const name = detached(statement.name);
  const strings = statement.strings.map(detached);
  const values = numbers.length > 0 ? numbers : strings;
  const held = append ? assignments.get(name) : undefined;
  if (!held) {
    const spans = values === strings ? compact(stringSpans) : undefined;
    assignments.set(name, { name, append, line, column, length, values: compact(values), stringSpans: spans });
    return undefined;
  }
  const problem = whyNoAppend(name, held.values, values);
  if (problem) return problem;
  const all: (number | string)[] = held.values;
  for (const value of values) all.push(value);
  for (const span of stringSpans) held.stringSpans?.push(span);
  held.line = line;
  held.column = column;
  return undefined;
}

function requireAtMost(limit: number, count: number, things: string, path: string, line: number): void {
  if (count <= limit) return;
  const message = `${printable(path)} has more than ${formatCount(limit)} ${things}, the limit for a text kernel with this much memory. Split it.`;
  throw new KernelError('over-limit', message, { path, line });
}

/**
 * Reads all of a text, and leaves out the statements that have a fault. It rejects only what is over a limit. Unlike
 * SPICE, it cuts neither lines at 132 characters nor strings at 80. Where the outcome is `known`, only the listener
 * learns anything, and the values are not kept a second time.
 */
export function* scanTextKernel(
  pieces: TextPieces,
  path: string,
  listener: TextListener,
  known?: TextKernel,
): Job<TextKernel> {
  const assignments = new Map<string, Assignment>();
  const reader = new StatementReader({
    problem: (problem) => listener.problem?.(problem),
    statement(statement) {
      const message = !known && statement.isSound && applyStatement(assignments, statement);
      if (message) listener.problem?.({ code: 'bad-text-kernel', severity: 'error', message, ...spanOf(statement) });
      listener.statement?.(statement);
    },
  });
  const multiple = heapMultiple();
  const requireRoom = (line: number): void => {
    requireAtMost(multiple * LIMITS.textVariables, assignments.size, 'variables', path, line);
    requireAtMost(multiple * LIMITS.textNumbers, reader.numberCount, 'numbers', path, line);
    requireAtMost(multiple * LIMITS.textStrings, reader.stringCount, 'strings', path, line);
  };
  let inData = false;
  let opening = '';
  let [line, steps] = [0, 0];
  for (const each of linesOf(pieces, () => !inData && opening !== '' && !listener.line)) {
    if (!each) {
      yield;
      continue;
    }
    const { text, hasLineEnd } = each;
    const marker = markerOf(text);
    if (marker) inData = marker === 'begindata';
    opening ||= text.trimStart().slice(0, MAX_ID_WORD_LENGTH);
    line = each.line;
    listener.line?.(marker ?? (inData ? 'data' : 'prose'), text, line, hasLineEnd);
    reader.startLine(inData && !marker ? text.trimEnd() : '', line, hasLineEnd);
    do {
      if (++steps % STEPS_BETWEEN_YIELDS > 0) continue;
      requireRoom(line);
      yield;
    } while (reader.step());
  }
  reader.endFile(inData);
  requireRoom(line);
  return known ?? { path, idWord: ID_WORD.exec(opening)?.[0], assignments: [...assignments.values()] };
}

/** Reads a text kernel for loading, and so rejects it at its first error. */
export function* parseTextKernel(bytes: Uint8Array, path: string): Job<TextKernel> {
  if (bytes.length > LIMITS.textBytes) {
    const sizes = `${formatBytes(bytes.length)}, and a text kernel may have ${formatBytes(LIMITS.textBytes)}`;
    throw new KernelError('over-limit', `${printable(path)} has ${sizes}. Split it.`, { path });
  }
  return yield* scanTextKernel(textPiecesOf(bytes), path, {
    problem({ severity, line, message }) {
      if (severity === 'error') throw errorAt({ path, line }, message);
    },
  });
}
