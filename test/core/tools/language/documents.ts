import { runToEnd } from '../../../../src/core/base/job';
import type { TextEdit, TextSpan } from '../../../../src/core/text/problems';
import { type Cursor, readDocument } from '../../../../src/core/tools/language/document';

export const data = (...lines: string[]) => ['KPL/FK', '\\begindata', ...lines, '\\begintext', ''].join('\n');

export const read = (text: string, path = '/test.tf') => runToEnd(readDocument(text, path));

const linesOf = (text: string) => text.split(/\r\n?|\n/);

export const textAt = (text: string, { line, column, length }: TextSpan) =>
  linesOf(text)[line - 1].slice(column - 1, column - 1 + length);

/** Reads a text in which ▸ marks the cursor. */
export function readMarked(marked: string, path?: string) {
  const before = linesOf(marked.slice(0, marked.indexOf('▸')));
  const text = marked.replace('▸', '');
  const cursor: Cursor = {
    line: before.length,
    column: before.at(-1)!.length + 1,
    lineText: linesOf(text)[before.length - 1],
  };
  return { text, cursor, document: read(text, path) };
}

export function edited(text: string, edits: TextEdit[]): string {
  const lines = text.split('\n');
  for (const { line, column, length, text: put } of edits.toSorted((a, b) => b.column - a.column)) {
    lines[line - 1] = lines[line - 1].slice(0, column - 1) + put + lines[line - 1].slice(column - 1 + length);
  }
  return lines.join('\n');
}

export const frame = (name: string, id: number, frameClass: number, ...more: string[]) => [
  `FRAME_${name} = ${id}`,
  `FRAME_${id}_NAME = '${name}'`,
  `FRAME_${id}_CLASS = ${frameClass}`,
  `FRAME_${id}_CLASS_ID = ${id}`,
  `FRAME_${id}_CENTER = 499`,
  ...more,
];

export const fixedFrame = (name: string, id: number, parent: string, matrix = '1 0 0 0 1 0 0 0 1') =>
  frame(
    name,
    id,
    4,
    `TKFRAME_${id}_RELATIVE = '${parent}'`,
    `TKFRAME_${id}_SPEC = 'MATRIX'`,
    `TKFRAME_${id}_MATRIX = ( ${matrix} )`,
  );
