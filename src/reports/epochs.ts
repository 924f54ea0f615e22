// Epochs as text: the one that an answer shows, the one that a form proposes, and the period that a filter names.
import { attempt, KernelError } from '../core/base/errors';
import type { Interval } from '../core/base/intervals';
import { DAY_SECONDS } from '../core/base/units';
import type { KernelSet } from '../core/set/kernel-set';
import { dateOf, dayNumberAt, dayNumberOf, formatDate } from '../core/time/calendar';
import { boundLabels, describeEpoch, type EpochTexts, formatEpoch, hasDate } from '../core/time/format';
import type { LeapSeconds } from '../core/time/leap-seconds';
import { parseEpoch } from '../core/time/parse';

/** The most that rounding moves an epoch that is shown. */
const ROUNDING_SECONDS = 1e-3;

/** Reads a query's epoch once, since "now" would move between the parts of one answer. */
export function pinEpoch<Query extends { epoch: string }>(set: KernelSet, typed: Query): { et: number; query: Query } {
  const { et } = set.readEpoch(typed.epoch);
  return { et, query: { ...typed, epoch: `ET ${et}` } };
}

/** An answer's epoch in each time scale. At an end of the data they are rounded inward, so each has an answer too. */
export function spellEpoch(set: KernelSet, et: number, evaluate: (epoch: string) => unknown): EpochTexts {
  const leap = set.leapSeconds;
  const [isStart, isStop] = [-ROUNDING_SECONDS, ROUNDING_SECONDS].map(
    (step) => attempt(() => evaluate(`ET ${et + step}`)) instanceof KernelError,
  );
  const texts =
    isStart && isStop
      ? boundLabels(et, et, { leap }).start
      : describeEpoch(et, { leap, rounding: isStart ? 'up' : isStop ? 'down' : 'nearest' });
  return { ...texts, et: `ET ${et}` };
}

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

const YEAR = /^[12]\d{3}$/;
const MONTH = /^(\d{4}[-/ ](\d\d?|[A-Z]{3,9})|[A-Z]{3,9}\.?[-/ ,]+\d{4})( UTC| TDB)?$/;

/** The year, month, day or instant that a filter names, if it is a date. `text` is in capitals. */
export function periodOf(set: KernelSet, text: string): { span: Interval; reading: string } | undefined {
  const isYear = YEAR.test(text);
  const epoch = attempt(() => set.readEpoch(isYear ? `${text}-01-01` : text));
  if (epoch instanceof KernelError || !/\d|NOW|TODAY/.test(text) || text === 'J2000') return undefined;
  const { et, reading } = epoch;
  if (/:|JD|ET|NOW/.test(text)) return { span: [et, et], reading };
  if (!isYear && !MONTH.test(text)) return { span: [et, et + DAY_SECONDS], reading: `the day from ${reading}` };
  const first = dayNumberAt(et);
  const { year, month } = dateOf(first);
  const days = dayNumberOf(year, month + (isYear ? 12 : 1), 1) - first;
  return { span: [et, et + days * DAY_SECONDS], reading: `some of ${isYear ? text : formatDate(first).slice(0, -3)}` };
}
