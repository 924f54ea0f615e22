// A condition is a margin: a continuous quantity that is positive while the condition holds. So one search serves a
// threshold, an occultation and a shadow alike.
import { KernelError } from '../../base/errors';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { TURN } from '../../base/units';
import type { KernelSet } from '../../set/kernel-set';
import type { MeasuredQuery, Measurement } from '../quantities/measurement';
import type { Quantity } from '../quantities/quantity';
import { measurementOf } from '../quantities/table';
import { formatQuantity } from '../quantities/units';
import { findCrossings, type Found, positiveParts, type Signal } from './crossings';
import { noiseOf } from './precision';

export interface Margin extends Pick<Quantity, 'name' | 'unit' | 'formula' | 'isOfTime'> {
  /** Turns the formula's value into the margin. By default the value is the margin. */
  fromValue?: (value: number) => number;
  /** The steepest slope of `fromValue`, which scales the value's rounding noise. By default 1. */
  slope?: number;
  /** For a margin that can zigzag while the motion is smooth, as across a notched field: the least zigzag to look for. */
  detail?: number;
}

/** The margin by which a quantity is below or above a value. */
export function beyond(quantity: Quantity, relation: '<' | '>', value: number): Margin {
  const sign = relation === '>' ? 1 : -1;
  if (!quantity.wraps) return { ...quantity, fromValue: (each) => sign * (each - value) };
  const [low, high] = quantity.wraps;
  if (!(value > low && value < high)) {
    const [from, to, asked] = [low, high, value].map((each) => formatQuantity(quantity, each));
    const message = `${quantity.title} runs from ${from} to ${to}. Give a value between those, not ${asked}.`;
    throw new KernelError('bad-argument', message);
  }
  // The values above it form an arc of the circle, and the cosine tells that arc from the rest with no jump.
  const toAngle = TURN / (high - low);
  const [middle, edge] = [(value + high) / 2, Math.cos(((high - value) / 2) * toAngle)];
  return { ...quantity, fromValue: (each) => sign * (Math.cos((each - middle) * toAngle) - edge), slope: toAngle };
}

/** The margin of each sample of a measurement whose first formula is the margin's. */
export const marginSignal =
  (measurement: Measurement, { unit, fromValue = (value) => value, slope = 1 }: Margin): Signal =>
  (sample) => {
    const [value] = sample.values;
    return { sample, value: fromValue(value), noise: slope * noiseOf(measurement, unit, sample, value) };
  };

/** The intervals of a span in which a margin is positive. */
export function* findWhile(set: KernelSet, query: MeasuredQuery, margin: Margin, span: Interval): Job<Found> {
  const measurement = measurementOf(set, query, [margin]);
  const { arcs, gaps } = yield* findCrossings(measurement, span, marginSignal(measurement, margin), margin.detail);
  return { intervals: positiveParts(arcs), gaps, notes: measurement.notes };
}
