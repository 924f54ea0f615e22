// Parses a table of states, as spreadsheets and scripts save it: an epoch and three or six numbers on each row.
import { formatCount, quote } from '../../../base/format';
import { asPart, type Job } from '../../../base/job';
import { LIMITS } from '../../../base/limits';
import { sortInSteps } from '../../../base/sort';
import { AU_KM, DAY_SECONDS } from '../../../base/units';
import { epochLabel } from '../../../time/format';
import type { ByteSource } from '../../byte-source';
import type { Decoded } from '../origin';
import type { Block } from '../trajectory/block';
import { TrajectoryBuilder } from '../trajectory/builder';
import type { BlockDescription, DecodingContext } from '../trajectory/description';
import { StateList } from '../trajectory/state-list';
import { rowsFrom } from '../trajectory/trials';
import { type AxisColumn, labelColumns, type Reject, stateColumns, type TimeColumns, timeColumns } from './columns';
import { Epochs, orderOfDate } from './epochs';
import { axisHeading } from './headings';
import { describeLabels } from './labels';
import { isFiller, isOtherHeader, type Row } from './layout';
import { type DecimalMark, digitsOf, isBlank, isNumber, markOf } from './numbers';
import { Rows } from './rows';

const ROWS_IN_STEP = 2048;
const TOTAL = /^(totals?|sum|mean|average|min|max):?$/i;

/** The rows that share a body, a centre and a frame, in the order of the file. */
interface Group {
  block: Block;
  list: StateList;
  /** From each column's unit to the block's. */
  factors: number[];
}

export function* decodeTable(source: ByteSource, context: DecodingContext): Job<Decoded> {
  const rows = new Rows(source);
  const builder = new TrajectoryBuilder(rows.lines, context);
  yield* asPart(new TableReader(rows, builder).read(), 0, 0.9);
  return yield* asPart(builder.finish('table of states'), 0.9, 1);
}

function epochIn(cells: string[], { indexes }: TimeColumns): string {
  if (indexes.length === 1) return cells[indexes[0]] ?? '';
  const parts = indexes.map((index) => cells[index] ?? '');
  if (parts.length === 2) return parts.join(' ');
  return `${parts.slice(0, 3).join('-')} ${parts.slice(3).join(':')}`;
}

class TableReader {
  private readonly line: number;
  private readonly axes: AxisColumn[];
  private readonly time: TimeColumns;
  private readonly labels: [label: string, index: number][];
  private readonly marks: DecimalMark[];
  private readonly epochs: Epochs;
  private readonly groups = new Map<string, Group>();
  private readonly state = new Float64Array(6);

  constructor(
    private readonly rows: Rows,
    private readonly builder: TrajectoryBuilder,
  ) {
    const { header, headings } = rows.layout;
    this.line = (header ?? rows.upcoming[0]).line;
    const reject: Reject = (problem) => rows.lines.refusal('not-a-kernel', problem, this.line);
    this.axes = stateColumns(headings, reject);
    const upcoming = rows.upcoming.map((row) => ({ row, cells: rows.cellsOf(row) }));
    const samples = upcoming.filter(({ cells }) => this.axes.some(({ index }) => isNumber(cells[index] ?? '')));
    const first = samples.at(0) ?? upcoming.at(0);
    if (!first)
      throw rows.lines.refusal('truncated', 'is a header with no states below it. Get a whole copy.', this.line);
    rows.requireAligned(first.cells, first.row);
    this.time = timeColumns(headings, first.cells, reject);
    this.labels = Object.entries(labelColumns(headings, first.cells));
    const columns = [...this.axes.map(({ index }) => index), this.time.indexes[0]];
    this.marks = this.decimalMarks(columns.map((index) => samples.map(({ cells }) => cells[index] ?? '')));
    this.epochs = new Epochs(rows.lines, this.time, epochIn(first.cells, this.time), this.marks[this.axes.length]);
  }

  *read(): Job<void> {
    const { rows, builder } = this;
    if (this.epochs.isOrderOpen) yield* this.lookForDateOrder();
    for (const text of rows.preamble) builder.addComment(text);
    for (let row; (row = rows.next());) {
      if (rows.lines.isPauseDue()) yield 0.6 * rows.lines.progress;
      if (!isFiller(row.text) && row.text !== rows.layout.header?.text) this.addRow(row);
    }
    if (this.groups.size === 0)
      throw rows.lines.refusal('corrupt', 'is a header with no states below it. Add them.', this.line);
    this.remarkOnColumns();
    for (const [key, group] of this.groups) {
      this.groups.delete(key);
      yield* this.addInOrder(group);
      yield* builder.endBlock(group.block);
    }
  }

  /** A column whose own cells do not tell takes the mark of the others. */
  private decimalMarks(columns: string[][]): DecimalMark[] {
    const own = columns.map(markOf);
    const common = own.find(Boolean);
    // Only where cells are separated by semicolons may a point group thousands.
    const doubtfulMark = this.rows.layout.separator === ';' ? /[.,]/ : /,/;
    const doubtful = columns.flat().find((cell) => isNumber(cell) && doubtfulMark.test(cell));
    if (!common && doubtful) {
      const problem = `starts a table whose numbers, such as ${quote(doubtful)}, may have a decimal mark or a separator of thousands. Save them with more decimals.`;
      throw this.rows.lines.refusal('corrupt', problem, this.line);
    }
    return own.map((mark) => mark ?? common ?? '.');
  }

  /** 13/02/2026 anywhere in the file tells what 01/02/2026 means. */
  private *lookForDateOrder(): Job<void> {
    const rows = new Rows(this.rows.lines.source);
    let checked = '';
    for (let row; (row = rows.next());) {
      if (rows.lines.isPauseDue()) yield;
      const [date] = epochIn(rows.cellsOf(row), this.time).split(/[ T]/);
      const order = date === checked ? undefined : orderOfDate(date);
      if (order === 'DMY' || order === 'MDY') return this.epochs.settleOrder(order);
      checked = date;
    }
  }

  private addRow(row: Row): void {
    const { rows, axes, state } = this;
    const cells = rows.cellsOf(row);
    const epoch = epochIn(cells, this.time);
    let wrong = -1;
    for (let i = axes.length - 1; i >= 0; i--) {
      state[i] = Number(digitsOf(cells[axes[i].index] ?? '', this.marks[i]));
      if (!Number.isFinite(state[i])) wrong = i;
    }
    if ((wrong >= 0 || !/\d/.test(epoch) || TOTAL.test(cells[0])) && this.skips(row, cells, epoch)) return;
    rows.requireAligned(cells, row);
    if (wrong >= 0) {
      const { index } = axes[wrong];
      const found = cells[index] ? quote(cells[index]) : 'nothing';
      const problem = `has ${found} under ${quote(rows.layout.headings[index])}, where a number with a decimal ${this.marks[wrong] === '.' ? 'point' : 'comma'} is due. Correct the line.`;
      throw rows.lines.refusal(
        rows.lines.isUnended && row.line === rows.lines.number && !cells[index] ? 'truncated' : 'corrupt',
        problem,
        row.line,
      );
    }
    const { block, list, factors } = this.groupOf(cells, row.line);
    for (let i = 0; i < axes.length; i++) state[i] *= factors[i];
    list.add(this.epochs.etOf(epoch, block, row.line), state, row.line);
  }

  /** Whether the row is a note, a total or an epoch with no state. It then leaves a remark. */
  private skips({ text, line }: Row, cells: string[], epoch: string): boolean {
    const values = this.axes.map(({ index }) => cells[index] ?? '');
    const isNote = !values.some(isNumber) && (values.every(isBlank) || !/\d/.test(epoch));
    const isTotal = TOTAL.test(cells.find(Boolean) ?? '');
    if (!isNote && !isTotal) return false;
    if (!this.rows.preamble.includes(text) && isOtherHeader(text, this.rows.layout)) {
      const problem = `is a second header, unlike that of line ${this.line}, so the rows below it may have other units or columns. Save each table in a file of its own.`;
      throw this.rows.lines.refusal('corrupt', problem, line);
    }
    // A row of states with another separator lies in one cell.
    if ((text.match(/\d[.,]\d/g)?.length ?? 0) >= 3 && cells.filter(Boolean).length < 3) return false;
    this.builder.remarks.add(
      'skipped',
      /^\d/.test(epoch) ? 'warning' : 'info',
      `${quote(text)} holds no state, and is passed over.`,
      line,
    );
    return true;
  }

  private groupOf(cells: string[], line: number): Group {
    const values = this.labels.map(([, index]) => (cells[index] ?? '').replace(/\s+/g, ' '));
    const key = values.join('\n').toUpperCase();
    const known = this.groups.get(key);
    if (known) return known;
    const { lines } = this.rows;
    if (this.groups.size === LIMITS.objectsInTable)
      throw lines.refusal(
        'over-limit',
        `passes the limit of ${formatCount(LIMITS.objectsInTable)} objects in a table. Split the file.`,
        line,
      );
    const labels = Object.fromEntries(this.labels.map(([label], i) => [label, values[i]]));
    const described = describeLabels(labels, this.axes[0].qualifier, lines, line);
    const { scale, doubt } = this.epochs;
    const block = this.builder.startBlock({
      ...described,
      line: this.line,
      needsBody: true,
      timeScale: scale ? { value: scale, line: this.line } : described.timeScale,
      needsTimeFormat: doubt,
      units: this.statedUnits(),
      positionsOnly: this.axes.length === 3,
    });
    const { position, velocity } = block.description.units;
    const factors = this.axes.map(({ unit, axis }) => {
      const ofBlock = axis < 3 ? position : velocity;
      return (unit ?? this.unitOf(axis < 3 ? 0 : 3) ?? ofBlock) / ofBlock;
    });
    const group = { block, list: new StateList(), factors };
    this.groups.set(key, group);
    return group;
  }

  /** The first unit that the three headings from `axis` on give. */
  private unitOf(axis: number): number | undefined {
    return this.axes.slice(axis, axis + 3).find(({ unit }) => unit !== undefined)?.unit;
  }

  private statedUnits(): BlockDescription['units'] {
    const position = this.unitOf(0);
    if (position === undefined) return undefined;
    return { position, velocity: this.unitOf(3) ?? (position === AU_KM ? AU_KM / DAY_SECONDS : position) };
  }

  private remarkOnColumns(): void {
    const { axes, line } = this;
    const { header, headings } = this.rows.layout;
    const assume = (message: string): void => this.builder.remarks.addOnce('assumed', 'info', message, line);
    const used = [...this.time.indexes, ...axes.map(({ index }) => index)].map((index) => quote(headings[index]));
    if (!header) assume(`The table has no header, so its columns are taken as ${headings.join(', ')}.`);
    else if (headings.filter(Boolean).length > used.length)
      assume(`The states are read from the columns ${used.join(', ')}.`);
    const unused = axes.length === 3 ? headings.find((heading) => (axisHeading(heading)?.axis ?? 0) >= 3) : undefined;
    if (unused) {
      const message = `${quote(unused)} is not named as the position's columns are, so it is not read. If it is their velocity, name those columns vx, vy and vz.`;
      this.builder.remarks.addOnce('assumed', 'warning', message, line);
    }
    if (this.epochs.inference) assume(this.epochs.inference);
    if (axes.length === 6 && this.unitOf(0) !== undefined && this.unitOf(3) === undefined)
      assume(
        `The velocities have no unit, and are taken in that of the positions per ${this.unitOf(0) === AU_KM ? 'day' : 'second'}.`,
      );
  }

  private *addInOrder({ block, list }: Group): Job<void> {
    const { epochs, count, lines } = list;
    const steps = epochs.subarray(1, count);
    const firstBack = steps.findIndex((et, row) => et < epochs[row]);
    let order: number[] | undefined;
    if (firstBack >= 0) {
      const isReversed = steps.every((et, row) => et <= epochs[row]);
      const message = `The rows are not in order of time, and are sorted.${isReversed ? '' : ' Check that the epoch of this one is right.'}`;
      this.builder.remarks.addOnce('assumed', isReversed ? 'info' : 'warning', message, lines[firstBack + 1]);
      order = isReversed
        ? rowsFrom(0, count).reverse()
        : yield* sortInSteps(rowsFrom(0, count), (a, b) => epochs[a] - epochs[b]);
    }
    for (let i = 0; i < count; i++) {
      if (i % ROWS_IN_STEP === 0) yield;
      const row = order ? order[i] : i;
      // Only an error about a repeated epoch shows its text.
      block.add(
        epochs[row],
        list.stateAt(row),
        epochs[row] === block.lastEpoch ? epochLabel(epochs[row]) : '',
        lines[row],
      );
    }
  }
}
