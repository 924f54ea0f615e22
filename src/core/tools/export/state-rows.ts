import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { findChain } from '../../ephemeris/chain';
import { narrowToLinks } from '../../frames/ancestry';
import { bodyPairsOf } from '../../geometry/coverage/chains';
import type { Measurement } from '../../geometry/quantities/measurement';
import { BoresightMiss } from '../../geometry/quantities/of-instrument';
import { measurementOf, readQuantity, usualColumns } from '../../geometry/quantities/table';
import { columnName } from '../../geometry/quantities/units';
import type { KernelSet } from '../../set/kernel-set';
import type { Query, ResolvedQuery } from '../../set/query';
import { epochCells, type EpochGrid } from './epoch-grid';
import { QuantityColumn } from './quantity-column';
import type { Cell } from './table';

const ROWS_AHEAD = 64;
const MISS_NOTE = 'Where a boresight misses the target, its cells are empty and the status is no-value.';

/** `quantities` are more columns, such as "altitude" or "separation from SUN". */
export type TableQuery = Query & { quantities?: readonly string[] };

/** The cells that differ from row to row of a table of states. Rows are read in order. */
export class StateRows {
  readonly columns: string[];
  readonly query: ResolvedQuery;
  missing = 0;
  firstError?: KernelError;
  readonly measurement: Measurement;
  /** Each has its own data, so that one which fails leaves the rest of the row whole. */
  private readonly extras: QuantityColumn[];
  private readonly blanks: null[];
  private readonly epochCells: ReturnType<typeof epochCells>;
  private hasMiss = false;
  private gap?: { refusal: KernelError; before: number };

  constructor(
    private readonly set: KernelSet,
    query: TableQuery,
    private readonly grid: EpochGrid,
  ) {
    this.query = set.resolve(query);
    const quantities = usualColumns(this.query);
    this.measurement = measurementOf(set, query, quantities);
    const own = quantities.map(columnName);
    const extras = new Map(
      (query.quantities ?? []).map((text) => {
        const named = readQuantity(set, text);
        return [columnName({ ...named.quantity, name: named.name }), new QuantityColumn(set, query, named, grid.at(0))];
      }),
    );
    for (const name of own) extras.delete(name);
    this.extras = [...extras.values()];
    this.columns = ['utc', 'tdb', 'et_s', ...own, ...extras.keys(), 'status'];
    this.blanks = [...own, ...this.extras].map(() => null);
    this.epochCells = epochCells(grid, set.leapSeconds);
    // A CSV has its notes on its first row, though an orientation may be a prediction only at the last.
    for (const column of this.extras) for (const row of [grid.count - 1, 0]) faultOr(() => column.at(grid.at(row)));
  }

  /** Rows that are read may add to these. */
  get notes(): string[] {
    const notes = [this.measurement, ...this.extras].flatMap((each) => each.notes);
    return [...new Set(notes), ...(this.hasMiss ? [MISS_NOTE] : [])];
  }

  at(index: number): Cell[] {
    const et = this.grid.at(index);
    if (index % ROWS_AHEAD === 0 && !this.gap) this.expectRows(index);
    const cells: Cell[] = this.epochCells(et);
    const values = this.valuesAt(et);
    if (values instanceof KernelError) return [...cells, ...this.blanks, this.statusOf(values)];
    for (const value of values) cells.push(value);
    let refusal: KernelError | undefined;
    for (const column of this.extras) {
      const value = faultOr(() => column.at(et));
      cells.push(typeof value === 'number' ? value : null);
      if (typeof value !== 'number' && (!refusal || refusal instanceof BoresightMiss)) refusal = value;
    }
    cells.push(refusal ? this.statusOf(refusal) : 'ok');
    return cells;
  }

  private expectRows(first: number): void {
    const { grid } = this;
    const ets = new Float64Array(Math.min(ROWS_AHEAD, grid.count - first)).map((_, i) => grid.at(first + i));
    for (const { measurement } of [this, ...this.extras]) measurement.expect(ets);
  }

  private statusOf(refusal: KernelError): string {
    if (refusal instanceof BoresightMiss) this.hasMiss = true;
    else {
      this.missing++;
      this.firstError ??= refusal;
    }
    return refusal.code;
  }

  /** Wording an error takes far longer than a state does, so one serves for as long as its cause must last. */
  private valuesAt(et: number): number[] | KernelError {
    if (this.gap && et < this.gap.before) return this.gap.refusal;
    const outcome = faultOr(() => this.measurement.at(et));
    this.gap = outcome instanceof KernelError ? { refusal: outcome, before: this.endOfGap(et, outcome) } : undefined;
    return outcome;
  }

  private endOfGap(et: number, { details }: KernelError): number {
    const { ephemerides, orientations, frames } = this.set;
    const chains = bodyPairsOf(this.query).map(({ body, center }) => findChain(ephemerides, body, center, et));
    const span = { after: -Infinity, before: Math.min(...chains.map(({ before }) => before)) };
    if (chains.some(({ isJoined }) => !isJoined)) return span.before;
    if ((details.frameClass ?? details.instrument) === undefined || details.et !== et) return et;
    // A frame on the way may change to a parent that has data.
    const segments = chains.flatMap(({ target, observer }) => [...target.segments, ...observer.segments]);
    const { frameId, site } = this.query;
    const used = [frameId, site?.frameId ?? frameId, ...segments.map(({ frame }) => frame)];
    if (!used.every((id) => narrowToLinks(frames, id, et, span))) return et;
    if (details.frameClass !== undefined) orientations.of(details.frameClass).at(et, span);
    return span.before;
  }
}
