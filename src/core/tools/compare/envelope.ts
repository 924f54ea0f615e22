import type { Interval } from '../../base/intervals';

/** An epoch, then a value for each series. */
type Row = number[];

interface Column {
  first: Row;
  last: Row;
  lowest: Row[];
  highest: Row[];
  /** The longest of those that start here. */
  gap?: Interval;
}

/** Thins rows that come in order of time. Each column keeps its ends and each series' extremes, so peaks survive. */
export class Envelope {
  private readonly columns: Column[] = [];
  private readonly columnCount: number;
  private position = -1;
  private isBroken = false;

  constructor(
    private readonly span: Interval,
    private readonly seriesCount: number,
    maxRows: number,
  ) {
    this.columnCount = Math.floor(maxRows / (2 * seriesCount + 3));
  }

  add(et: number, values: readonly number[]): void {
    const row = [et, ...values];
    const column = this.columns.at(-1);
    if (column && et <= column.last[0]) return;
    if (column && this.isBroken && (!column.gap || et - column.last[0] > column.gap[1] - column.gap[0]))
      column.gap = [column.last[0], et];
    this.isBroken = false;

    const [start, stop] = this.span;
    const position = Math.min(
      this.columnCount - 1,
      Math.floor(((et - start) / (stop - start)) * this.columnCount) || 0,
    );
    if (!column || position > this.position) {
      this.position = position;
      this.columns.push({ first: row, last: row, lowest: values.map(() => row), highest: values.map(() => row) });
      return;
    }
    column.last = row;
    for (let i = 0; i < values.length; i++) {
      if (values[i] < column.lowest[i][i + 1]) column.lowest[i] = row;
      if (values[i] > column.highest[i][i + 1]) column.highest[i] = row;
    }
  }

  /** No line joins the last row to the next. */
  breakLine(): void {
    this.isBroken = true;
  }

  /** In order of time. A row whose values are NaN marks a gap. */
  rows(): Row[] {
    return this.columns.flatMap(({ first, last, lowest, highest, gap }) => {
      const rows = [...new Set([first, ...lowest, ...highest, last])];
      if (gap) rows.push([gap[0] / 2 + gap[1] / 2, ...new Array<number>(this.seriesCount).fill(NaN)]);
      return rows.sort((one, other) => one[0] - other[0]);
    });
  }
}
