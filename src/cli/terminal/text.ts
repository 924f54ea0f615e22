// Nothing that a file holds may drive the terminal, so all output passes through here.
import { isAbsolute, relative, sep } from 'node:path';
import { printable } from '../../core/base/format';

const TAB_COLUMNS = 8;

function expandTabs(line: string): string {
  const [first, ...rest] = line.split('\t');
  return rest.reduce((text, part) => text + ' '.repeat(TAB_COLUMNS - (text.length % TAB_COLUMNS)) + part, first);
}

/** Keeps the line breaks and the look of tabs, and no other control character. */
export function printableLines(text: string): string {
  if (printable(text) === text) return text;
  const lines = text.split(/\r?\n/);
  return lines.map((line) => printable(expandTabs(line))).join('\n');
}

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

/** As one word for a shell, which runs nothing in it. A character that cannot be seen is spelt as bash and zsh read it. */
export function shellWord(text: string): string {
  if (/^[\w.:+-]+$/.test(text)) return text;
  if (printable(text) === text) return /["$`!]|\\$/.test(text) ? `'${text.replaceAll("'", `'\\''`)}'` : `"${text}"`;
  const escaped = (unit: string): string =>
    printable(unit) === unit ? unit : `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `$'${[...text.replace(/['\\]/g, '\\$&')].map(escaped).join('')}'`;
}

const GAP = '  ';

/**
 * Lines with the cells in columns. A row of one cell is a heading, and may be wider. The columns whose indexes are in `right` are flush right.
 * The rows are gone through twice, so that a long table need not be held.
 */
export function* alignedLines(rows: Iterable<readonly string[]>, right: readonly number[] = []): Generator<string> {
  const widths: number[] = [];
  for (const row of rows)
    if (row.length > 1) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  for (const row of rows) {
    const cells = row.map((cell, i) => (right.includes(i) ? cell.padStart(widths[i]) : cell.padEnd(widths[i])));
    yield printable(cells.join(GAP)).trimEnd();
  }
}

export const indented = (lines: Iterable<string>): string[] => Array.from(lines, (line) => GAP + line);
