import { printable } from '../../core/base/format';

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
