import { clamp } from '../../base/clamp';
import { KernelError } from '../../base/errors';
import type { Interval } from '../../base/intervals';
import { nextUp } from '../../base/doubles';

/** The epochs that have a date. Segments may claim far more, but nothing can be drawn there. */
export const DATED: Interval = [-1e15, 1e15];

export const middleOf = ([start, stop]: Interval): number => start + (stop - start) / 2;
export const durationOf = ([start, stop]: Interval): number => stop - start;
export const totalDuration = (spans: readonly Interval[]): number =>
  spans.reduce((sum, span) => sum + durationOf(span), 0);
export const hullOf = (spans: readonly Interval[]): Interval => [spans[0][0], spans[spans.length - 1][1]];

/** The dated part of a span that a caller asked for. */
export function requireSpan([start, stop]: Interval): Interval {
  if (start <= stop && start <= DATED[1] && stop >= DATED[0]) return [clamp(start, ...DATED), clamp(stop, ...DATED)];
  const message = `ET ${start} to ET ${stop} is no span to plot. Give a start before the stop, within ±1e15 s of J2000.`;
  throw new KernelError('bad-argument', message);
}

/** Adds a later span to a sorted list, and merges it with the last if no epoch lies between them. */
export function append(spans: Interval[], start: number, stop: number): void {
  if (!(start <= stop)) return;
  const last = spans.at(-1);
  if (last && start <= nextUp(last[1])) last[1] = Math.max(last[1], stop);
  else spans.push([start, stop]);
}

/** The index of the first span that ends at or after `et`. */
function firstReaching(spans: readonly Interval[], et: number): number {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (spans[middle][1] < et) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The parts of sorted spans that lie in a window. */
export function within(spans: readonly Interval[], [start, stop]: Interval): Interval[] {
  const parts: Interval[] = [];
  if (start > stop) return parts;
  for (let i = firstReaching(spans, start); i < spans.length && spans[i][0] <= stop; i++) {
    parts.push([Math.max(start, spans[i][0]), Math.min(stop, spans[i][1])]);
  }
  return parts;
}

/** Of sorted spans, which must not be empty. */
export function nearestSpan(spans: readonly Interval[], et: number): Interval {
  const next = Math.min(firstReaching(spans, et), spans.length - 1);
  return next > 0 && et - spans[next - 1][1] < spans[next][0] - et ? spans[next - 1] : spans[next];
}

/** At most `count` of the values, evenly spread. */
export const thinned = (values: readonly number[], count: number): number[] =>
  values.length <= count
    ? [...values]
    : Array.from({ length: count }, (_, i) => values[Math.floor((i * values.length) / count)]);
