// Searches as people ask them: a quantity against a value, its extremes, one body behind another, or one in view.
import { KernelError } from '../../base/errors';
import { quote } from '../../base/format';
import type { Interval } from '../../base/intervals';
import { asPart, type Job } from '../../base/job';
import { TURN } from '../../base/units';
import type { Body } from '../../naif/bodies';
import type { KernelSet } from '../../set/kernel-set';
import type { Query } from '../../set/query';
import type { Measurement } from '../quantities/measurement';
import type { GivenArguments } from '../quantities/parameters';
import type { Quantity } from '../quantities/quantity';
import { findQuantity, measurementOf } from '../quantities/table';
import { requireInRange } from '../quantities/ranges';
import { findCrossings, type Found } from './crossings';
import { findExtremes } from './extremes';
import { inView, type InView, requireInView } from './in-view';
import { findOccultations, type OccultationKind } from './occultation';
import { beyond, findWhile, marginSignal } from './margin';

/** What makes an epoch part of an event. Values are in km, km/s, radians and seconds. */
export type Condition =
  | (GivenArguments & { quantity: string; relation: '<' | '>' | '='; value: number })
  | (GivenArguments & { quantity: string; relation: 'local-min' | 'local-max' })
  | { occultedBy: Body; kind?: OccultationKind }
  | InView;

export type Search = Query & { start: number; stop: number } & Condition;

type QuantitySearch = Search & Extract<Condition, { quantity: string }> & { value: number };

/** An interval of no duration is an instant. */
export interface Events extends Found {
  /** For each extreme, the quantity's value. */
  values?: number[];
  /** For each instant at which a quantity equals a value, whether it is rising. */
  rises?: boolean[];
}

const RELATIONS = ['<', '>', '=', 'local-min', 'local-max'];

function* findEqual(measurement: Measurement, quantity: Quantity, value: number, span: Interval): Job<Events> {
  const { wraps } = quantity;
  const toAngle = wraps ? TURN / (wraps[1] - wraps[0]) : 1;
  // The sine has no jump where the quantity wraps. Its other zeros are half a turn from the value.
  const fromValue = (each: number): number => (wraps ? Math.sin((each - value) * toAngle) : each - value);
  const signal = marginSignal(measurement, { ...quantity, fromValue, slope: toAngle });
  const { arcs, gaps } = yield* findCrossings(measurement, span, signal);
  const found = arcs
    .flatMap(({ crossings }) => crossings)
    .filter(({ sample, isPole }) => !isPole && (!wraps || Math.cos((sample.values[0] - value) * toAngle) > 0));
  const intervals = found.map(({ sample: { et } }): Interval => [et, et]);
  return { intervals, gaps, notes: measurement.notes, rises: found.map(({ rises }) => rises) };
}

export const isInView = (condition: Condition): condition is InView =>
  'inViewOf' in condition && condition.inViewOf !== undefined;

/** A program may hand over anything. */
export function requireCondition(condition: Condition): void {
  const kinds = ['quantity', 'occultedBy', 'inViewOf'].filter((key) => Reflect.get(condition, key) !== undefined);
  if (kinds.length > 1)
    throw new KernelError('bad-argument', `Give ${kinds.join(' or ')}, not both. "when" takes several conditions.`);
  const shape: unknown = Reflect.get(condition, 'shape');
  if (kinds.length > 0 && kinds[0] !== 'quantity' && String(shape ?? 'ellipsoid').toLowerCase() !== 'ellipsoid')
    throw new KernelError('bad-argument', `A search with ${kinds[0]} uses ellipsoids, not a DSK. Leave the shape out.`);
  if (isInView(condition)) return requireInView(condition);
  if ('occultedBy' in condition && condition.occultedBy !== undefined) return;
  if (!('quantity' in condition))
    throw new KernelError(
      'bad-argument',
      'A search needs a quantity and a relation, a body as occultedBy, an instrument as inViewOf, or a question as when.',
    );
  const quantity = findQuantity(condition.quantity);
  const { relation } = condition;
  if (!RELATIONS.includes(relation))
    throw new KernelError('bad-argument', `${quote(String(relation))} is no relation. Use ${RELATIONS.join(', ')}.`);
  if (relation === 'local-min' || relation === 'local-max') return;
  const value = 'value' in condition ? condition.value : NaN;
  if (!Number.isFinite(value))
    throw new KernelError('bad-argument', `The relation ${relation} needs a value, as a finite number.`);
  requireInRange(quantity, value);
}

export function* findEvents(set: KernelSet, search: Search): Job<Events> {
  const span: Interval = [search.start, search.stop];
  if (!span.every(Number.isFinite))
    throw new KernelError('bad-epoch', "A search's start and stop are finite numbers of TDB seconds past J2000.");
  requireCondition(search);
  if (isInView(search)) return yield* findWhile(set, search, inView(set, search), span);
  if ('occultedBy' in search && search.occultedBy !== undefined)
    return yield* findOccultations(set, search, search.occultedBy, search.kind ?? 'any', span);

  const asked = search as QuantitySearch;
  const quantity = findQuantity(asked.quantity);
  const { name, domain } = quantity;
  if (!domain) return yield* findOfQuantity(set, asked, quantity, span);
  // The quantity's own errors come first, even if it has a value nowhere.
  const { notes } = measurementOf(set, search, [quantity]);
  const valued = yield* asPart(findWhile(set, search, { name, unit: 'rad', formula: domain }, span), 0, 0.5);
  const parts: Events[] = [];
  for (const [i, part] of valued.intervals.entries()) {
    const [from, to] = [i, i + 1].map((done) => 0.5 + (0.5 * done) / valued.intervals.length);
    parts.push(yield* asPart(findOfQuantity(set, asked, quantity, part), from, to));
  }
  // Where it has no value, the condition does not hold. That is no gap in the search.
  const gaps = [...valued.gaps, ...parts.flatMap((part) => part.gaps).filter(({ code }) => code !== 'no-value')];
  return {
    intervals: parts.flatMap(({ intervals }) => intervals),
    gaps: gaps.sort((a, b) => a.span[0] - b.span[0]),
    notes: [...new Set([notes, valued.notes, ...parts.map((part) => part.notes)].flat())],
    values: asked.relation.startsWith('local') ? parts.flatMap(({ values = [] }) => values) : undefined,
    rises: asked.relation === '=' ? parts.flatMap(({ rises = [] }) => rises) : undefined,
  };
}

function* findOfQuantity(set: KernelSet, search: QuantitySearch, quantity: Quantity, span: Interval): Job<Events> {
  const { relation, value } = search;
  if (relation === 'local-min' || relation === 'local-max') {
    const { extremes, ...rest } = yield* findExtremes(set, search, quantity, span);
    const found = extremes.filter(({ kind }) => relation === `local-${kind}`);
    return { ...rest, intervals: found.map(({ et }) => [et, et]), values: found.map((extreme) => extreme.value) };
  }
  if (relation === '=') return yield* findEqual(measurementOf(set, search, [quantity]), quantity, value, span);
  return yield* findWhile(set, search, beyond(quantity, relation, value), span);
}
