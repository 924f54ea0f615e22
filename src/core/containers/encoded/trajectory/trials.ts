// Interpolates a list of states in several ways, to see from the differences how well they can be interpolated.
import { clamp } from '../../../base/numbers';
import { VectorPolynomial } from '../../../math/interpolation';
import { distance } from '../../../math/vector';
import type { StateList } from './state-list';

export interface Interpolation {
  /** Lagrange's or Hermite's, as SPK types. */
  type: 9 | 13;
  /** How many states one polynomial passes through. */
  window: number;
}

/** The first and the last of a run of rows. */
export type Rows = [first: number, last: number];

/** The best that the states give for the middle of a step. */
export interface Estimate {
  /** The states used, in order of time. */
  rows: number[];
  state: Float64Array;
  /** In km: how far the last state to be added moved it. */
  error: number;
}

export const HERMITE: Interpolation = { type: 13, window: 4 };
const MAX_WINDOW = 30;
const ESTIMATE_ROWS = 5;
/** States closer together than this part of a step add more rounding than knowledge. */
const MIN_SPACING = 0.25;
/** The same, as a part of a state's distance in time from the epoch that it serves. */
const MIN_SPREAD = 0.03;

export const rowsFrom = (first: number, count: number): number[] => Array.from({ length: count }, (_, i) => first + i);

/** What a part with `count` states is interpolated by. Hermite's method needs half as many states for its degree. */
export function interpolationOfPart(stated: Interpolation, count: number): Interpolation {
  if (count >= stated.window) return stated;
  return { type: 13, window: stated.type === 13 ? count : Math.min(count, Math.ceil(stated.window / 2)) };
}

export class Trials {
  private readonly polynomial = new VectorPolynomial(MAX_WINDOW);
  private readonly offsets = new Float64Array(MAX_WINDOW);
  private readonly samples = new Float64Array(6 * MAX_WINDOW);

  constructor(private readonly list: StateList) {}

  /** The state at `et` of the polynomial through `rows`. */
  through(rows: readonly number[], et: number, type = 13, out = new Float64Array(6)): Float64Array {
    const { polynomial, offsets, samples } = this;
    const { epochs, states } = this.list;
    for (let i = 0; i < rows.length; i++) {
      offsets[i] = epochs[rows[i]] - et;
      for (let k = 0; k < 6; k++) samples[6 * i + k] = states[6 * rows[i] + k];
    }
    if (type === 13) polynomial.fitValuesAndRates(offsets, rows.length, samples, 0, 6);
    else polynomial.fitValues(offsets, rows.length, samples, 0, 6);
    polynomial.evaluate(0, out);
    return out;
  }

  /** What a segment of the rows from `first` to `last` gives for the middle of the step after `row`. */
  ofSegment(row: number, [first, last]: Rows, stated: Interpolation): Float64Array {
    const { type, window } = interpolationOfPart(stated, last + 1 - first);
    const start = clamp(row + 1 - Math.ceil(window / 2), first, last + 1 - window);
    return this.through(rowsFrom(start, window), this.middleOf(row), type);
  }

  /** From the two ends of the step after `row`, and well spaced states on either side that `mayUse` allows. */
  estimate(row: number, mayUse: (step: number) => boolean): Estimate {
    const { epochs, count } = this.list;
    const spacing = MIN_SPACING * this.list.stepAfter(row);
    const rows = [row, row + 1];
    const ends = [row, row + 1];
    for (let turn = 0; turn < 2 * ESTIMATE_ROWS && rows.length < ESTIMATE_ROWS; turn++) {
      const [from, isLater] = [ends[turn % 2], turn % 2 === 1];
      let to = from;
      while (Math.abs(epochs[to] - epochs[from]) < spacing) {
        if (isLater ? to === count - 1 || !mayUse(to) : to === 0 || !mayUse(to - 1)) break;
        to += isLater ? 1 : -1;
      }
      ends[turn % 2] = to;
      // Where the states end sooner, the furthest is better than none.
      if (to !== from && (rows.length < 3 || Math.abs(epochs[to] - epochs[from]) >= spacing)) rows.push(to);
    }
    const et = this.middleOf(row);
    const state = this.through(rows, et);
    const rougher = rows.length > 2 ? this.through(rows.slice(0, -1), et) : this.through(rows, et, 9);
    return { rows: rows.sort((a, b) => a - b), state, error: distance(state, rougher) };
  }

  /** `rows`, which lie in a run, and the nearest to `et` on either side, up to `count` in all. */
  nearest(rows: number[], et: number, count: number, [first, last]: Rows = [0, this.list.count - 1]): number[] {
    const { epochs } = this.list;
    const ends = [epochs[rows[0]], epochs[rows[rows.length - 1]]];
    let [before, after] = [rows[0] - 1, rows[rows.length - 1] + 1];
    while (rows.length < count && (before >= first || after <= last)) {
      const side = before < first || (after <= last && epochs[after] - et < et - epochs[before]) ? 1 : 0;
      const row = side === 1 ? after++ : before--;
      if (Math.abs(epochs[row] - ends[side]) < MIN_SPREAD * Math.abs(epochs[row] - et)) continue;
      rows.push(row);
      ends[side] = epochs[row];
    }
    return rows;
  }

  middleOf(row: number): number {
    return this.list.epochs[row] + this.list.stepAfter(row) / 2;
  }
}
