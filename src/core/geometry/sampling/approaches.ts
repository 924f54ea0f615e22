import type { KernelSet, Query } from '../../set/kernel-set';
import type { Job } from '../../base/job';
import { dot, norm, vectorAt } from '../../math/vector';
import { spacingAt } from '../../base/doubles';
import { velocityNoise } from './noise';
import { probeOf } from '../coverage/probe';
import { type Route, routeOf } from '../coverage/route';
import type { Trajectory } from './trajectory';

export interface Approach {
  kind: 'closest' | 'farthest';
  et: number;
  range: number;
}

interface Reading {
  et: number;
  range: number;
  rate: number;
  /** A smaller rate has no sign that can be trusted. */
  noise: number;
}

/** Nothing where the epoch does not evaluate. */
type Read = (et: number) => Reading | undefined;

const ROOT_SECONDS = 1e-5;
const MAX_READINGS_IN_STEP = 64;
/** The share of the speed that rounding can turn into range rate, through angles of many turns. */
const DIRECTION_NOISE = 1e-11;
/** No body is faster about the barycentre. A corrected position is off by this times the rounding of its epoch. */
const FASTEST_KM_S = 200;
/** Interpolating a circular orbit leaves a ripple on its range, of up to this share. */
const RIPPLE = 1e-9;

const hasSign = ({ rate, noise }: Reading): boolean => Math.abs(rate) > noise;

function readingOf(route: Route, et: number, state: Float64Array): Reading {
  const range = norm(state);
  const velocity = vectorAt(state, 3);
  if (range === 0) return { et, range, rate: 0, noise: 0 };
  const blur = route.correction.passes > 0 ? (FASTEST_KM_S * spacingAt(et)) / range : 0;
  const noise = velocityNoise(route, range) + (DIRECTION_NOISE + blur) * norm(velocity);
  return { et, range, rate: dot(state, velocity) / range, noise };
}

/** Whether the rate bends enough between two readings to cross zero more often than their signs show. */
function mayHideRoots(from: Reading, middle: Reading, to: Reading): boolean {
  const bend = Math.abs(middle.rate - (from.rate + to.rate) / 2);
  const nearest = Math.min(Math.abs(from.rate), Math.abs(middle.rate), Math.abs(to.rate));
  const crosses = from.rate * to.rate < 0 || from.rate * middle.rate < 0;
  return bend > middle.noise && 10 * bend > Math.abs(to.rate - from.rate) && (crosses || nearest < 4 * bend);
}

/** Readings after `first` up to `last`, in order, close enough that each root has a change of sign to itself. */
function readBetween(read: Read, first: Reading, last: Reading): Reading[] {
  const readings = [last];
  const steps = [[first, last]];
  for (const [from, to] of steps) {
    if (readings.length === MAX_READINGS_IN_STEP) break;
    const et = (from.et + to.et) / 2;
    const middle = et > from.et && et < to.et ? read(et) : undefined;
    if (!middle) continue;
    readings.push(middle);
    if (mayHideRoots(from, middle, to)) steps.push([from, middle], [middle, to]);
  }
  return readings.sort((a, b) => a.et - b.et);
}

/** Bisects between rates of opposite sign. Nothing if the change of sign lies in a gap. */
function* rootBetween(read: Read, before: Reading, after: Reading): Job<Approach | undefined> {
  const kind = before.rate < 0 ? 'closest' : 'farthest';
  while (after.et - before.et > ROOT_SECONDS + spacingAt(after.et)) {
    const middle = read((before.et + after.et) / 2);
    if (!middle) return undefined;
    if (middle.rate < 0 === (kind === 'closest')) before = middle;
    else after = middle;
    yield;
  }
  const { et, range } = Math.abs(before.rate) < Math.abs(after.rate) ? before : after;
  return { kind, et, range };
}

/**
 * Replaces each run of extremes at one range by the one that it amounts to, if any. `first` and `last` are the ranges
 * at the ends of their arc.
 */
function withoutRipple(extremes: readonly Approach[], first: number, last: number): Approach[] {
  const side = (range: number, level: number): number =>
    Math.abs(range - level) > RIPPLE * level ? Math.sign(range - level) : 0;
  const kept: Approach[] = [];
  for (let from = 0, to = 1; from < extremes.length; from = to++) {
    const level = extremes[from].range;
    while (to < extremes.length && side(extremes[to].range, extremes[to - 1].range) === 0) to++;
    const before = side(extremes[from - 1]?.range ?? first, level);
    const after = side(extremes[to]?.range ?? last, level);
    if (to - from > 1 && before * after !== 1) continue;
    const kind = before > 0 ? 'closest' : 'farthest';
    const run = extremes.slice(from, to).filter((each) => to - from === 1 || each.kind === kind);
    if (run.length > 0) kept.push(run.reduce((best, each) => (before * (each.range - best.range) < 0 ? each : best)));
  }
  return kept;
}

/** The local extremes of range in a sampled trajectory, in order of time: the epochs where its rate changes sign. */
export function* findApproaches(set: KernelSet, query: Query, { ets, states }: Trajectory): Job<Approach[]> {
  const route = routeOf(set, query);
  if (route.isTimeDifference) return [];
  const evaluator = set.evaluator(query);
  const state = new Float64Array(6);
  const probe = probeOf((et) => evaluator.evaluate(et, state));
  const read: Read = (et) => (probe(et) ? undefined : readingOf(route, et, state));
  const isSample = (row: number): boolean => row < ets.length && !Number.isNaN(states[6 * row]);
  const sampleAt = (row: number): Reading => readingOf(route, ets[row], states.subarray(6 * row, 6 * row + 6));

  const arcs: Approach[][] = [];
  for (let row = 0; row < ets.length; row++) {
    if (!isSample(row)) continue;
    const extremes: Approach[] = [];
    const first = sampleAt(row);
    let previous = first;
    let signed = hasSign(first) ? first : undefined;
    while (isSample(++row)) {
      const sample = sampleAt(row);
      for (const reading of readBetween(read, previous, sample).filter(hasSign)) {
        const extreme = signed && signed.rate * reading.rate < 0 && (yield* rootBetween(read, signed, reading));
        if (extreme) extremes.push(extreme);
        signed = reading;
      }
      previous = sample;
      yield row / ets.length;
    }
    arcs.push(withoutRipple(extremes, first.range, previous.range));
  }
  return arcs.flat();
}
