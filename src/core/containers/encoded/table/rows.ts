// The rows of a table below its header, as cells that line up with the headings.
import { countOf } from '../../../base/format';
import type { ByteSource } from '../../byte-source';
import { LineReader } from '../lines';
import { cellsOf } from './cells';
import { axisHeading, timeHeading } from './headings';
import { findLayout, isDate, isFiller, type Layout, nextRow, type Row } from './layout';
import { isNumber } from './numbers';

/** The header lies among these, and they show the decimal marks. */
const ROWS_AHEAD = 300;

export class Rows {
  readonly lines: LineReader;
  readonly layout: Layout;
  /** The file's first rows, from its first line. */
  private readonly ahead: Row[] = [];
  private position: number;
  /** 1 where rows start with a number that has no heading, as R and pandas write them. */
  private readonly unnamed: number;
  /** Between spaces, the heading whose cell may hold spaces of its own. */
  private readonly wide: number;

  constructor(source: ByteSource) {
    this.lines = new LineReader(source);
    for (let row; this.ahead.length < ROWS_AHEAD && (row = this.read());) this.ahead.push(row);
    const layout = findLayout(this.ahead);
    if (!layout)
      throw this.lines.refusal(
        'not-a-kernel',
        'starts no table of states. Put a header such as utc,x,y,z in its first lines.',
        1,
      );
    this.layout = layout;
    this.position = layout.first;
    const { headings, separator } = layout;
    const cells = cellsOf(this.upcoming.at(0)?.text ?? '', separator);
    this.wide = separator === ' ' ? headings.findIndex((heading) => timeHeading(heading) && !axisHeading(heading)) : -1;
    this.unnamed = Number(cells.length > headings.length && /^[01]$/.test(cells[0]) && isDate(cells[1]));
  }

  /** The lines above the states. */
  get preamble(): string[] {
    return this.ahead.slice(0, this.layout.first).map(({ text }) => text);
  }

  /** The first rows below the header that are no comments. */
  get upcoming(): Row[] {
    return this.ahead.slice(this.layout.first).filter(({ text }) => !isFiller(text));
  }

  next(): Row | undefined {
    return this.position < this.ahead.length ? this.ahead[this.position++] : this.read();
  }

  cellsOf({ text }: Row): string[] {
    const { separator, headings } = this.layout;
    const cells = cellsOf(text, separator);
    if (this.unnamed) cells.shift();
    const surplus = cells.length - headings.length;
    if (this.wide < 0 || surplus <= 0) return cells;
    const parts = cells.slice(this.wide, this.wide + surplus + 1);
    if (!parts.every(isNumber)) cells.splice(this.wide, parts.length, parts.join(' '));
    return cells;
  }

  /** A row with too many cells, or between spaces too few, has values under the wrong headings. */
  requireAligned(cells: string[], { line }: Row): void {
    const { separator, headings } = this.layout;
    const count = cells.findLastIndex((cell) => cell !== '') + 1;
    if (count === headings.length || (count < headings.length && separator !== ' ')) return;
    const hint =
      separator === ','
        ? 'If its numbers have commas, put them in quotes, or separate the cells by semicolons.'
        : 'Correct the line, or the header.';
    throw this.lines.refusal(
      'corrupt',
      `has ${countOf(count, 'cell')}, where the table has ${headings.length} columns. ${hint}`,
      line,
    );
  }

  private read(): Row | undefined {
    const line = this.lines.number + 1;
    const text = nextRow(() => this.lines.next());
    return text === undefined ? undefined : { text, line };
  }
}
