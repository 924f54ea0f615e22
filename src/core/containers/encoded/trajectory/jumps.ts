// Finds the steps in which the motion changes at once, as at an impulsive burn that has no states of its own.
import type { Job } from '../../../base/job';
import { angleBetween, distance } from '../../../math/vector';
import type { StateList } from './state-list';
import { HERMITE, type Rows, rowsFrom, type Trials } from './trials';

/** The motion before `rows[0]` does not lead to that after `rows[1]`. */
export interface Jump {
  rows: Rows;
  /** In km: about how far off any interpolation between the two may be. */
  error: number;
  /** In km: how far off the one state between the two is, if the motion is smooth without it. */
  spike?: number;
}

/** A prediction that fails this many times worse than each of the last few has met something new. */
const SURPRISE = 30;
const STEPS_COMPARED = 3;
const MAX_STEPS_IN_JUMP = 4;
const MAX_UNEVENNESS = 10;
/** An impulse misses by at most Δv·h in position and as much in velocity, which is 8 kinks. */
const MAX_KINKS = 10;
/** In radians about the centre. A step that goes farther, as through a periapsis, is a surprise with no burn. */
const MAX_TURN = 0.4;
const ROWS_IN_STEP = 1024;
/** The states on each side that it takes to tell. */
const MARGIN = HERMITE.window + STEPS_COMPARED - 1;

interface Miss {
  /** In km, with the velocity's miss counted over one step. */
  size: number;
  /** Divided by the factor in Hermite's remainder, so that a longer step alone is no surprise. */
  scaled: number;
  /** In km: a kink of Δv in a step h lies up to Δv·h/4 from a smooth curve. */
  kink: number;
}

const isSurprise = (miss: Miss, usual: readonly Miss[]): boolean =>
  usual.every(({ size, scaled }) => miss.size > SURPRISE * size && miss.scaled > SURPRISE * scaled);

/** Those among the rows from `first` to `last` that spoil the interpolation by over `tolerance` km. */
export function* findJumps(
  list: StateList,
  trials: Trials,
  [first, last]: Rows,
  tolerance: number,
  hasVelocities: boolean,
): Job<Jump[]> {
  const { epochs } = list;
  const [predicted, known] = [new Float64Array(6), new Array<number>(HERMITE.window)];
  /** How far a row lies from where the rows before it, or with `side` 1 those after it, say that it should. */
  function missAt(row: number, side: 1 | -1): Miss {
    let remainder = 1;
    for (let i = 0; i < known.length; i++) {
      known[i] = row + side * (i + 1);
      remainder *= epochs[known[i]] - epochs[row];
    }
    trials.through(known, epochs[row], 13, predicted);
    const state = list.stateAt(row);
    const drift = distance(predicted, state, 3) * Math.abs(epochs[row + side] - epochs[row]);
    const size = distance(predicted, state) + drift;
    return { size, scaled: size / (remainder * remainder), kink: drift / 4 };
  }
  const missesFrom = (row: number, side: 1 | -1): Miss[] =>
    Array.from({ length: STEPS_COMPARED }, (_, i) => missAt(row + side * i, side));
  /** States that lie close together predict badly, for their rounding alone. */
  function isEven(from: number, to: number): boolean {
    const steps = rowsFrom(from, to - from).map((row) => list.stepAfter(row));
    return Math.max(...steps) < MAX_UNEVENNESS * Math.min(...steps);
  }
  function spikeAt(row: number): number | undefined {
    const before = rowsFrom(row - known.length, known.length);
    const [own, next] = [row, row + 1].map((each) => {
      trials.through(before, epochs[each], 13, predicted);
      return distance(predicted, list.stateAt(each));
    });
    return own > tolerance && own > SURPRISE * next ? own : undefined;
  }

  /** Near an end only the rows on one side can tell, so it takes a change of velocity. A spike has none. */
  function jumpNearEnd(start: number, side: 1 | -1): Jump | undefined {
    for (let row = start; row >= first && row <= last; row -= side) {
      const miss = missAt(row, side);
      const usual = missesFrom(row + side, side);
      if (miss.size <= tolerance || !isSurprise(miss, usual)) continue;
      // The change came a step sooner, where too few rows remain to be sure of it.
      if (isSurprise(usual[0], usual.slice(1))) return undefined;
      const rows: Rows = side > 0 ? [row, row + 1] : [row - 1, row];
      const isEvenHere = side > 0 ? isEven(row, row + known.length) : isEven(row - known.length, row);
      const turn = angleBetween(list.stateAt(row), list.stateAt(row + side));
      const isBurn = miss.size < MAX_KINKS * miss.kink && turn < MAX_TURN;
      return isBurn && isEvenHere && miss.kink > tolerance ? { rows, error: miss.kink } : undefined;
    }
    return undefined;
  }

  const jumps: Jump[] = [];
  let usual: Miss[] = [];
  for (let row = first + MARGIN + 1; row <= last - MARGIN; row++) {
    if (row % ROWS_IN_STEP === 0) yield;
    if (usual.length === 0) usual = missesFrom(row - 1, -1);
    const miss = missAt(row, -1);
    const isStart = miss.size > tolerance && isSurprise(miss, usual);
    usual[row % STEPS_COMPARED] = miss;
    if (!isStart) continue;
    const spike = spikeAt(row);
    if (spike !== undefined) {
      jumps.push({ rows: [row - 1, row + 1], error: spike, spike });
      [row, usual] = [row + 1 + MARGIN, []];
      continue;
    }
    for (let end = row; end < row + MAX_STEPS_IN_JUMP && end <= last - MARGIN; end++) {
      const missBack = missAt(end - 1, 1);
      if (!isSurprise(missBack, missesFrom(end, 1))) continue;
      const error = Math.max(miss.kink, missBack.kink, Math.min(miss.size, missBack.size) / 4);
      if (error > tolerance && isEven(row - 1 - known.length, end + known.length))
        jumps.push({ rows: [row - 1, end], error });
      [row, usual] = [end + MARGIN, []];
      break;
    }
  }
  if (!hasVelocities || last - first <= MARGIN) return jumps;
  const nearEnds = [
    jumpNearEnd(Math.min(first + MARGIN - 1, last - MARGIN - 1), 1),
    jumpNearEnd(Math.max(last - MARGIN + 1, first + MARGIN + 1), -1),
  ];
  for (const jump of nearEnds)
    if (jump && jumps.every(({ rows }) => rows[1] < jump.rows[0] || rows[0] > jump.rows[1])) jumps.push(jump);
  return jumps;
}
