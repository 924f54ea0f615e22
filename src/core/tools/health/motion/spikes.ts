// Finds a discrete state that lies off the path of its neighbours. A burn bends the path too, but leaving one state out
// does not make the path smooth again, as it does at a spike.
import { roughLength } from '../../../base/format';
import type { Segment } from '../../../containers/daf/summaries';
import { epochLabel } from '../../../time/format';
import { type Inspection, subjectLabel } from '../binary/inspection';
import { locationOf } from '../collector';

/** In km, and as a part of the distance from the centre, which rounding may spoil. */
const [MIN_SIZE, MIN_PART] = [1, 1e-7];
/** How many times farther off than its neighbours a state must be. */
const CONTRAST = 10;
/** A state between two much longer steps is hard to predict, right or wrong. */
const MAX_STEP_RATIO = 3;
/** The states on each side that predict one. */
const SIDE = 3;
/** The neighbours on each side that are tried without it. */
const NEAR = 2;
const REACH = SIDE + NEAR;
const CAPACITY = 1024;
/** An epoch and a state. */
const ROW = 7;
/** The states on one side that predict a segment's first or last. */
const ONE_SIDE = 2 * SIDE;
/** The contrast at an end whose velocities tell nothing. A path that nears its periapsis bends ever more, but not so fast. */
const BLIND_CONTRAST = 1000;
/** Two states on, a derived velocity still misses by about a tenth of the spike in each step. */
const DERIVED_PART = 0.03;

/** Takes the states of a segment in order, and keeps only the latest. */
export class SpikeFinder {
  private readonly rows: Float64Array;
  private count = 0;
  /** The first row that has not been judged. */
  private next = 1;
  private hasFirstState = true;

  constructor(
    private readonly inspection: Inspection,
    private readonly segment: Segment,
    stateCount: number,
  ) {
    this.rows = new Float64Array(ROW * Math.min(stateCount, CAPACITY));
  }

  add(et: number, state: Float64Array): void {
    const { rows } = this;
    if (this.count > 0 && et <= rows[ROW * (this.count - 1)]) return;
    if (this.count === CAPACITY) {
      this.judgeUpTo(CAPACITY - REACH);
      if (this.hasFirstState) this.judgeEnd(0, 1);
      this.hasFirstState = false;
      rows.copyWithin(0, ROW * (CAPACITY - 2 * REACH));
      [this.count, this.next] = [2 * REACH, REACH];
    }
    const at = ROW * this.count++;
    rows[at] = et;
    for (let i = 0; i < 6; i++) rows[at + 1 + i] = state[i];
  }

  finish(): void {
    if (this.count > 2 * SIDE + 1) this.judgeUpTo(this.count - 1);
    if (this.count <= ONE_SIDE + NEAR) return;
    if (this.hasFirstState) this.judgeEnd(0, 1);
    this.judgeEnd(this.count - 1, -1);
  }

  /** By positions alone, a burn beside the first or last state looks like a spike. But a burn changes the velocity too. */
  private judgeEnd(row: number, inward: 1 | -1): void {
    const { rows } = this;
    const [own, next, third] = [0, 1, 2].map((i) => this.missFromOneSide(row + i * inward, inward));
    const size = own.position;
    const steps = Array.from({ length: ONE_SIDE + NEAR }, (_, i) =>
      Math.abs(rows[ROW * (row + (i + 1) * inward)] - rows[ROW * (row + i * inward)]),
    );
    if (size <= MIN_SIZE || this.isRounding(row, size) || steps[0] > MAX_STEP_RATIO * Math.min(...steps)) return;
    const contrast = size / Math.max(next.position, third.position);
    const fitsNoBurn = size > 2 * own.velocity * steps[0];
    // Velocities that were derived from the positions are spoiled beyond the spike, as they are not beyond a burn.
    const areDerived = third.velocity * steps[0] > DERIVED_PART * size;
    if (fitsNoBurn ? contrast > CONTRAST : areDerived && contrast > BLIND_CONTRAST)
      this.report(rows[ROW * row], size, fitsNoBurn ? '' : ', unless a manoeuvre lies beside it');
  }

  /** How far a row lies from Lagrange's polynomial through the rows on one side of it, in km and km/s. */
  private missFromOneSide(row: number, side: 1 | -1): { position: number; velocity: number } {
    const { rows } = this;
    const known = Array.from({ length: ONE_SIDE }, (_, i) => ROW * (row + (i + 1) * side));
    const miss = rows.slice(ROW * row + 1, ROW * (row + 1));
    for (const at of known) {
      let weight = 1;
      for (const other of known) if (other !== at) weight *= (rows[ROW * row] - rows[other]) / (rows[at] - rows[other]);
      for (let i = 0; i < 6; i++) miss[i] -= weight * rows[at + 1 + i];
    }
    return { position: Math.hypot(miss[0], miss[1], miss[2]), velocity: Math.hypot(miss[3], miss[4], miss[5]) };
  }

  private isRounding(row: number, size: number): boolean {
    return size < MIN_PART * Math.hypot(...this.rows.subarray(ROW * row + 1, ROW * row + 4));
  }

  private judgeUpTo(end: number): void {
    for (let row = this.next; row < end; row++) {
      const size = this.missOf(row, row);
      if (size > MIN_SIZE && this.isSpike(row, size)) this.report(this.rows[ROW * row], size);
    }
  }

  private isSpike(row: number, size: number): boolean {
    const { rows, count } = this;
    if (this.isRounding(row, size)) return false;
    const [first, last] = [Math.max(0, row - NEAR), Math.min(count - 1, row + NEAR)];
    for (let other = first; other <= last; other++) {
      const isInner = other !== row && other > 0 && other < count - 1;
      if (isInner && CONTRAST * this.missOf(other, row) > size) return false;
    }
    const stepAfter = (each: number): number => rows[ROW * (each + 1)] - rows[ROW * each];
    return (
      Math.min(stepAfter(row - 1), stepAfter(row)) < MAX_STEP_RATIO * Math.min(stepAfter(first), stepAfter(last - 1))
    );
  }

  /** How far a row lies from Lagrange's polynomial through its nearest neighbours, of which `without` is none. */
  private missOf(row: number, without: number): number {
    const { rows } = this;
    const width = 2 * SIDE + (without === row ? 1 : 2);
    const first = Math.max(0, Math.min(row - SIDE - (without < row ? 1 : 0), this.count - width));
    const et = rows[ROW * row];
    // prettier-ignore
    let x = 0, y = 0, z = 0;
    for (let i = first; i < first + width; i++) {
      if (i === row || i === without) continue;
      // prettier-ignore
      let above = 1, below = 1;
      for (let j = first; j < first + width; j++) {
        if (j === i || j === row || j === without) continue;
        above *= et - rows[ROW * j];
        below *= rows[ROW * i] - rows[ROW * j];
      }
      const weight = above / below;
      x += weight * (rows[ROW * i + 1] - rows[ROW * row + 1]);
      y += weight * (rows[ROW * i + 2] - rows[ROW * row + 2]);
      z += weight * (rows[ROW * i + 3] - rows[ROW * row + 3]);
    }
    return Math.sqrt(x * x + y * y + z * z);
  }

  private report(et: number, size: number, doubt = ''): void {
    const { inspection, segment } = this;
    inspection.findings.add({
      code: 'spike',
      severity: 'warning',
      subject: segment.body,
      size,
      describe: () => ({
        ...locationOf(segment),
        et,
        message: `The state of ${subjectLabel(inspection, segment.body)} at ${epochLabel(et)} lies ${roughLength(size)} off the path of its neighbours, and spoils the interpolation around it. One of its numbers, or its epoch, is probably wrong${doubt}: correct or remove that state.`,
      }),
    });
  }
}
