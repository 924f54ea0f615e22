import { findChain } from '../../ephemeris/chain';
import type { KernelSet, Query } from '../../set/kernel-set';
import type { KernelError } from '../../base/errors';
import { norm } from '../../math/vector';
import { formatEpoch } from '../../time/format';
import { SPEED_OF_LIGHT_KM_S } from '../../base/units';
import { type Probe, probeOf } from '../../geometry/coverage/probe';
import { legsOf, type Route, routeOf } from '../../geometry/coverage/route';
import type { EpochGrid } from './epoch-grid';
import type { Cell } from './table';

const STATE_COLUMNS = ['x_km', 'y_km', 'z_km', 'vx_km_s', 'vy_km_s', 'vz_km_s', 'range_km', 'light_time_s'];
const TIME_COLUMNS = ['time_difference_s', 'time_difference_rate_s_s'];

/** The cells that differ from row to row of a table of states. Rows are read in order. */
export class StateRows {
  readonly columns: string[];
  readonly route: Route;
  missing = 0;
  firstRefusal?: KernelError;
  private readonly state = new Float64Array(6);
  private readonly probe: Probe;
  private readonly blanks: null[];
  private readonly digits: number;
  private gap?: { refusal: KernelError; before: number };

  constructor(
    private readonly set: KernelSet,
    query: Query,
    private readonly grid: EpochGrid,
  ) {
    const evaluator = set.evaluator(query);
    this.route = routeOf(set, query);
    this.probe = probeOf((et) => evaluator.evaluate(et, this.state));
    const values = this.route.isTimeDifference ? TIME_COLUMNS : STATE_COLUMNS;
    this.columns = ['utc', 'tdb', 'et_s', ...values, 'status'];
    this.blanks = values.map(() => null);
    this.digits = grid.count > 1 && grid.at(1) - grid.at(0) < 0.01 ? 6 : 3;
  }

  at(index: number): Cell[] {
    const { state } = this;
    const et = this.grid.at(index);
    const options = { leap: this.set.leapSeconds, digits: this.digits };
    const utc = formatEpoch(et, 'UTC', options);
    const tdb = formatEpoch(et, 'TDB', options);
    const refusal = this.refusalAt(et);
    if (refusal) {
      this.missing++;
      this.firstRefusal ??= refusal;
      return [utc, tdb, et, ...this.blanks, refusal.code];
    }
    if (this.route.isTimeDifference) return [utc, tdb, et, state[0], state[3], 'ok'];
    const range = norm(state);
    const lightTime = range / SPEED_OF_LIGHT_KM_S;
    return [utc, tdb, et, state[0], state[1], state[2], state[3], state[4], state[5], range, lightTime, 'ok'];
  }

  /** Wording a refusal takes far longer than a state does, so one serves for as long as its cause must last. */
  private refusalAt(et: number): KernelError | undefined {
    if (this.gap && et < this.gap.before) return this.gap.refusal;
    const refusal = this.probe(et);
    this.gap = refusal && { refusal, before: this.endOfGap(et, refusal) };
    return refusal;
  }

  private endOfGap(et: number, { details }: KernelError): number {
    const { ephemerides, orientations } = this.set;
    const chains = legsOf(this.route).map(({ body, center }) => findChain(ephemerides, body, center, et));
    const span = { after: -Infinity, before: Math.min(...chains.map(({ before }) => before)) };
    if (chains.some(({ isJoined }) => !isJoined)) return span.before;
    if (details.frameClass === undefined || details.et !== et) return et;
    orientations.of(details.frameClass).at(et, span);
    return span.before;
  }
}
