// Parts a list of states where one polynomial must not span it: at holes, at burns, and where the step changes so
// abruptly that the polynomial swings. Uneven steps alone are no reason: each parting is made only if trials show that
// it is needed.
import type { Job } from '../../../base/job';
import { distance } from '../../../math/vector';
import { findJumps } from './jumps';
import type { StateList } from './state-list';
import { type Estimate, type Interpolation, type Rows, rowsFrom, Trials } from './trials';

/** The time between two rows, which becomes one segment. */
export interface Part {
  rows: Rows;
  /** The rows that it interpolates, where those are not just its own. */
  bridge?: number[];
}

export interface Parting {
  cause: 'hole' | 'burn' | 'step-change' | 'jump';
  rows: Rows;
  /** In km: how far off the interpolation would have been, or for a jump may still be. */
  error: number;
  /** As in a `Jump`. */
  spike?: number;
}

/** In km. A long step that cannot be bridged better than this is a hole. */
const HOLE_ERROR = 0.01;
/** In km. No parting is made to gain less. */
const MIN_GAIN = 0.001;
/** How many times the steps around it a step must be, to be a hole. */
const HOLE_RATIO = 2.5;
/** Between two steps in a row, to be an abrupt change. */
const CHANGE_RATIO = 4;
/** How many times more than its neighbours' a step's error or acceleration must be, to stand out. */
const OUTSTANDING = 10;
const NEIGHBOURS = 5;
const ROWS_IN_STEP = 256;

export class Parter {
  readonly partings: Parting[] = [];
  private readonly trials: Trials;
  /** For each row, whether one part ends there and another starts. */
  private readonly isCut: Uint8Array;
  /** The steps that are holes or burns. What lies beyond one says nothing of this side. */
  private readonly breaks = new Set<number>();
  private readonly holes = new Set<number>();
  private readonly bridges = new Map<number, number[]>();

  constructor(
    private readonly list: StateList,
    private readonly interpolation: Interpolation,
    /** Whether the velocities are the file's own, and not derived from its positions. */
    private readonly hasVelocities: boolean,
  ) {
    this.trials = new Trials(list);
    this.isCut = new Uint8Array(list.count);
  }

  *parts(): Job<Part[]> {
    const steps = this.list.count - 1;
    for (const look of [this.lookForBurn, this.lookForHole]) {
      for (let row = 0; row < steps; row++) {
        look.call(this, row);
        if (row % ROWS_IN_STEP === 0) yield;
      }
    }
    yield* this.cutAtStepChanges();
    // A cut changes the polynomials beside it, so that a change which did no harm may now do so.
    if (this.partings.length > 0) yield* this.cutAtStepChanges();
    for (const rows of this.runs()) {
      for (const jump of yield* findJumps(this.list, this.trials, rows, HOLE_ERROR, this.hasVelocities)) {
        const [first, last] = [Math.max(rows[0], jump.rows[0] - 1), Math.min(rows[1], jump.rows[1] + 1)];
        this.cut({ cause: 'jump', ...jump });
        this.bridges.set(jump.rows[0], rowsFrom(first, last - first + 1));
      }
    }
    this.partings.sort((a, b) => a.rows[0] - b.rows[0]);
    const { holes, bridges } = this;
    return this.runs().flatMap((rows): Part[] => {
      const [first] = rows;
      if (!holes.has(first)) return [{ rows, bridge: bridges.get(first) ?? this.bridgeOf(rows) }];
      // A state with no neighbour still answers for its own epoch.
      const alone = [...(first === 0 || holes.has(first - 1) ? [first] : []), ...(first + 1 === steps ? [steps] : [])];
      return alone.map((row) => ({ rows: [row, row] }));
    });
  }

  private bridgeOf(rows: Rows): number[] | undefined {
    const bridge = this.isBridged(rows) ? this.bestEstimate(rows[0], rows).rows : [];
    return bridge.length > 2 ? bridge : undefined;
  }

  private runs(): Rows[] {
    const runs: Rows[] = [];
    const end = this.list.count - 1;
    for (let first = 0; first < end || runs.length === 0;) {
      const next = this.isCut.indexOf(1, first + 1);
      runs.push([first, (first = next < 0 ? end : next)]);
    }
    return runs;
  }

  private cut(parting: Parting): void {
    this.partings.push(parting);
    for (const row of parting.rows) this.isCut[row] = 1;
    if (parting.cause !== 'step-change') this.breaks.add(parting.rows[0]);
  }

  /** The rows around the step after `row` that no cut parts from it, as far as a polynomial can reach. */
  private reachOf(row: number): Rows {
    const reach = Math.max(this.interpolation.window, NEIGHBOURS);
    let [first, last] = [row, row + 1];
    while (first > 0 && !this.isCut[first] && row - first < reach) first--;
    while (last < this.list.count - 1 && !this.isCut[last] && last - row < reach) last++;
    return [first, last];
  }

  private readonly isSmooth = (step: number): boolean => !this.breaks.has(step);

  /** Many writers give a burn as two states a moment apart. */
  private lookForBurn(row: number): void {
    const { list } = this;
    if (row === 0 || row + 2 >= list.count) return;
    const step = list.stepAfter(row);
    if (CHANGE_RATIO * step > Math.min(list.stepAfter(row - 1), list.stepAfter(row + 1))) return;
    const [before, own, after] = [row - 1, row, row + 1].map(
      (each) => distance(list.stateAt(each), list.stateAt(each + 1), 3) / list.stepAfter(each),
    );
    const error = own * step * list.stepAfter(row + 1);
    if (own > OUTSTANDING * Math.max(before, after) && error > MIN_GAIN)
      this.cut({ cause: 'burn', rows: [row, row + 1], error });
  }

  /** The step of middling length among the few before `row`, and among the few after. */
  private usualStepsAround(row: number): number[] {
    const { list } = this;
    const before = Math.min(NEIGHBOURS, row);
    return [rowsFrom(row - before, before), rowsFrom(row + 1, Math.min(NEIGHBOURS, list.count - 2 - row))].flatMap(
      (rows) => rows.sort((a, b) => list.stepAfter(a) - list.stepAfter(b))[(rows.length - 1) >> 1] ?? [],
    );
  }

  private lookForHole(row: number): void {
    const { list, trials } = this;
    const step = list.stepAfter(row);
    let shorter = 0;
    for (let i = Math.max(0, row - NEIGHBOURS); i <= Math.min(list.count - 2, row + NEIGHBOURS); i++)
      if (HOLE_RATIO * list.stepAfter(i) <= step) shorter++;
    if (shorter === 0) return;
    const usual = this.usualStepsAround(row);
    const isLong = (other: number): boolean => HOLE_RATIO * list.stepAfter(other) <= step;
    if (!usual.some(isLong)) return;
    const best = trials.estimate(row, this.isSmooth);
    const rows: Rows = [row, row + 1];
    if (!usual.every(isLong)) {
      // Beside a hole, or a step from the block's end, a step as long as that on its other side may be a hole too.
      const isBesideFew = row === 1 || row === list.count - 3 || this.holes.has(row - 1);
      if (!isBesideFew || best.error < distance(list.stateAt(row), list.stateAt(row + 1)) / OUTSTANDING) return;
    }
    const isShort = (other: number): boolean => isLong(other) && !this.holes.has(other);
    const usualError = Math.min(...usual.filter(isLong).map((other) => trials.estimate(other, isShort).error));
    if (best.error > Math.max(HOLE_ERROR, OUTSTANDING * usualError)) {
      this.cut({ cause: 'hole', rows, error: best.error });
      this.holes.add(row);
      return;
    }
    const error = distance(trials.ofSegment(row, this.reachOf(row), this.interpolation), best.state);
    const isAbrupt = usual.every((other) => CHANGE_RATIO * list.stepAfter(other) <= step);
    if (error > Math.max(isAbrupt ? MIN_GAIN : HOLE_ERROR, OUTSTANDING * best.error) && this.interpolation.window > 2) {
      this.cut({ cause: 'step-change', rows, error });
      this.bridges.set(row, best.rows);
    }
  }

  private changeAt(row: number): number {
    const ratio = this.list.stepAfter(row) / this.list.stepAfter(row - 1);
    return Math.max(ratio, 1 / ratio);
  }

  /** The rows around the step after `row`, within `bounds`, among which the step does not change abruptly. */
  private evenRunAt(row: number, bounds: Rows): Rows {
    let [first, last] = [row, row + 1];
    while (first > bounds[0] && this.changeAt(first) < CHANGE_RATIO) first--;
    while (last < bounds[1] && this.changeAt(last) < CHANGE_RATIO) last++;
    return [first, last];
  }

  /** From the rows of `run` alone, since a burn may start where it ends; or from beyond too, if that is better. */
  private bestEstimate(row: number, [first, last]: Rows): Estimate {
    const [own, wider] = [(step: number): boolean => step >= first && step < last, this.isSmooth].map((mayUse) =>
      this.trials.estimate(row, mayUse),
    );
    return own.error <= wider.error ? own : wider;
  }

  /** A part of one step borrows states from beyond its ends, unless the file asks for no more than two. */
  private isBridged([first, last]: Rows): boolean {
    return last === first + 1 && this.interpolation.window > 2 && this.list.count > 2 && this.isSmooth(first);
  }

  /** The most abrupt change comes first, since the cut there may be all that its neighbours need. */
  private *cutAtStepChanges(): Job<void> {
    const { list, trials, interpolation } = this;
    const changes: number[] = [];
    for (let row = 1; row < list.count - 1; row++) if (this.changeAt(row) >= CHANGE_RATIO) changes.push(row);
    changes.sort((a, b) => this.changeAt(b) - this.changeAt(a));
    for (const [i, row] of changes.entries()) {
      if (i % ROWS_IN_STEP === 0) yield;
      const isLongAfter = list.stepAfter(row) > list.stepAfter(row - 1);
      const long = isLongAfter ? row : row - 1;
      if (this.isCut[row] || this.holes.has(long) || this.bridges.has(long)) continue;
      const whole = this.reachOf(long);
      const side = this.evenRunAt(long, whole);
      const best = this.bestEstimate(long, side);
      const error = distance(trials.ofSegment(long, whole, interpolation), best.state);
      const errorIfCut = this.isBridged(side) ? 0 : distance(trials.ofSegment(long, side, interpolation), best.state);
      if (error > Math.max(MIN_GAIN, CHANGE_RATIO * (errorIfCut + best.error)))
        this.cut({ cause: 'step-change', rows: [row, row], error });
    }
  }
}
