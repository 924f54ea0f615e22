import type { Route } from '../coverage/route';
import { type Sample, strainOf } from './smoothness';
import { Turning } from './turning';

const MAX_SKIPPED = 64;

/** The rows of a trajectory. Of the samples that it is given, it keeps those that the drawing needs. */
export class Curve {
  readonly ets: number[] = [];
  readonly states: number[] = [];
  readonly turning = new Turning();
  private kept?: Sample;
  /** The samples since `kept`. A straight line to the last of them stands for the others. */
  private pending: Sample[] = [];

  constructor(
    private readonly route: Route,
    private readonly longestStep: number,
  ) {}

  add(sample: Sample): void {
    const { kept, pending, route } = this;
    if (!kept) return this.keep(sample);
    const isTooFar =
      pending.length === MAX_SKIPPED ||
      sample.et - kept.et > this.longestStep ||
      pending.some((inner) => strainOf(route, kept, inner, sample) > 1);
    if (isTooFar) this.keepLatest();
    this.pending.push(sample);
  }

  keepLatest(): void {
    const latest = this.pending.at(-1);
    if (latest) this.keep(latest);
  }

  /** Ends the line with a row of NaN. */
  breakAt(et: number): void {
    this.keepLatest();
    this.ets.push(et);
    this.states.push(NaN, NaN, NaN, NaN, NaN, NaN);
    this.kept = undefined;
    this.turning.restart();
  }

  private keep(sample: Sample): void {
    if (this.kept) this.turning.add(this.kept.state, sample.state);
    this.ets.push(sample.et);
    for (let i = 0; i < 6; i++) this.states.push(sample.state[i]);
    this.kept = sample;
    this.pending = [];
  }
}
