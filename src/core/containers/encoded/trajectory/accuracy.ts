// Estimates how far a segment's interpolation can be off between its states, by comparing it with a better one.
import { roughLength } from '../../../base/format';
import type { Interval } from '../../../base/intervals';
import type { Job } from '../../../base/job';
import { distance } from '../../../math/vector';
import { formatDuration } from '../../../time/duration';
import { epochLabel } from '../../../time/format';
import type { Remarks } from '../origin';
import type { StateList } from './state-list';
import { type Interpolation, type Rows, Trials } from './trials';

export interface AddedSegment {
  list: StateList;
  rows: Rows;
  used: Interpolation;
  /** The time that it covers. */
  span: Interval;
}

/** The middle of the step at which the interpolation is worst. */
interface InterpolationError {
  km: number;
  et: number;
  stepSeconds: number;
  line: number;
  /** Whether it is large enough to warn of. */
  isLarge: boolean;
}

/** In a longer segment, the longest of every few steps stands for them. */
const MAX_STEPS_TRIED = 20_000;
const STEPS_IN_PAUSE = 256;
/** An error is large above 100 m, or for a distant body above this part of its distance: 1.5 km at 1 au. */
const LARGE_KM = 0.1;
const LARGE_PART = 1e-8;
/** How many times better than the difference a reference must be, to be believed. */
const TRUSTED = 4;
const ORIGIN = [0, 0, 0];

export class Accuracy {
  private worst?: InterpolationError;

  get km(): number | undefined {
    return this.worst?.km;
  }

  remarkIn(remarks: Remarks): void {
    if (!this.worst) return;
    const { km, et, stepSeconds, line, isLarge } = this.worst;
    const amount = `may be off by about ${roughLength(km)}, at worst near ${epochLabel(et)}`;
    const message = isLarge
      ? `The states are too far apart, or too rough, to interpolate well. Positions between them ${amount}, where the step is ${formatDuration(stepSeconds)}. Ask for a file with a shorter step or, if its values are noisy or rounded, with better ones.`
      : `Where the motion is smooth, positions between the states ${amount}.`;
    remarks.add('interpolation-error', isLarge ? 'warning' : 'info', message, line);
  }

  *examine({ list, rows, used, span }: AddedSegment, hasVelocities: boolean): Job<void> {
    const trials = new Trials(list);
    const [first, last] = rows;
    const stride = Math.ceil((last - first) / MAX_STEPS_TRIED);
    for (let from = first, tried = 0; from < last; tried++) {
      if (tried % STEPS_IN_PAUSE === 0) yield;
      // Polynomials are worst at the ends, so each step there is tried.
      const isNearEnd = from - first < used.window || last - from <= used.window + stride;
      const to = isNearEnd ? from + 1 : from + stride;
      let row = from;
      for (; from < to; from++) if (list.stepAfter(from) > list.stepAfter(row)) row = from;
      if (list.epochs[row + 1] <= span[0] || list.epochs[row] >= span[1]) continue;
      const stepSeconds = list.stepAfter(row);
      const km = errorAfter(trials, row, rows, used, hasVelocities);
      const isLarge = km > Math.max(LARGE_KM, LARGE_PART * distance(list.stateAt(row), ORIGIN));
      const { worst } = this;
      if (!worst || (isLarge === worst.isLarge ? km > worst.km : isLarge))
        this.worst = { km, et: trials.middleOf(row), stepSeconds, line: list.lines[row + 1], isLarge };
    }
  }
}

function errorAfter(trials: Trials, row: number, rows: Rows, used: Interpolation, hasVelocities: boolean): number {
  const et = trials.middleOf(row);
  const own = trials.ofSegment(row, rows, used);
  const offBy = (window: number, type: number): number =>
    distance(own, trials.through(trials.nearest([row, row + 1], et, window, rows), et, type));
  const count = rows[1] + 1 - rows[0];
  if (used.type === 9 && hasVelocities) {
    // Lagrange's positions make no use of the velocities, which therefore test them, if they fit the positions.
    const best = trials.estimate(row, (step) => step >= rows[0] && step < rows[1]);
    const error = distance(own, best.state);
    if (error > TRUSTED * best.error || count <= used.window) return error;
  }
  const type = hasVelocities ? used.type : 9;
  const window = type === used.type ? used.window : 2 * used.window;
  if (count > window) return offBy(window + 2, type);
  // With no state to spare, the last one's effect is the only measure.
  return count > 2 ? offBy(count - 1, type) : offBy(2, 9);
}
