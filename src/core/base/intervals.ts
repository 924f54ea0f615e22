// Arithmetic on closed intervals of time. A list of them is in increasing order, and no two of them overlap.

import { nextUp } from './numbers';
import { firstIndexWhere } from './search';

/** A span of TDB seconds past J2000; both ends count. */
export type Interval = [start: number, stop: number];

/** The epochs that have a date: about 32 million years each way. Segments may claim far more. */
export const DATED: Interval = [-1e15, 1e15];

export const middleOf = ([start, stop]: Interval): number => start + (stop - start) / 2;

export const durationOf = ([start, stop]: Interval): number => stop - start;

export const totalDuration = (spans: readonly Interval[]): number =>
  spans.reduce((sum, span) => sum + durationOf(span), 0);

/** From the first start to the last stop. The list must not be empty. */
export const hullOf = (spans: readonly Interval[]): Interval => [spans[0][0], spans[spans.length - 1][1]];

/** The part that two intervals share. It starts after it stops if they share nothing. */
export const overlapOf = (a: Interval, b: Interval): Interval => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];

/** The shortest interval that holds both. */
export const enclosing = (a: Interval, b: Interval): Interval => [Math.min(a[0], b[0]), Math.max(a[1], b[1])];

/** Adds a later span to a list, and merges it with the last if no epoch lies between them. */
export function append(spans: Interval[], start: number, stop: number): void {
  if (!(start <= stop)) return;
  const last = spans.at(-1);
  if (last && start <= nextUp(last[1])) last[1] = Math.max(last[1], stop);
  else spans.push([start, stop]);
}

/** The index of the first span that ends at or after `et`. */
const firstReaching = (spans: readonly Interval[], et: number): number =>
  firstIndexWhere(0, spans.length, (index) => !(spans[index][1] < et));

/** The parts of the spans that lie in a window. */
export function within(spans: readonly Interval[], window: Interval): Interval[] {
  const [start, stop] = window;
  const parts: Interval[] = [];
  if (start > stop) return parts;
  for (let i = firstReaching(spans, start); i < spans.length && spans[i][0] <= stop; i++) {
    parts.push(overlapOf(window, spans[i]));
  }
  return parts;
}

/** The epochs that are in both lists. */
export function intersect(a: readonly Interval[], b: readonly Interval[]): Interval[] {
  const shared: Interval[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const overlap = overlapOf(a[i], b[j]);
    if (overlap[0] <= overlap[1]) shared.push(overlap);
    if (a[i][1] < b[j][1]) i++;
    else j++;
  }
  return shared;
}

/** The stretches of `spans` that lie outside `removed`. Each keeps the bound that it shares with one of those. */
export function subtract(spans: readonly Interval[], removed: readonly Interval[]): Interval[] {
  const rest = [...removed, [Infinity]].map(([start], i): Interval => [removed[i - 1]?.[1] ?? -Infinity, start]);
  return intersect(spans, rest).filter(([start, stop]) => start < stop);
}

/** The span that holds `et`, or else the nearest one. The list must not be empty. */
export function nearestSpan(spans: readonly Interval[], et: number): Interval {
  const next = Math.min(firstReaching(spans, et), spans.length - 1);
  return next > 0 && et - spans[next - 1][1] < spans[next][0] - et ? spans[next - 1] : spans[next];
}

/** Copies of the spans on either side of `et`: all that a remedy needs of a long coverage. */
export function intervalsNear(spans: readonly Interval[], et: number): Interval[] {
  const next = firstIndexWhere(0, spans.length, (index) => spans[index][0] > et);
  return spans.slice(Math.max(0, next - 1), next + 1).map(([start, stop]) => [start, stop]);
}
