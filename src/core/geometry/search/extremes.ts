// The local minima and maxima of a quantity: the epochs at which its rate changes sign.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { spacingAt } from '../../base/numbers';
import type { KernelSet } from '../../set/kernel-set';
import type { MeasuredQuery, Measurement, Sample } from '../quantities/measurement';
import type { Quantity } from '../quantities/quantity';
import { findQuantity, measurementOf } from '../quantities/table';
import { type Arc, findCrossings, type Found, type Reading, type Signal } from './crossings';
import { magnitudeOf, noiseOf } from './precision';

export interface Extreme {
  kind: 'min' | 'max';
  et: number;
  value: number;
}

/** Interpolating a circular orbit leaves a ripple on its range, of up to this share. */
const RIPPLE = 1e-9;
/** A difference spans this share of the motion's time scale, which balances its truncation against its rounding. */
const NARROW_SHARE = 1 / 2048;
const WIDE_SHARE = 1 / 8;
const MAX_TIME_SCALE = 2e7;

/** `to − from`, the short way round if the quantity wraps. */
function changeOf({ wraps }: Quantity, from: number, to: number): number {
  if (!wraps) return to - from;
  const period = wraps[1] - wraps[0];
  return to - from - period * Math.round((to - from) / period);
}

/** A central difference. It stops short of a corner, and near the edge of the data it shrinks until it fits. */
function differenceAt(
  measurement: Measurement,
  quantity: Quantity,
  sample: Sample,
  share: number,
  secondsToCorner: number,
): Reading {
  const { et, timeScale, values } = sample;
  const least = 64 * spacingAt(et) + 1e-6;
  const widest = Math.min(Math.min(timeScale, MAX_TIME_SCALE) * share, secondsToCorner);
  for (let seconds = Math.max(widest, least); seconds >= least; seconds /= 8) {
    const [early, late] = [et - seconds, et + seconds];
    const change = faultOr(() => changeOf(quantity, measurement.at(early)[0], measurement.at(late)[0]));
    if (change instanceof KernelError) continue;
    const noise = noiseOf(measurement, quantity.unit, sample, values[0]);
    return { sample, value: change / (late - early), noise: noise / seconds };
  }
  return { sample, value: 0, noise: 0 };
}

/** The bound on the noise is generous, so a rate below it still has its sign if a wider difference agrees. */
function differencedRate(measurement: Measurement, quantity: Quantity): Signal {
  return (sample, secondsToCorner) => {
    const narrow = differenceAt(measurement, quantity, sample, NARROW_SHARE, secondsToCorner);
    if (Math.abs(narrow.value) > narrow.noise) return narrow;
    const wide = differenceAt(measurement, quantity, sample, WIDE_SHARE, secondsToCorner);
    const agrees = Math.abs(wide.value) > wide.noise && wide.value * narrow.value > 0;
    return agrees ? { ...narrow, noise: Math.min(wide.noise, Math.abs(narrow.value) / 2) } : narrow;
  };
}

const CROSSINGS_IN_STEP = 1024;

/** Replaces each run of extremes at one level by the one that it amounts to, if any. */
function* withoutRipple(quantity: Quantity, { first, last, crossings }: Arc): Job<Extreme[]> {
  const side = ({ values: [value] }: Sample, level: Sample): number => {
    const change = changeOf(quantity, level.values[0], value);
    return Math.abs(change) > RIPPLE * magnitudeOf(quantity.unit, level, level.values[0]) ? Math.sign(change) : 0;
  };
  const kept: Extreme[] = [];
  for (let from = 0, to = 1; from < crossings.length; from = to++) {
    if (from % CROSSINGS_IN_STEP === 0) yield;
    const level = crossings[from].sample;
    while (to < crossings.length && side(crossings[to].sample, crossings[to - 1].sample) === 0) {
      if (++to % CROSSINGS_IN_STEP === 0) yield;
    }
    const before = side(crossings[from - 1]?.sample ?? first, level);
    const after = side(crossings[to]?.sample ?? last, level);
    if (to - from > 1 && before * after !== 1) continue;
    const run = crossings.slice(from, to).filter(({ rises }) => to - from === 1 || rises === before > 0);
    if (run.length === 0) continue;
    const { sample, rises } = run.reduce((best, each) =>
      before * changeOf(quantity, best.sample.values[0], each.sample.values[0]) < 0 ? each : best,
    );
    kept.push({ kind: rises ? 'min' : 'max', et: sample.et, value: sample.values[0] });
  }
  return kept;
}

/** In order of time. The ends of the span and the edges of a gap are not extremes. */
export function* findExtremes(
  set: KernelSet,
  query: MeasuredQuery,
  quantity: Quantity,
  span: Interval,
): Job<{ extremes: Extreme[] } & Omit<Found, 'intervals'>> {
  const rate = quantity.rate === undefined ? undefined : findQuantity(quantity.rate);
  const measurement = measurementOf(set, query, rate ? [quantity, rate] : [quantity]);
  const differenced = differencedRate(measurement, quantity);
  const signal: Signal = (sample, secondsToCorner) => {
    // The angular velocity that a CK stores need not be the rate of its attitude.
    if (!rate || (quantity.isComponent && secondsToCorner < Infinity)) return differenced(sample, secondsToCorner);
    const value = sample.values[1];
    return { sample, value, noise: noiseOf(measurement, rate.unit, sample, value) };
  };
  const { arcs, gaps } = yield* findCrossings(measurement, span, signal);
  const extremes: Extreme[][] = [];
  for (const arc of arcs) extremes.push(yield* withoutRipple(quantity, arc));
  return { extremes: extremes.flat(), gaps, notes: measurement.notes };
}
