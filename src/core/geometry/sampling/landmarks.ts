// Epochs that the kernels themselves mark: where records start, and where segments hand over.
import { clamp } from '../../base/clamp';
import type { Segment } from '../../containers/daf/summaries';
import type { Evaluator } from '../../ephemeris/geometry';
import type { KernelSet } from '../../set/kernel-set';
import { KernelError } from '../../base/errors';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { norm } from '../../math/vector';
import { recordsFor } from '../../segments/reader';
import { SPEED_OF_LIGHT_KM_S } from '../../base/units';
import { faultOr } from '../../base/faults';
import { hullOf, nearestSpan, thinned } from '../coverage/intervals';
import { probeOf } from '../coverage/probe';
import { chainPieces, type Leg, legsOf, type Route } from '../coverage/route';

const MAX_KNOTS = 20_000;
export const MAX_BOUNDARIES = 2000;
const ITEMS_IN_STEP = 32;

/** Keeps every `stride`th epoch, and doubles the stride when full, so that dense records stay dense beside the rest. */
class Knots {
  epochs: number[] = [];
  private stride = 1;
  private skip = 0;

  /** Offers `count` epochs, and reads only those that it keeps. */
  *offer(count: number, epochAt: (index: number) => number | undefined): Job<void> {
    let index = this.skip;
    for (; index < count; index += this.stride) {
      const et = epochAt(index);
      if (et === undefined) continue;
      if (this.epochs.push(et) % ITEMS_IN_STEP === 0) yield;
      if (this.epochs.length < MAX_KNOTS) continue;
      this.epochs = this.epochs.filter((_, i) => i % 2 === 1);
      this.stride *= 2;
    }
    this.skip = index - count;
  }
}

const isSameChain = (a: readonly Segment[], b: readonly Segment[]): boolean =>
  a.length === b.length && a.every((segment, i) => segment === b[i]);

function* knotsOf(set: KernelSet, { body, center }: Leg, window: Interval): Job<number[]> {
  const knots = new Knots();
  let count = 0;
  for (const { span, segments } of chainPieces(set, body, center, window)) {
    if (++count % ITEMS_IN_STEP === 0) yield;
    if (!segments) continue;
    const [start, stop] = span;
    if (start === stop) yield* knots.offer(1, () => start);
    for (const segment of start === stop ? [] : segments) {
      const reader = faultOr(() => set.readers.of(segment));
      if (reader instanceof KernelError) continue;
      const records = faultOr(() => recordsFor(reader, clamp(start, ...reader.held), clamp(stop, ...reader.held)));
      if (records instanceof KernelError || !(records.count > 1)) continue;
      yield* knots.offer(records.count, (index) => {
        const et = faultOr(() => reader.recordSpan(records.first + index)[0]);
        return typeof et === 'number' && et > start && et < stop ? et : undefined;
      });
    }
  }
  return knots.epochs;
}

function* handoversOf(set: KernelSet, { body, center }: Leg, window: Interval): Job<number[]> {
  const epochs: number[] = [];
  let earlier: Segment[] | undefined;
  let bound = NaN;
  let count = 0;
  for (const { span, segments } of chainPieces(set, body, center, window)) {
    if (span[0] === span[1]) bound = span[0];
    if (earlier && segments && !isSameChain(earlier, segments) && bound !== epochs.at(-1)) epochs.push(bound);
    earlier = segments;
    if (++count % ITEMS_IN_STEP === 0) yield;
  }
  return thinned(epochs, MAX_BOUNDARIES);
}

/** The landmarks of one query, as epochs at the observer. */
export class Landmarks {
  constructor(
    private readonly set: KernelSet,
    private readonly route: Route,
    private readonly evaluator: Evaluator,
  ) {}

  /** Where records start: writers put them close together where the motion is quick. Sorted. */
  knots(covered: readonly Interval[]): Job<number[]> {
    return this.gather(covered, knotsOf);
  }

  /** Where one segment of a chain hands over to another with no gap. Sorted. */
  *boundaries(covered: readonly Interval[]): Job<number[]> {
    return thinned(yield* this.gather(covered, handoversOf), MAX_BOUNDARIES);
  }

  private *gather(covered: readonly Interval[], find: typeof knotsOf): Job<number[]> {
    if (covered.length === 0) return [];
    const state = new Float64Array(6);
    const probe = probeOf((et) => this.evaluator.evaluate(et, state));
    const delay = (et: number): number =>
      probe(clamp(et, ...nearestSpan(covered, et)))
        ? 0
        : (this.route.correction.sense * norm(state)) / SPEED_OF_LIGHT_KM_S;
    const [start, stop] = hullOf(covered);
    const epochs: number[] = [];
    for (const leg of legsOf(this.route)) {
      const window: Interval = leg.isDelayed ? [start + delay(start), stop + delay(stop)] : [start, stop];
      for (const own of yield* find(this.set, leg, window)) {
        const et = leg.isDelayed ? own - delay(own - delay(own - delay(own))) : own;
        if (et > start && et < stop && epochs.push(et) % ITEMS_IN_STEP === 0) yield;
      }
    }
    const sorted = Float64Array.from(epochs).sort();
    yield;
    return Array.from(sorted).filter((et, i) => et !== sorted[i - 1]);
  }
}
