import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { findChain } from '../../ephemeris/chain';
import { bodyPairsOf } from '../../geometry/coverage/chains';
import { Measurement } from '../../geometry/quantities/measurement';
import { findQuantity } from '../../geometry/quantities/table';
import { columnName } from '../../geometry/quantities/units';
import type { KernelSet } from '../../set/kernel-set';
import type { Query, ResolvedQuery } from '../../set/query';
import { formatEpoch } from '../../time/format';
import type { EpochGrid } from './epoch-grid';
import type { Cell } from './table';

const STATE_QUANTITIES = ['x', 'y', 'z', 'vx', 'vy', 'vz', 'range', 'light-time'];
const TIME_QUANTITIES = ['time-difference', 'time-difference-rate'];

/** The cells that differ from row to row of a table of states. Rows are read in order. */
export class StateRows {
  readonly columns: string[];
  readonly query: ResolvedQuery;
  missing = 0;
  firstRefusal?: KernelError;
  private readonly measurement: Measurement;
  private readonly blanks: null[];
  private readonly digits: number;
  private gap?: { refusal: KernelError; before: number };

  constructor(
    private readonly set: KernelSet,
    query: Query,
    private readonly grid: EpochGrid,
  ) {
    this.query = set.resolve(query);
    const quantities = (this.query.isTimeDifference ? TIME_QUANTITIES : STATE_QUANTITIES).map(findQuantity);
    this.measurement = new Measurement(
      set,
      query,
      quantities.map(({ formula }) => formula),
    );
    this.columns = ['utc', 'tdb', 'et_s', ...quantities.map(columnName), 'status'];
    this.blanks = quantities.map(() => null);
    this.digits = grid.count > 1 && grid.at(1) - grid.at(0) < 0.01 ? 6 : 3;
  }

  at(index: number): Cell[] {
    const et = this.grid.at(index);
    const options = { leap: this.set.leapSeconds, digits: this.digits };
    const utc = formatEpoch(et, 'UTC', options);
    const tdb = formatEpoch(et, 'TDB', options);
    const values = this.valuesAt(et);
    if (!(values instanceof KernelError)) return [utc, tdb, et, ...values, 'ok'];
    this.missing++;
    this.firstRefusal ??= values;
    return [utc, tdb, et, ...this.blanks, values.code];
  }

  /** Wording a refusal takes far longer than a state does, so one serves for as long as its cause must last. */
  private valuesAt(et: number): number[] | KernelError {
    if (this.gap && et < this.gap.before) return this.gap.refusal;
    const outcome = faultOr(() => this.measurement.at(et));
    this.gap = outcome instanceof KernelError ? { refusal: outcome, before: this.endOfGap(et, outcome) } : undefined;
    return outcome;
  }

  private endOfGap(et: number, { details }: KernelError): number {
    const { ephemerides, orientations } = this.set;
    const chains = bodyPairsOf(this.query).map(({ body, center }) => findChain(ephemerides, body, center, et));
    const span = { after: -Infinity, before: Math.min(...chains.map(({ before }) => before)) };
    if (chains.some(({ isJoined }) => !isJoined)) return span.before;
    if (details.frameClass === undefined || details.et !== et) return et;
    orientations.of(details.frameClass).at(et, span);
    return span.before;
  }
}
