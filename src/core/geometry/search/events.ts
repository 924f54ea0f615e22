// Searches as people ask them: a quantity against a value, its extremes, or one body behind another.
import { KernelError } from '../../base/errors';
import { quote } from '../../base/format';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { TURN } from '../../base/units';
import type { Body } from '../../naif/bodies';
import type { KernelSet } from '../../set/kernel-set';
import type { Query } from '../../set/query';
import type { Measurement } from '../quantities/measurement';
import type { Quantity } from '../quantities/quantity';
import { findQuantity, measurementOf } from '../quantities/table';
import { formatQuantity } from '../quantities/units';
import { findCrossings, type Found, negativeParts, type Signal } from './crossings';
import { findExtremes } from './extremes';
import { findOccultations, type OccultationKind } from './occultation';
import { noiseOf } from './precision';

/** What makes an epoch part of an event. Values are in km, km/s, radians and seconds. */
export type Condition =
  | { quantity: string; other?: Body; relation: '<' | '>' | '='; value: number }
  | { quantity: string; other?: Body; relation: 'local-min' | 'local-max' }
  | { occultedBy: Body; kind?: OccultationKind };

export type Search = Query & { start: number; stop: number } & Condition;

/** An interval of no duration is an instant. */
export interface Events extends Found {
  /** For each extreme, the quantity's value. */
  values?: number[];
  /** For each instant at which a quantity equals a value, whether it is rising. */
  rises?: boolean[];
}

const RELATIONS = ['<', '>', '=', 'local-min', 'local-max'];

/** `offset` is zero where the condition changes, and is in units of `scale`. */
const signalOf =
  (measurement: Measurement, { unit }: Quantity, offset: (value: number) => number, scale = 1): Signal =>
  (sample) => {
    const [value] = sample.values;
    return { sample, value: offset(value), noise: scale * noiseOf(measurement, unit, sample, value) };
  };

function* findEqual(measurement: Measurement, quantity: Quantity, value: number, span: Interval): Job<Events> {
  const { wraps } = quantity;
  const toAngle = wraps ? TURN / (wraps[1] - wraps[0]) : 1;
  // The sine has no jump where the quantity wraps. Its other zeros are half a turn from the value.
  const offset = (each: number): number => (wraps ? Math.sin((each - value) * toAngle) : each - value);
  const { arcs, gaps } = yield* findCrossings(measurement, span, signalOf(measurement, quantity, offset, toAngle));
  const found = arcs
    .flatMap(({ crossings }) => crossings)
    .filter(({ sample, isPole }) => !isPole && (!wraps || Math.cos((sample.values[0] - value) * toAngle) > 0));
  const intervals = found.map(({ sample: { et } }): Interval => [et, et]);
  return { intervals, gaps, notes: measurement.notes, rises: found.map(({ rises }) => rises) };
}

/** `sign` is 1 for the times below the value, and −1 for those above. */
function* findBeyond(
  measurement: Measurement,
  quantity: Quantity,
  value: number,
  sign: number,
  span: Interval,
): Job<Events> {
  let signal = signalOf(measurement, quantity, (each) => sign * (each - value));
  if (quantity.wraps) {
    const [low, high] = quantity.wraps;
    if (!(value > low && value < high)) {
      const [from, to, asked] = [low, high, value].map((each) => formatQuantity(quantity, each));
      const message = `${quantity.title} runs from ${from} to ${to}. Give a value between those, not ${asked}.`;
      throw new KernelError('bad-argument', message);
    }
    // The values above it form an arc of the circle, and the cosine tells that arc from the rest with no jump.
    const toAngle = TURN / (high - low);
    const [middle, edge] = [(value + high) / 2, Math.cos(((high - value) / 2) * toAngle)];
    signal = signalOf(measurement, quantity, (each) => sign * (Math.cos((each - middle) * toAngle) - edge), toAngle);
  }
  const { arcs, gaps } = yield* findCrossings(measurement, span, signal);
  return { intervals: negativeParts(arcs), gaps, notes: measurement.notes };
}

export function* findEvents(set: KernelSet, search: Search): Job<Events> {
  const span: Interval = [search.start, search.stop];
  if (!span.every(Number.isFinite))
    throw new KernelError('bad-epoch', "A search's start and stop are finite numbers of TDB seconds past J2000.");
  if ('occultedBy' in search && search.occultedBy !== undefined)
    return yield* findOccultations(set, search, search.occultedBy, search.kind ?? 'any', span);
  if (!('quantity' in search))
    throw new KernelError('bad-argument', 'A search needs a quantity and a relation, or a body as occultedBy.');

  const quantity = findQuantity(search.quantity);
  const { relation } = search;
  if (!RELATIONS.includes(relation))
    throw new KernelError('bad-argument', `${quote(String(relation))} is no relation. Use ${RELATIONS.join(', ')}.`);
  if (relation === 'local-min' || relation === 'local-max') {
    const { extremes, ...rest } = yield* findExtremes(set, search, quantity, span);
    const found = extremes.filter(({ kind }) => relation === `local-${kind}`);
    return { ...rest, intervals: found.map(({ et }) => [et, et]), values: found.map(({ value }) => value) };
  }
  const value = 'value' in search ? search.value : NaN;
  if (!Number.isFinite(value))
    throw new KernelError('bad-argument', `The relation ${relation} needs a value, as a finite number.`);
  const measurement = measurementOf(set, search, [quantity]);
  if (relation === '=') return yield* findEqual(measurement, quantity, value, span);
  return yield* findBeyond(measurement, quantity, value, relation === '<' ? 1 : -1, span);
}

/** What the library returns, and the command prints as JSON. */
export const plainEvents = ({
  intervals,
  gaps,
  notes,
}: Found): { intervals: Interval[]; gaps: Interval[]; notes?: string[] } => ({
  intervals,
  gaps: gaps.map(({ span }) => span),
  ...(notes.length > 0 && { notes }),
});
