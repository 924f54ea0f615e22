import { KernelError } from '../../base/errors';
import { printable, quote } from '../../base/format';
import { NUMBER_BYTES, writeNumber } from '../../base/number-bytes';

export type TableFormat = 'csv' | 'json';
/** Null is an empty cell. */
export type Cell = string | number | null;
export type WriteText = (text: string) => void;

const CHUNK_BYTES = 65_536;
/** In UTF-8, for one unit of a string's length. */
const MAX_BYTES_IN_UNIT = 3;
const COMMA = ','.charCodeAt(0);
const ENCODER = new TextEncoder();
const DECODER = new TextDecoder('utf-8', { ignoreBOM: true });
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

export const csvLine = (cells: readonly Cell[]): string => `${cells.map(csvCell).join(',')}\n`;

/** Gathers small pieces of text into writes of a bounded size. It holds bytes, so that a number needs no string. */
export class Chunks {
  private readonly bytes = new Uint8Array(CHUNK_BYTES);
  private readonly view = new DataView(this.bytes.buffer);
  private length = 0;

  constructor(private readonly write: WriteText) {}

  add(text: string): void {
    const room = MAX_BYTES_IN_UNIT * text.length;
    if (this.length + room > CHUNK_BYTES) this.flush();
    if (room > CHUNK_BYTES) this.write(text);
    else this.length += ENCODER.encodeInto(text, this.bytes.subarray(this.length)).written;
  }

  /** A line of CSV: the cells, and then the bytes of the rest of the line. */
  addCsv(cells: readonly Cell[], ending: Uint8Array): void {
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      if (this.length + 1 + NUMBER_BYTES > CHUNK_BYTES) this.flush();
      if (i > 0) this.bytes[this.length++] = COMMA;
      if (typeof cell === 'number') this.length = writeNumber(this.view, this.length, cell);
      else if (cell !== null && !this.addPlain(cell)) this.add(csvCell(cell));
    }
    if (this.length + ending.length > CHUNK_BYTES) return this.add(DECODER.decode(ending));
    this.bytes.set(ending, this.length);
    this.length += ending.length;
  }

  flush(): void {
    if (this.length > 0) this.write(DECODER.decode(this.bytes.subarray(0, this.length)));
    this.length = 0;
  }

  /** Copying a short word takes less time than a call of the encoder. */
  private addPlain(text: string): boolean {
    const { bytes, length } = this;
    if (length + text.length > CHUNK_BYTES || !PLAIN.test(text)) return false;
    for (let i = 0; i < text.length; i++) bytes[length + i] = text.charCodeAt(i);
    this.length += text.length;
    return true;
  }
}
