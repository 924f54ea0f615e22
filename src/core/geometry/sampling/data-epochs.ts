// Epochs that the kernels themselves mark: where records start, and where segments hand over.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { hullOf, type Interval, middleOf, nearestSpan, subtract } from '../../base/intervals';
import type { Job } from '../../base/job';
import { clamp, thinned } from '../../base/numbers';
import { SPEED_OF_LIGHT_KM_S } from '../../base/units';
import type { Segment } from '../../containers/daf/summaries';
import { findCorrection } from '../../ephemeris/corrections';
import type { FramePath } from '../../frames/frame-path';
import { norm } from '../../math/vector';
import { recordsFor } from '../../segments/reader';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { type BodyPair, bodyPairsOf } from '../coverage/chains';
import { chainPieces, findChain } from '../../ephemeris/chain';
import { probeOf } from '../coverage/probe';
import type { Measurement } from '../quantities/measurement';
import { attitudeRecordEpochs } from './attitude-records';

const MAX_RECORD_STARTS = 20_000;
export const MAX_BOUNDARIES = 2000;
const ITEMS_IN_STEP = 32;
/** A light time changes by under 1e-3 s a second, so one serves for records this many of their lengths away. */
const RECORDS_IN_LIGHT_TIME = 64;

/** Keeps every `stride`th epoch, and doubles the stride when full, so that dense records stay dense beside the rest. */
class ThinnedEpochs {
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
      if (this.epochs.length < MAX_RECORD_STARTS) continue;
      this.epochs = this.epochs.filter((_, i) => i % 2 === 1);
      this.stride *= 2;
    }
    this.skip = index - count;
  }
}

const isSameChain = (a: readonly Segment[], b: readonly Segment[]): boolean =>
  a.length === b.length && a.every((segment, i) => segment === b[i]);

function* recordStartsOf(set: KernelSet, { body, center }: BodyPair, window: Interval): Job<number[]> {
  const starts = new ThinnedEpochs();
  let count = 0;
  for (const { span, segments } of chainPieces(set.ephemerides, body, center, window)) {
    if (++count % ITEMS_IN_STEP === 0) yield;
    if (!segments) continue;
    const [start, stop] = span;
    if (start === stop) yield* starts.offer(1, () => start);
    for (const segment of start === stop ? [] : segments) {
      const reader = faultOr(() => set.readers.of(segment));
      if (reader instanceof KernelError) continue;
      const records = faultOr(() => recordsFor(reader, clamp(start, ...reader.held), clamp(stop, ...reader.held)));
      if (records instanceof KernelError || !(records.count > 1)) continue;
      yield* starts.offer(records.count, (index) => {
        const et = faultOr(() => reader.recordSpan(records.first + index)[0]);
        return typeof et === 'number' && et > start && et < stop ? et : undefined;
      });
    }
  }
  return starts.epochs;
}

function* handoversOf(set: KernelSet, { body, center }: BodyPair, window: Interval): Job<number[]> {
  const epochs: number[] = [];
  let earlier: Segment[] | undefined;
  let bound = NaN;
  let count = 0;
  for (const { span, segments } of chainPieces(set.ephemerides, body, center, window)) {
    if (span[0] === span[1]) bound = span[0];
    if (earlier && segments && !isSameChain(earlier, segments) && bound !== epochs.at(-1)) epochs.push(bound);
    earlier = segments;
    if (++count % ITEMS_IN_STEP === 0) yield;
  }
  return thinned(epochs, MAX_BOUNDARIES);
}

/** How much later than the observer's epoch the target is read: minus the light time, for light that arrives. */
function delayOf(set: KernelSet, query: ResolvedQuery, covered: readonly Interval[]): (et: number) => number {
  const evaluator = set.evaluator(query);
  const { sense } = findCorrection(query.correction);
  const state = new Float64Array(6);
  const probe = probeOf((et) => evaluator.evaluate(et, state));
  return (et) => (probe(clamp(et, ...nearestSpan(covered, et))) ? 0 : (sense * norm(state)) / SPEED_OF_LIGHT_KM_S);
}

/** The epochs at which the observer sees those of the target. Unless `isExact`, neighbours share one light time. */
function* seenAt(own: readonly number[], delay: (et: number) => number, isExact: boolean): Job<number[]> {
  const seen: number[] = [];
  let [solvedAt, seconds] = [NaN, 0];
  for (let i = 0; i < own.length; i++) {
    const et = own[i];
    const spacing = Math.min(Math.abs(et - own[i - 1]), Math.abs(own[i + 1] - et));
    if (isExact || !(Math.abs(et - solvedAt) <= RECORDS_IN_LIGHT_TIME * spacing)) {
      [solvedAt, seconds] = [et, delay(et - delay(et - delay(et)))];
      yield;
    }
    seen.push(et - seconds);
  }
  return seen;
}

/** The rotations that a query's state goes through at an epoch, unless they are fixed. */
function turningPaths(set: KernelSet, query: ResolvedQuery, et: number): FramePath[] {
  const stored = bodyPairsOf(query).flatMap(({ body, center }) => {
    const { target, observer } = findChain(set.ephemerides, body, center, et);
    return [...target.segments, ...observer.segments].map(({ frame }) => frame);
  });
  return [...new Set(stored)].flatMap((frame) => {
    const path = faultOr(() => set.frames.path(frame, query.frameId));
    return path instanceof KernelError || path.isFixed ? [] : [path];
  });
}

/** Where attitude records start, and where their segments hand over. A slew can be over between two other samples. */
function* attitudeStarts({ set, tracks }: Measurement, covered: readonly Interval[]): Job<number[][]> {
  if (set.attitudes.bodies().length === 0) return [];
  const lists: number[][] = [];
  for (const path of new Set(tracks.flatMap(({ query }) => turningPaths(set, query, middleOf(covered[0]))))) {
    const handovers = yield* path.handovers(hullOf(covered));
    const pieces = subtract(
      covered,
      handovers.map((et): Interval => [et, et]),
    );
    const { epochs } = yield* attitudeRecordEpochs(set, path, pieces, MAX_RECORD_STARTS);
    lists.push(thinned(handovers, MAX_RECORD_STARTS), thinned(epochs, MAX_RECORD_STARTS));
  }
  return lists;
}

/** The epochs that `find` gives for each chain of a measurement, at the observer, in order with those of `lists`. */
function* gather(
  { set, tracks }: Measurement,
  covered: readonly Interval[],
  find: typeof recordStartsOf,
  isExact: boolean,
  lists: number[][] = [],
): Job<number[]> {
  if (covered.length === 0) return [];
  const [start, stop] = hullOf(covered);
  const done = new Set<string>();
  for (const { query } of tracks) {
    for (const pair of bodyPairsOf(query)) {
      const key = `${pair.body} ${pair.center} ${pair.isDelayed}`;
      if (done.has(key)) continue;
      done.add(key);
      const delay = pair.isDelayed ? delayOf(set, query, covered) : () => 0;
      const own = yield* find(set, pair, [start + delay(start), stop + delay(stop)]);
      lists.push(pair.isDelayed ? yield* seenAt(own, delay, isExact) : own);
    }
  }
  const sorted = new Float64Array(([] as number[]).concat(...lists)).sort();
  yield;
  const epochs: number[] = [];
  for (const et of sorted)
    if (et > (epochs.length > 0 ? epochs[epochs.length - 1] : start) && et < stop) epochs.push(et);
  return epochs;
}

/** Where records start. Writers put them close together where the motion is quick. */
export function* recordStarts(measurement: Measurement, covered: readonly Interval[]): Job<number[]> {
  if (covered.length === 0) return [];
  return yield* gather(measurement, covered, recordStartsOf, false, yield* attitudeStarts(measurement, covered));
}

/** Where one segment of a chain hands over to another with no gap. */
export function* segmentBoundaries(measurement: Measurement, covered: readonly Interval[]): Job<number[]> {
  return thinned(yield* gather(measurement, covered, handoversOf, true), MAX_BOUNDARIES);
}
