// How well a reader of an OEM will interpolate it. Every step is tried, since a manoeuvre spoils only a few.
import { clamp } from '../../base/numbers';
import type { Evaluator } from '../../ephemeris/evaluator';
import { VectorPolynomial } from '../../math/interpolation';
import { distance } from '../../math/vector';

/** Follows the states of one block as they are written, and holds Hermite's polynomial against the kernels midway. */
export class InterpolationError {
  /** In km. */
  worst = 0;
  private added = 0;
  private nextStep = 0;
  /** The last `window` samples, oldest first. */
  private readonly epochs: Float64Array;
  private readonly states: Float64Array;
  /** The steps that wait for later samples, with the kernels' state in the middle of each. */
  private readonly waiting: { et: number; state: Float64Array }[];
  private readonly polynomial: VectorPolynomial;
  private readonly offsets: Float64Array;
  private readonly interpolated = new Float64Array(6);

  /** The block has `count` states, of which a reader takes `window` at a time. */
  constructor(
    private readonly evaluator: Evaluator,
    private readonly count: number,
    private readonly window: number,
  ) {
    this.epochs = new Float64Array(window);
    this.states = new Float64Array(6 * window);
    this.offsets = new Float64Array(window);
    this.waiting = Array.from({ length: window }, () => ({ et: NaN, state: new Float64Array(6) }));
    this.polynomial = new VectorPolynomial(window);
  }

  /** `nextEt` is the epoch of the state after this one, if the block has one. */
  add(et: number, state: Float64Array, nextEt: number | undefined): void {
    const { epochs, states, window } = this;
    epochs.copyWithin(0, 1)[window - 1] = et;
    states.copyWithin(0, 6).set(state, 6 * (window - 1));
    const index = this.added++;
    while (this.nextStep < index && this.lastSampleOf(this.nextStep) === index) this.measure(this.nextStep++);
    if (nextEt === undefined) return;
    const middle = this.waiting[index % window];
    middle.et = (et + nextEt) / 2;
    this.evaluator.evaluate(middle.et, middle.state);
  }

  private lastSampleOf(step: number): number {
    const { count, window } = this;
    return clamp(step + 1 - Math.ceil(window / 2), 0, count - window) + window - 1;
  }

  private measure(step: number): void {
    const { epochs, offsets, window, polynomial, interpolated } = this;
    const middle = this.waiting[step % window];
    for (let i = 0; i < window; i++) offsets[i] = epochs[i] - middle.et;
    polynomial.fitValuesAndRates(offsets, window, this.states, 0, 6);
    polynomial.evaluate(0, interpolated);
    this.worst = Math.max(this.worst, distance(middle.state, interpolated));
  }
}
