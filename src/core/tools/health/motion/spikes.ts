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

/** Takes the states of a segment in order, and keeps only the latest. */
export class SpikeFinder {
  /** An epoch and a position for each state. */
  private readonly rows: Float64Array;
  private count = 0;
  /** The first row that has not been judged. */
  private next = 1;

  constructor(
    private readonly inspection: Inspection,
    private readonly segment: Segment,
    stateCount: number,
  ) {
    this.rows = new Float64Array(4 * Math.min(stateCount, CAPACITY));
  }

  add(et: number, state: Float64Array): void {
    const { rows } = this;
    if (this.count > 0 && et <= rows[4 * this.count - 4]) return;
    if (this.count === CAPACITY) {
      this.judgeUpTo(CAPACITY - REACH);
      rows.copyWithin(0, 4 * (CAPACITY - 2 * REACH));
      [this.count, this.next] = [2 * REACH, REACH];
    }
    const at = 4 * this.count++;
    rows[at] = et;
    for (let i = 0; i < 3; i++) rows[at + 1 + i] = state[i];
  }

  /** The first state and the last are not judged: a burn beside one of them looks the same. */
  finish(): void {
    if (this.count > 2 * SIDE + 1) this.judgeUpTo(this.count - 1);
  }

  private judgeUpTo(end: number): void {
    for (let row = this.next; row < end; row++) {
      const size = this.missOf(row, row);
      if (size > MIN_SIZE && this.isSpike(row, size)) this.report(this.rows[4 * row], size);
    }
  }

  private isSpike(row: number, size: number): boolean {
    const { rows, count } = this;
    if (size < MIN_PART * Math.hypot(rows[4 * row + 1], rows[4 * row + 2], rows[4 * row + 3])) return false;
    const [first, last] = [Math.max(0, row - NEAR), Math.min(count - 1, row + NEAR)];
    for (let other = first; other <= last; other++) {
      const isInner = other !== row && other > 0 && other < count - 1;
      if (isInner && CONTRAST * this.missOf(other, row) > size) return false;
    }
    const stepAfter = (each: number): number => rows[4 * each + 4] - rows[4 * each];
    return (
      Math.min(stepAfter(row - 1), stepAfter(row)) < MAX_STEP_RATIO * Math.min(stepAfter(first), stepAfter(last - 1))
    );
  }

  /** How far a row lies from Lagrange's polynomial through its nearest neighbours, of which `without` is none. */
  private missOf(row: number, without: number): number {
    const { rows } = this;
    const width = 2 * SIDE + (without === row ? 1 : 2);
    const first = Math.max(0, Math.min(row - SIDE - (without < row ? 1 : 0), this.count - width));
    const et = rows[4 * row];
    // prettier-ignore
    let x = 0, y = 0, z = 0;
    for (let i = first; i < first + width; i++) {
      if (i === row || i === without) continue;
      // prettier-ignore
      let above = 1, below = 1;
      for (let j = first; j < first + width; j++) {
        if (j === i || j === row || j === without) continue;
        above *= et - rows[4 * j];
        below *= rows[4 * i] - rows[4 * j];
      }
      const weight = above / below;
      x += weight * (rows[4 * i + 1] - rows[4 * row + 1]);
      y += weight * (rows[4 * i + 2] - rows[4 * row + 2]);
      z += weight * (rows[4 * i + 3] - rows[4 * row + 3]);
    }
    return Math.sqrt(x * x + y * y + z * z);
  }

  private report(et: number, size: number): void {
    const { inspection, segment } = this;
    inspection.findings.add({
      code: 'spike',
      severity: 'warning',
      subject: segment.body,
      size,
      describe: () => ({
        ...locationOf(segment),
        et,
        message: `The state of ${subjectLabel(inspection, segment.body)} at ${epochLabel(et)} lies ${roughLength(size)} off the path of its neighbours, and spoils the interpolation around it. One of its numbers, or its epoch, is probably wrong: correct or remove that state.`,
      }),
    });
  }
}
