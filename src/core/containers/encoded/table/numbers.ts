// Numbers as spreadsheets write them, with either decimal mark and perhaps with their digits grouped.

export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const patternOf = (mark: string, group: string): RegExp =>
  new RegExp(`^[+-]?((\\d+|[1-9]\\d{0,2}([${group} '’]\\d{3})+)([${mark}]\\d*)?|[${mark}]\\d+)([ed][+-]?\\d+)?$`, 'i');
const PATTERNS = { '.': patternOf('.', ','), ',': patternOf(',', '.') };

/** The number in the spelling that `Number` reads; nothing if the cell is no number with that decimal mark. */
export function digitsOf(cell: string, mark: DecimalMark): string | undefined {
  if (mark === '.' && PLAIN.test(cell)) return cell;
  const text = cell
    .normalize('NFKC')
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/\s/g, ' ');
  if (!PATTERNS[mark].test(text)) return undefined;
  const ungrouped = text.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '');
  return ungrouped.replace(',', '.').replace(/d/i, 'e');
}

export const isNumber = (cell: string): boolean => (digitsOf(cell, '.') ?? digitsOf(cell, ',')) !== undefined;

/** The decimal mark that the first telling cell has. 1,234 does not tell, and 0,234 does. */
export function markOf(cells: readonly string[]): DecimalMark | undefined {
  for (const cell of cells) {
    const [withPoint, withComma] = [digitsOf(cell, '.'), digitsOf(cell, ',')];
    if ((withPoint === undefined) !== (withComma === undefined)) return withPoint === undefined ? ',' : '.';
  }
  return undefined;
}

/** What tools write where they have no value. */
export const isBlank = (cell: string): boolean => /^(|-+|—|nan|#?n\/?a|null|none)$/i.test(cell);
