// The proleptic Gregorian calendar. A day number counts from 2000-01-01, and 1 B.C. is year 0.

import { DAY_SECONDS } from '../base/units';

export interface CalendarDate {
  year: number;
  /** January is 1. */
  month: number;
  day: number;
}

export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAY_NAMES: readonly string[] = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

// Years are counted from 1 March, which puts the leap day last and gives every five months 153 days.
const MARCH_2000 = 60;
const NOON_SECONDS = DAY_SECONDS / 2;

const firstOfMarch = (yearsPast2000: number): number =>
  MARCH_2000 +
  365 * yearsPast2000 +
  Math.floor(yearsPast2000 / 4) -
  Math.floor(yearsPast2000 / 100) +
  Math.floor(yearsPast2000 / 400);

const daysBefore = (monthsPastMarch: number): number => Math.floor((153 * monthsPastMarch + 2) / 5);

const isLeapYear = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

export const daysInYear = (year: number): number => (isLeapYear(year) ? 366 : 365);

export const daysInMonth = (year: number, month: number): number =>
  dayNumberOf(year, month + 1, 1) - dayNumberOf(year, month, 1);

/** Months and days outside their ranges carry over. */
export function dayNumberOf(year: number, month: number, day: number): number {
  const carried = Math.floor((month - 3) / 12);
  return firstOfMarch(year + carried - 2000) + daysBefore(month - 3 - 12 * carried) + day - 1;
}

export function dateOf(dayNumber: number): CalendarDate {
  // The mean year finds the right year or the one before it.
  let years = Math.floor((dayNumber - MARCH_2000) / 365.2425);
  if (firstOfMarch(years + 1) <= dayNumber) years++;
  const daysPastMarch = dayNumber - firstOfMarch(years);
  const months = Math.floor((5 * daysPastMarch + 2) / 153);
  return {
    year: 2000 + years + (months >= 10 ? 1 : 0),
    month: ((months + 2) % 12) + 1,
    day: daysPastMarch - daysBefore(months) + 1,
  };
}

/** An index into `WEEKDAY_NAMES`. */
export const weekdayOf = (dayNumber: number): number => (((dayNumber + 5) % 7) + 7) % 7;

/** Seconds past 2000-01-01T12:00:00 at which a day begins, counting 86,400 s a day. */
export const midnightOf = (dayNumber: number): number => dayNumber * DAY_SECONDS - NOON_SECONDS;

/** The day that holds a count of seconds past 2000-01-01T12:00:00. */
export const dayNumberAt = (seconds: number): number => Math.floor((Math.floor(seconds) + NOON_SECONDS) / DAY_SECONDS);

const TWO_DIGITS = Array.from({ length: 100 }, (_, value) => String(value).padStart(2, '0'));

/** ISO 8601: "2025", "-0043", "+17191". */
export const formatYear = (year: number): string =>
  (year < 0 ? '-' : year > 9999 ? '+' : '') + String(Math.abs(year)).padStart(4, '0');

export function formatDate(dayNumber: number): string {
  const { year, month, day } = dateOf(dayNumber);
  return `${formatYear(year)}-${TWO_DIGITS[month]}-${TWO_DIGITS[day]}`;
}

/** "15:09:", by the minute of the day. A table has two dates on each row, and joining strings is much of their cost. */
const minuteTexts = new Array<string | undefined>(1440);

/** "15:09:26", from whole seconds. A leap second lengthens the last minute. */
export function formatTimeOfDay(secondOfDay: number): string {
  const minutes = Math.min(Math.floor(secondOfDay / 60), 1439);
  const minute = (minuteTexts[minutes] ??= `${TWO_DIGITS[Math.floor(minutes / 60)]}:${TWO_DIGITS[minutes % 60]}:`);
  return minute + TWO_DIGITS[secondOfDay - 60 * minutes];
}
