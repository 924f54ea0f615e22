// Queries and spans as a person types them into a form or a command line.
import { attempt, KernelError } from '../core/base/errors';
import type { Interval } from '../core/base/intervals';
import type { EpochContext } from '../core/set/clock-epochs';
import type { KernelSet } from '../core/set/kernel-set';
import { type Dates, IN_TDB } from '../core/time/dated-error';
import { displayScaleOf } from '../core/time/format';
import { epochGrid } from '../core/tools/export/epoch-grid';

/** A query as the user typed it. */
export interface TypedQuery {
  target: string;
  observer: string;
  frame: string;
  correction: string;
  epoch: string;
  /** The frame of the Orientation tab. */
  orientation: string;
  /** The frame that it is relative to; J2000 if blank. */
  from?: string;
  eulerOrder?: string;
  /** The surface that State's points and altitude are on, where a DSK is loaded. */
  shape?: string;
}

export type StateQuery = Omit<TypedQuery, 'orientation'>;

export function stateOf(set: KernelSet, query: StateQuery): Float64Array {
  const state = new Float64Array(6);
  set.evaluator(query).evaluate(set.readEpoch(query.epoch, query).et, state);
  return state;
}

/** A span as the user typed it. */
export interface TypedSpan {
  start: string;
  stop: string;
}

/** How to write times back to whoever typed this query's epoch. */
export function typedDates(set: KernelSet, query: EpochContext & { epoch: string }): Dates {
  const reading = attempt(() => set.readEpoch(query.epoch, query));
  return reading instanceof KernelError ? IN_TDB : { scale: displayScaleOf(reading), leap: set.leapSeconds };
}

export function readSpan(set: KernelSet, span: TypedSpan, query?: EpochContext): Interval {
  const [start, stop] = [set.readEpoch(span.start, query), set.readEpoch(span.stop, query)];
  if (start.et <= stop.et) return [start.et, stop.et];
  throw new KernelError('bad-argument', `The start, ${start.reading}, is after the stop, ${stop.reading}. Swap them.`);
}

/** The epochs of a table. Steps of a day or more keep to the start's time scale. */
export function gridOf(
  set: KernelSet,
  { query, span, step }: { query: EpochContext; span: TypedSpan; step: string },
): ReturnType<typeof epochGrid> {
  const scale = displayScaleOf(set.readEpoch(span.start, query));
  return epochGrid(...readSpan(set, span, query), step, { scale, leap: set.leapSeconds });
}

/** As `typedDates`, for a window, whose start has the say if it is given. */
export const windowDates = (
  set: KernelSet,
  { start = '', stop = '' }: Partial<TypedSpan>,
  context: EpochContext,
): Dates => typedDates(set, { ...context, epoch: start.trim() || stop });

/** A span of which either side may be left out or blank, and is then open. */
export function readWindow(
  set: KernelSet,
  { start = '', stop = '' }: Partial<TypedSpan>,
  context: EpochContext,
): { start?: number; stop?: number } {
  const [from, to] =
    start.trim() && stop.trim()
      ? readSpan(set, { start, stop }, context)
      : [start, stop].map((text) => (text.trim() ? set.readEpoch(text, context).et : undefined));
  return { start: from, stop: to };
}

/** Whether a request is about the query's state, as by default, or its orientation. */
export interface OfSubject {
  of?: 'state' | 'orientation';
}
