// Epochs as text: the one that an answer shows, and the one that a form proposes.
import { attempt, KernelError } from '../core/base/errors';
import { DATED, type Interval } from '../core/base/intervals';
import { clockReadingsAt, type EpochContext } from '../core/set/clock-epochs';
import type { KernelSet } from '../core/set/kernel-set';
import {
  boundLabels,
  describeEpoch,
  type DisplayScale,
  type EpochTexts,
  formatEpoch,
  hasDate,
  spanLabels,
} from '../core/time/format';
import type { LeapSeconds } from '../core/time/leap-seconds';
import { parseEpoch } from '../core/time/parse';
import { earlyUtcNote } from '../core/time/scales';

/** The most that rounding moves an epoch that is shown. */
const ROUNDING_SECONDS = 1e-3;

/** Reads a query's epoch once, since "now" would move between the parts of one answer. */
export function pinEpoch<Query extends EpochContext & { epoch: string }>(
  set: KernelSet,
  typed: Query,
): { et: number; query: Query } {
  const { et } = set.readEpoch(typed.epoch, typed);
  return { et, query: { ...typed, epoch: `ET ${et}` } };
}

export interface SpelledEpoch extends EpochTexts {
  /** Its reading on the clock of each spacecraft in the query. */
  clocks: string[];
}

/** An answer's epoch in each time scale. At an end of the data they are rounded inward, so each has an answer too. */
export function spellEpoch(
  set: KernelSet,
  et: number,
  query: EpochContext,
  evaluate: (epoch: string) => unknown,
): SpelledEpoch {
  const leap = set.leapSeconds;
  const [isStart, isStop] = [-ROUNDING_SECONDS, ROUNDING_SECONDS].map(
    (step) => attempt(() => evaluate(`ET ${et + step}`)) instanceof KernelError,
  );
  const texts =
    isStart && isStop
      ? boundLabels(et, et, { leap }).start
      : describeEpoch(et, { leap, rounding: isStart ? 'up' : isStop ? 'down' : 'nearest' });
  const readings = (['nearest', 'up', 'down'] as const).map((rounding) => clockReadingsAt(set, query, et, rounding));
  const hasAnswer = (reading: string): boolean => !(attempt(() => evaluate(reading)) instanceof KernelError);
  return { ...texts, et: `ET ${et}`, clocks: readings.find((each) => each.every(hasAnswer)) ?? readings[0] };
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

/** The span that has today, or else the longest. */
export function mainSpanOf(coverage: readonly Interval[], leap?: LeapSeconds): Interval | undefined {
  const now = parseEpoch('now', leap);
  const longer = (a: Interval, b: Interval): Interval => (b[1] - b[0] > a[1] - a[0] ? b : a);
  return coverage.find(([start, stop]) => start <= now && now <= stop) ?? (coverage[0] && coverage.reduce(longer));
}

/** Epochs to offer: a round one, then the first and the last that are covered. */
export function epochsToOffer(coverage: readonly Interval[], scale: DisplayScale, leap: LeapSeconds): string[] {
  const main = mainSpanOf(coverage, leap);
  if (!main) return [];
  const whole: Interval = [coverage[0][0], coverage[coverage.length - 1][1]];
  const hasEnds = whole.every((et) => et > DATED[0] && et < DATED[1]);
  return [roundEpochIn(main, leap), ...(hasEnds ? spanLabels(whole, scale, { leap }) : [])];
}

export const notesOnEpoch = ({ leapSeconds }: KernelSet, et: number): string[] =>
  [earlyUtcNote(et, leapSeconds)].flatMap((note) => note ?? []);
