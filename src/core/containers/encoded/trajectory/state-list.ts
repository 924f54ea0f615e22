import type { Interval } from '../../../base/intervals';

const DIRECTORY_STEP = 100;

function doubled(values: Float64Array): Float64Array<ArrayBuffer> {
  const larger = new Float64Array(2 * values.length);
  larger.set(values);
  return larger;
}

/** States in order of time, in km and km/s. They lie in typed arrays, so a million of them take nothing of the heap. */
export class StateList {
  count = 0;
  epochs = new Float64Array(8);
  /** Six numbers for each epoch. */
  states = new Float64Array(6 * 8);
  /** The line of the file that gave each state. */
  lines = new Float64Array(8);

  add(et: number, state: ArrayLike<number>, line: number): void {
    if (this.count === this.epochs.length)
      [this.epochs, this.states, this.lines] = [this.epochs, this.states, this.lines].map(doubled);
    this.epochs[this.count] = et;
    this.lines[this.count] = line;
    this.states.set(state, 6 * this.count++);
  }

  get span(): Interval {
    return [this.epochs[0], this.epochs[this.count - 1]];
  }

  stateAt(row: number): Float64Array {
    return this.states.subarray(6 * row, 6 * row + 6);
  }

  /** The seconds from a row to the next. */
  stepAfter(row: number): number {
    return this.epochs[row + 1] - this.epochs[row];
  }

  /** A copy with only the rows given. */
  only(rows: readonly number[]): StateList {
    const list = new StateList();
    for (const row of rows) list.add(this.epochs[row], this.stateAt(row), this.lines[row]);
    return list;
  }

  /** The rows from `first` to `last` as an SPK segment of type 9 or 13, with `window` states in each polynomial. */
  segmentWords(first: number, last: number, window: number): Float64Array[] {
    // The directory has every 100th epoch, but never the last.
    const directory: number[] = [];
    for (let row = first + DIRECTORY_STEP - 1; row < last; row += DIRECTORY_STEP) directory.push(this.epochs[row]);
    return [
      this.states.subarray(6 * first, 6 * (last + 1)),
      this.epochs.subarray(first, last + 1),
      Float64Array.from([...directory, window - 1, last + 1 - first]),
    ];
  }
}
