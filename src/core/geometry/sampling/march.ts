import { clamp } from '../../base/clamp';
import type { Evaluator } from '../../ephemeris/geometry';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import type { Curve } from './curve';
import { spacingAt } from '../../base/doubles';
import { findEdge, type Probe, probeOf } from '../coverage/probe';
import type { Route } from '../coverage/route';
import { type Sample, strainOf } from './smoothness';

const MAX_SAMPLES = 20_000;
const MAX_EVALUATIONS = 600_000;
/** A refusal takes as long as this many evaluations. */
const REFUSAL_COST = 10;
/** How many knots become samples even where the motion looks smooth. */
const MAX_KEPT_KNOTS = 2000;
const FIRST_STEP_SECONDS = 1;
/** A step this short that is still not smooth is a jump in the data. */
const SHORTEST_STEP_SECONDS = 0.01;
/** Steps aim below the limit, so that few are taken twice. */
const AIMED_STRAIN = 0.9;
const STEPS_IN_YIELD = 16;

/**
 * Walks forward through time with steps that suit the motion. A step is at most twice as long as one that proved
 * smooth, so it cannot leap a whole orbit and take it for none; and it stops at every knot, so it cannot leap an event
 * that the records resolve.
 */
export class March {
  /** The latest epoch that has been dealt with. */
  reached = NaN;
  private step: number;
  private work = 0;
  private nextKnot = 0;
  private readonly state = new Float64Array(6);
  private readonly probe: Probe;

  constructor(
    evaluator: Evaluator,
    private readonly route: Route,
    private readonly curve: Curve,
    private readonly knots: readonly number[],
    private readonly longestStep: number,
  ) {
    const probe = probeOf((et) => evaluator.evaluate(et, this.state));
    this.probe = (et) => {
      const refusal = probe(et);
      this.work += refusal ? REFUSAL_COST : 1;
      return refusal;
    };
    this.step = FIRST_STEP_SECONDS;
  }

  get isSpent(): boolean {
    return this.curve.ets.length >= MAX_SAMPLES || this.work >= MAX_EVALUATIONS;
  }

  /** The first epoch of a span that evaluates, as far as knots and the longest step can show. */
  *firstGood([start, stop]: Interval): Job<number | undefined> {
    if (!this.probe(start)) return start;
    for (let bad = start; bad < stop;) {
      const et = this.stepFrom(bad, this.longestStep, stop);
      if (!this.probe(et)) return yield* findEdge(this.probe, et, bad);
      bad = et;
      yield;
    }
    return undefined;
  }

  /** Draws from an epoch that evaluates to `stop`, or until spent. Returns an epoch that refused, if one did. */
  *draw(start: number, stop: number, progress: (et: number) => number): Job<number | undefined> {
    const { curve } = this;
    const keptStride = Math.ceil(this.knots.length / MAX_KEPT_KNOTS);
    let from = this.sampleAt((this.reached = start));
    if (!from) return start;
    curve.add(from);
    let refused: number | undefined;
    for (let count = 1; from.et < stop && !this.isSpent; count++) {
      if (count % STEPS_IN_YIELD === 0) yield progress(from.et);
      const et = this.stepFrom(from.et, Math.min(this.step, this.longestStep), stop);
      const seconds = et - from.et;
      const middle: number = from.et + seconds / 2;
      const inner = this.sampleAt(middle);
      const to = inner && this.sampleAt(et);
      if (!inner || !to) {
        refused = inner ? et : middle;
        stop = yield* findEdge(this.probe, from.et, refused);
        continue;
      }
      const strain = strainOf(this.route, from, inner, to);
      const fitting = seconds * clamp(AIMED_STRAIN / strain, 0.5, 2);
      if (strain > 1 && seconds > SHORTEST_STEP_SECONDS + 8 * spacingAt(et)) {
        this.step = fitting;
        continue;
      }
      // A step that a knot cut short says nothing against the longer one.
      this.step = Math.max(seconds < 0.99 * this.step ? this.step : SHORTEST_STEP_SECONDS, fitting);
      if (middle > from.et && middle < et) curve.add(inner);
      curve.add(to);
      if (et === this.knots[this.nextKnot] && this.nextKnot % keptStride === 0) curve.keepLatest();
      from = to;
      this.reached = et;
    }
    curve.keepLatest();
    return from.et < stop ? undefined : refused;
  }

  private stepFrom(et: number, seconds: number, stop: number): number {
    const { knots } = this;
    while (this.nextKnot > 0 && knots[this.nextKnot - 1] > et) this.nextKnot--;
    while (knots[this.nextKnot] <= et) this.nextKnot++;
    const least = 2 * spacingAt(et) + Number.MIN_VALUE;
    return Math.min(et + Math.max(seconds, least), knots[this.nextKnot] ?? Infinity, stop);
  }

  private sampleAt(et: number): Sample | undefined {
    return this.probe(et) ? undefined : { et, state: this.state.slice() };
  }
}
