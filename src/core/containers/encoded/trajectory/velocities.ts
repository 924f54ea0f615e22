// Gives velocities to a list that has only positions: each is the slope of a polynomial through the nearest positions.
import type { Job } from '../../../base/job';
import type { StateList } from './state-list';
import { Trials } from './trials';

const POSITIONS_USED = 9;
const ROWS_IN_STEP = 1024;

export function* deriveVelocities(list: StateList): Job<void> {
  const trials = new Trials(list);
  const state = new Float64Array(6);
  for (let row = 0; row < list.count; row++) {
    if (row % ROWS_IN_STEP === 0) yield;
    const et = list.epochs[row];
    trials.through(trials.nearest([row], et, POSITIONS_USED), et, 9, state);
    for (let axis = 3; axis < 6; axis++) list.states[6 * row + axis] = state[axis];
  }
}
