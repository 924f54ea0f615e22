import { KernelError } from '../../base/errors';
import { printable, quote } from '../../base/format';

export type TableFormat = 'csv' | 'json';
/** Null is an empty cell. */
export type Cell = string | number | null;
export type WriteText = (text: string) => void;

const CHUNK_CHARACTERS = 65_536;
/** Where a spreadsheet would start a formula: in a cell, or after a semicolon, at which some locales split. */
const FORMULA_START = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;
/** A whole number, a date or a word, which needs no escape. */
const PLAIN = /^(-\d+|\w[\w:.-]*)$/;

export function requireFormat(format: TableFormat): void {
  if (format === 'csv' || format === 'json') return;
  throw new KernelError('bad-argument', `${quote(String(format))} is no table format. Use csv or json.`);
}

/** As RFC 4180 has it. An apostrophe keeps text from being a formula. */
export function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  if (PLAIN.test(cell)) return cell;
  const text = printable(cell).replace(FORMULA_START, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** JSON gives a run of numbers the same digits as `String` does, and makes no string for each. */
export function csvCells(cells: readonly Cell[]): string {
  let text = '';
  for (let start = 0, end = 0; start < cells.length; start = end) {
    while (Number.isFinite(cells[end])) end++;
    if (start > 0) text += ',';
    text += end > start ? JSON.stringify(cells.slice(start, end)).slice(1, -1) : csvCell(cells[end++]);
  }
  return text;
}

export const csvLine = (cells: readonly Cell[]): string => `${csvCells(cells)}\n`;

/** Gathers small pieces of text into writes of a bounded size. */
export class Chunks {
  private text = '';

  constructor(private readonly write: WriteText) {}

  add(text: string): void {
    this.text += text;
    if (this.text.length >= CHUNK_CHARACTERS) this.flush();
  }

  flush(): void {
    if (this.text !== '') this.write(this.text);
    this.text = '';
  }
}
