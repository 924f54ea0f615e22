import type { Interval } from '../../base/intervals';

const STATES_IN_PIECE = 4096;
const DIRECTORY_STEP = 100;

/** States in order of time, gathered as the words of an SPK segment of type 9 or 13. */
export class StateList {
  count = 0;
  readonly span: Interval = [NaN, NaN];
  private readonly statePieces: Float64Array[] = [];
  private readonly epochPieces: Float64Array[] = [];
  private readonly directory: number[] = [];
  private states: number[] = [];
  private epochs: number[] = [];

  /** Takes the first six numbers of `state`. */
  add(et: number, state: readonly number[]): void {
    if (this.epochs.length === STATES_IN_PIECE) this.endPiece();
    if (this.count === 0) this.span[0] = et;
    // The directory has every 100th epoch, but never the last.
    else if (this.count % DIRECTORY_STEP === 0) this.directory.push(this.span[1]);
    this.span[1] = et;
    this.epochs.push(et);
    for (let i = 0; i < 6; i++) this.states.push(state[i]);
    this.count++;
  }

  endsWith(et: number, state: readonly number[]): boolean {
    return et === this.span[1] && this.states.slice(-6).every((value, i) => value === state[i]);
  }

  /** `window` is the number of states that one polynomial passes through. */
  segmentWords(window: number): Float64Array[] {
    this.endPiece();
    return [...this.statePieces, ...this.epochPieces, Float64Array.from([...this.directory, window - 1, this.count])];
  }

  private endPiece(): void {
    this.statePieces.push(Float64Array.from(this.states));
    this.epochPieces.push(Float64Array.from(this.epochs));
    [this.states, this.epochs] = [[], []];
  }
}
