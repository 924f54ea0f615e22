// Where in a coverage a plot goes when the user has not said.
import { clamp } from '../../base/clamp';
import type { Interval } from '../../base/intervals';
import { YEAR_SECONDS } from '../../time/duration';
import { durationOf, hullOf, middleOf, nearestSpan, within } from '../coverage/intervals';

/** Two orbits of Pluto. It matters for a body at rest in a segment that claims all time. */
export const LONGEST_DEFAULT_SECONDS = 500 * YEAR_SECONDS;
/** A coverage that is only this much longer than the wanted span is shown whole. */
const WHOLE_RATIO = 1.5;

/** `around` if it is covered, else a covered epoch near the middle of the coverage. */
export function focusOf(coverage: readonly Interval[], around?: number): number {
  if (around !== undefined && Number.isFinite(around) && within(coverage, [around, around]).length > 0) return around;
  const lasting = coverage.filter((span) => durationOf(span) > 0);
  const spans = lasting.length > 0 ? lasting : coverage;
  // The middle of a claim on all future time is of no interest.
  const modern = within(spans, [-LONGEST_DEFAULT_SECONDS, LONGEST_DEFAULT_SECONDS]);
  const middle = middleOf(hullOf(modern.length > 0 ? modern : spans));
  return clamp(middle, ...nearestSpan(spans, middle));
}

/** A span of about `seconds` that holds `focus`, and starts and ends in the coverage. */
export function spanAbout(coverage: readonly Interval[], focus: number, seconds: number): Interval {
  const length = Math.min(seconds, LONGEST_DEFAULT_SECONDS);
  const hull = hullOf(coverage);
  if (durationOf(hull) <= WHOLE_RATIO * length) return hull;
  const own = nearestSpan(coverage, focus);
  const [first, last] = durationOf(own) >= length ? own : hull;
  const start = clamp(focus - length / 2, first, last - length);
  return hullOf(within(coverage, [Math.min(start, focus), Math.max(start + length, focus)]));
}
