import type { Interval } from '../core/base/intervals';
import { boundLabels, formatEpoch, hasDate } from '../core/time/format';
import type { LeapSeconds } from '../core/time/leap-seconds';
import { parseEpoch } from '../core/time/parse';

/** Text for an epoch in a span that a person might have typed: today if the span has it, else near its middle. */
export function roundEpochIn([start, stop]: Interval, leap?: LeapSeconds): string {
  const now = parseEpoch('now', leap);
  const wanted = start <= now && now <= stop ? now : start / 2 + stop / 2;
  const full = hasDate(wanted) ? formatEpoch(wanted, 'UTC', { leap }) : undefined;
  const candidates = full
    ? [full.replace(/T.*/, 'T00:00:00'), full.replace(/:\d\d:[\d.]+$/, ':00:00'), full.slice(0, -4), full]
    : [];
  const inside = candidates
    .map((text) => `${text} UTC`)
    .find((text) => parseEpoch(text, leap) >= start && parseEpoch(text, leap) <= stop);
  return inside ?? boundLabels(start, stop, { leap }).start.tdb;
}
