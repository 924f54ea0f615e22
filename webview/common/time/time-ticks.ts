import type { Interval } from '../../../src/core/base/intervals';
import {
  type CalendarDate,
  dateOf,
  daysInMonth,
  dayNumberAt,
  dayNumberOf,
  formatDate,
  formatYear,
  midnightOf,
} from '../../../src/core/time/calendar';
import { YEAR_SECONDS } from '../../../src/core/time/duration';
import { type DisplayScale, formatEpoch, hasDate } from '../../../src/core/time/format';
import type { LeapSeconds } from '../../../src/core/time/leap-seconds';
import { etOfUtcSeconds, utcSecondsOf } from '../../../src/core/time/scales';
import { DAY_SECONDS } from '../../../src/core/base/units';

export interface Tick {
  at: number;
  label: string;
  /** The day, where the label is a time and the day differs from the last tick's. */
  date?: string;
}

const MONTH_SECONDS = YEAR_SECONDS / 12;
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200];
const DAY_STEPS = [1, 2, 3, 5, 10, 15];

/** The least of 1, 2, 5, 10, 20… that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((each) => each * power >= least) ?? 10);
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  const count = Math.floor(to / step) - first + 1;
  return count > 0 && count < 1000 ? Array.from({ length: count }, (_, i) => (first + i) * step) : [];
}

/** For an axis that has no dates: clock ticks, or epochs beyond the calendar. */
export const numberTicks = ([from, to]: Interval, most: number): Tick[] =>
  multiples(roundStep((to - from) / most), from, to).map((at) => ({ at, label: String(Number(at.toPrecision(14))) }));

/** Ticks in seconds of a calendar with no leap seconds. */
function calendarTicks(from: number, to: number, least: number): Tick[] {
  if (least > 15 * DAY_SECONDS) {
    const months =
      [1, 2, 3, 6].find((each) => each * MONTH_SECONDS >= least) ?? 12 * roundStep(Math.max(1, least / YEAR_SECONDS));
    const [first, last] = [from, to]
      .map((at) => dateOf(dayNumberAt(at)))
      .map(({ year, month }) => 12 * year + month - 1);
    return multiples(months, first, last).map((count) => {
      const year = Math.floor(count / 12);
      const day = dayNumberOf(year, count - 12 * year + 1, 1);
      return { at: midnightOf(day), label: months < 12 ? formatDate(day).slice(0, -3) : formatYear(year) };
    });
  }
  if (least > DAY_SECONDS / 2) {
    const days = DAY_STEPS.find((each) => each * DAY_SECONDS >= least) ?? 1;
    // Counted from each month's first, and not so late in it as to crowd the next.
    const isRound = ({ year, month, day }: CalendarDate): boolean =>
      (day - 1) % days === 0 && day + days / 2 <= daysInMonth(year, month) + 0.5;
    return multiples(1, dayNumberAt(from), dayNumberAt(to))
      .filter((day) => isRound(dateOf(day)))
      .map((day) => ({ at: midnightOf(day), label: formatDate(day) }));
  }
  const step = least < 1 ? roundStep(least) : (CLOCK_STEPS.find((each) => each >= least) ?? DAY_SECONDS / 2);
  const digits = Math.max(0, -Math.floor(Math.log10(step)));
  let lastDate = '';
  return multiples(step, from, to).map((at) => {
    const [date, time] = formatEpoch(at, 'TDB', { digits }).split('T');
    const tick = { at, label: step < 60 ? time : time.slice(0, 5), date: date === lastDate ? undefined : date };
    lastDate = date;
    return tick;
  });
}

/** At most about `most` round dates or times in a span of ET. */
export function timeTicks(span: Interval, most: number, scale: DisplayScale, leap?: LeapSeconds): Tick[] {
  if (!(span[0] < span[1] && most > 0)) return [];
  if (!span.every(hasDate)) return numberTicks(span, most);
  const [from, to] = span.map((et) => (scale === 'UTC' ? utcSecondsOf(et, leap) : et));
  return calendarTicks(from, to, (span[1] - span[0]) / most)
    .map((tick) => (scale === 'UTC' ? { ...tick, at: etOfUtcSeconds(tick.at, leap) } : tick))
    .filter(({ at }) => at >= span[0] && at <= span[1]);
}

const TICK_PIXELS = 90;
export const CHARACTER_PIXELS = 6.6;

/** Well apart, unless that leaves fewer than the two that give an axis its scale: then as close as their labels allow. */
export function axisTicks(span: Interval, width: number, scale: DisplayScale, leap?: LeapSeconds): Tick[] {
  const hasRoom = (tick: Tick, i: number, all: Tick[]): boolean =>
    i === 0 || ((tick.at - all[i - 1].at) / (span[1] - span[0])) * width >= (tick.label.length + 1) * CHARACTER_PIXELS;
  const choices = [1, 1.5, 2].map((density) => timeTicks(span, (density * width) / TICK_PIXELS, scale, leap));
  return choices.find((ticks, i) => ticks.length > 1 && (i === 0 || ticks.every(hasRoom))) ?? choices[0];
}

/**
 * For an axis whose labels start at their ticks. One that would run off its end has no label, and if no date is left,
 * the axis starts with one. With no scale it counts clock ticks.
 */
export function labelledTicks(span: Interval, width: number, scale?: DisplayScale, leap?: LeapSeconds): Tick[] {
  const ticksOf = (most: number): Tick[] => (scale ? timeTicks(span, most, scale, leap) : numberTicks(span, most));
  const pixelsOf = (text: string): number => text.length * CHARACTER_PIXELS + 4;
  const along = (at: number): number => ((at - span[0]) / (span[1] - span[0])) * width;
  const isClear = ({ at }: Tick, i: number, all: Tick[]): boolean =>
    i === 0 || along(at) - along(all[i - 1].at) >= pixelsOf(all[i - 1].date ?? all[i - 1].label) + 4;
  const choices = [45, 60, 80, 110, 160].map((spacing) => ticksOf(width / spacing));
  const ticks = (choices.find((each) => each.every(isClear)) ?? []).map((tick) =>
    width - along(tick.at) > pixelsOf(tick.date ?? tick.label) ? tick : { at: tick.at, label: '' },
  );
  const hasDay = ticks.some(({ label, date }) => date ?? (label && !label.includes(':')));
  if (hasDay || !scale || !hasDate(span[0]) || width === 0) return ticks;
  const [date, time] = formatEpoch(span[0], scale, { leap, digits: 0 }).split('T');
  return [{ at: span[0], date, label: time }, ...ticks.filter(({ at }) => along(at) > pixelsOf(date))];
}
