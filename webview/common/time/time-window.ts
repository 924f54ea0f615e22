import { clamp } from '../../../src/core/base/numbers';
import type { Interval } from '../../../src/core/base/intervals';

/** How far along a window a time lies, as a CSS percentage that stays near the window. */
export const percentAlong = (at: number, [from, to]: Interval): number =>
  clamp((100 * (at - from)) / (to - from), -1, 101);

/** A span with room to draw in, even if it is one instant. */
export function drawableWindow(span: Interval | undefined): Interval {
  const [start, stop] = span ?? [0, 1];
  const least = Math.max(1e-3, 1e-12 * Math.abs(start));
  return stop - start >= least ? [start, stop] : [start - least, stop + least];
}

/** A window moved by a share of its width, and scaled about a share of it, kept inside `whole`. */
export function movedWindow([from, to]: Interval, whole: Interval, { factor = 1, about = 0.5, shift = 0 }): Interval {
  const width = Math.min((to - from) * factor, whole[1] - whole[0]);
  const start = clamp(from + (to - from) * (about + shift) - width * about, whole[0], whole[1] - width);
  return drawableWindow([start, Math.min(whole[1], start + width)]);
}
