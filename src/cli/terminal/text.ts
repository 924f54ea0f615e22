// Nothing that a file holds may drive the terminal, so all output passes through here.
import { isAbsolute, relative, sep } from 'node:path';
import { printable } from '../../core/base/format';

const TAB_COLUMNS = 8;

function expandTabs(line: string): string {
  const [first, ...rest] = line.split('\t');
  return rest.reduce((text, part) => text + ' '.repeat(TAB_COLUMNS - (text.length % TAB_COLUMNS)) + part, first);
}

/** Keeps the line breaks and the look of tabs, and no other control character. */
export const printableLines = (text: string): string =>
  text
    .split(/\r?\n/)
    .map((line) => printable(expandTabs(line)))
    .join('\n');

/** Escapes what `JSON.stringify` lets through, such as C1 controls. The text parses to the same value. */
export const printableJson = (json: string): string =>
  json.replace(/[^\n -~]/g, (unit) =>
    printable(unit) === unit ? unit : `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Relative, for a file under the working directory. */
export function shownPath(path: string): string {
  const way = relative('.', path);
  return printable(way === '' || way.split(sep)[0] === '..' || isAbsolute(way) ? path : way);
}

/** Quotes a text so that a shell takes it as one word. */
export const shellWord = (text: string): string => (/^[\w.:+-]+$/.test(text) ? text : `"${text}"`);

const GAP = '  ';

/** Lines with the cells in columns. The columns whose indexes are in `right` are flush right. */
export function* alignedLines(rows: readonly (readonly string[])[], right: readonly number[] = []): Generator<string> {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  for (const row of rows) {
    const cells = row.map((cell, i) => (right.includes(i) ? cell.padStart(widths[i]) : cell.padEnd(widths[i])));
    yield printable(cells.join(GAP)).trimEnd();
  }
}

export const indented = (lines: Iterable<string>): string[] => Array.from(lines, (line) => GAP + line);
