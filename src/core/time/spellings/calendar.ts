// Takes a calendar epoch apart: time scale, zone, clock and date. Nothing is converted here.

import { DAY_SECONDS } from '../../base/units';
import { type DateReading, type DateText, readDateText, withCentury } from './date';
import type { PatternText } from './patterns';
import type { TimeScale } from '../scales';
import { SCALE_PATTERN, SCALE_WORDS, ZONE_WORDS } from './words';

export interface TimeOfDay {
  /** Minutes since midnight, up to 1,440. */
  minutes: number;
  /** Whole seconds; 60 or more may be a leap second. */
  seconds: number;
  fraction: number;
}

export interface CalendarText extends DateText {
  clock: TimeOfDay;
  scale?: TimeScale;
  /** Minutes east of Greenwich. */
  zone?: number;
}

const OFFSET =
  /(?:\(?(?<![A-Z])(?:UTC?|GMT)|(?<=:\d\d(?:[.,]\d+)?|T\d\d|\d ?[AP]M)) ?([+-])(\d\d?)(?::?(\d\d))?(?![\d:-])\)?/;
const ZONE_WORD = new RegExp(`\\(?(?<![A-Z])(${Object.keys(ZONE_WORDS).join('|')})(?![A-Z])\\)?`);
const SCALE_WORD = new RegExp(`\\(?(?<![A-Z])(${SCALE_PATTERN})(?![A-Z])\\)?`);
const CLOCKS = [
  /(?:(?<![A-Z])T ?|(?<!\d))(\d\d?):(\d\d?)(?::(\d\d?))?([.,]\d+)?(?![\d:])\.?(?: ?([AP]M)\b)?-?/,
  /(?<=\d)T(\d\d?)()()([.,]\d+)?(?![\d:])/,
  /(?<![\d.:])(\d\d?)()()() ?([AP]M)\b/,
];
/** "2025 3 14 15 09 26": with the year first, the numbers after the day are the clock. */
const SPACED_CLOCK =
  /^(\d{4}[-/ ](?:\d\d?|[A-Z]{3,})[-/ ]\d\d?) (\d\d?)(?: (\d\d?)(?: (\d\d?(?:\.\d+)?))?)?(?= [A-Z(]|$)/;
/** After a year, one number before //, :: or T is a day of the year, however short it is. */
const SHORT_DAY_OF_YEAR = /(?<=(?<!\d[-/ ]?)\d{4}[-/., ]+)\d\d?(?= ?(?:\/\/|::|T(?![A-Z])))/;
/** Taking such a minus for a separator would move the date by millennia. */
const STRAY_MINUS = /[-/,:_ ]-\d|^-\d{1,3}(?!\d)/;
const MAX_ZONE_HOURS = 14;

/** Rewrites compact and wordy spellings as the usual ones. */
const spellOut = (text: string): string =>
  text
    .replace(/^(\d{4})(\d\d)(\d\d)(?=[T _-]\d)[T _-]/, '$1-$2-$3T')
    .replace(/^(\d{4})(\d{3})T/, '$1-$2T')
    .replace(SHORT_DAY_OF_YEAR, (day) => day.padStart(3, '0'))
    .replace(/(?<=\d)T(\d\d)(\d\d)(\d\d)?(?![\d:])/, (_, hour: string, minute: string, second?: string) =>
      second ? `T${hour}:${minute}:${second}` : `T${hour}:${minute}`,
    )
    .replace(SPACED_CLOCK, (_, date: string, hour: string, minute?: string, second?: string) =>
      [`${date} ${hour}`, minute ?? '00', second ?? '00'].join(':'),
    )
    .replace(/(?<![A-Z])([AP])\.M\b\.?/, '$1M')
    .replace(/\bNOON\b/, '12:00')
    .replace(/(GMT[+-]\d{4}) \([A-Z ]+\)$/, '$1'); // JavaScript's Date names the zone after its offset

/** A clock's fields, or what is wrong with them. */
function timeOfDayOf([, hourText, minuteText, secondText, decimals, half]: string[]): TimeOfDay | string {
  let hour = Number(hourText);
  const minute = Number(minuteText);
  if (half) {
    if (hour < 1 || hour > 12) return `with ${half} the hour runs from 1 to 12`;
    hour = (hour % 12) + (half === 'PM' ? 12 : 0);
  }
  // Decimals belong to the last field that was written.
  const extra = Number((decimals || '0').replace(',', '.')) * (secondText ? 1 : minuteText ? 60 : 3600);
  const seconds = Number(secondText || 0);
  if (minute > 59) return `there is no minute ${minute}`;
  if (hour > 24 || (hour === 24 && minute + seconds + extra > 0)) return 'the clock runs from 00:00 to 24:00';
  const minutes = 60 * hour + minute;
  return secondText ? { minutes, seconds, fraction: extra } : timeOfDayAt(extra, minutes);
}

export function timeOfDayAt(seconds: number, afterMinutes = 0): TimeOfDay {
  const whole = Math.floor(seconds);
  return { minutes: afterMinutes + Math.floor(whole / 60), seconds: whole % 60, fraction: seconds - whole };
}

/** The parts of normalised text; a phrase that says what is wrong with them; or nothing if it is not shaped like an epoch. */
export function readCalendarText(text: string): CalendarText | string | undefined {
  let rest = spellOut(text);
  const take = (pattern: RegExp): string[] | undefined => {
    const match = pattern.exec(rest);
    if (match) rest = `${rest.slice(0, match.index)} ${rest.slice(match.index + match[0].length)}`;
    return match ?? undefined;
  };

  let zone: number | undefined;
  const offset = take(OFFSET);
  if (offset) {
    const [, sign, hours, minutes = '0'] = offset;
    if (Number(hours) > MAX_ZONE_HOURS || Number(minutes) > 59) return 'no time zone has that offset';
    zone = Number(`${sign}1`) * (60 * Number(hours) + Number(minutes));
  } else {
    const word = take(ZONE_WORD);
    if (word) zone = 60 * ZONE_WORDS[word[1]];
  }

  const scales = new Set<TimeScale>(zone === undefined ? [] : ['UTC']);
  for (let word; (word = take(SCALE_WORD));) scales.add(SCALE_WORDS[word[1]]);
  if (scales.size > 1) return `it names both ${[...scales].join(' and ')}`;

  const clockPattern = CLOCKS.find((pattern) => pattern.test(rest));
  const clockFields = clockPattern && take(clockPattern);
  const date = readDateText(rest);
  if (!date) return undefined;
  if (STRAY_MINUS.test(rest.trim())) return 'a year with a minus comes first and has four digits, as -0043 for 44 B.C.';
  if (clockFields && date.dayFraction !== undefined) return 'it has both a fraction of a day and a time of day';
  if (clockFields && !/[DJ]/.test(date.readings[0].order)) return 'it has a time of day, but no day';
  const clock = clockFields ? timeOfDayOf(clockFields) : timeOfDayAt((date.dayFraction ?? 0) * DAY_SECONDS);
  return typeof clock === 'string' ? clock : { ...date, clock, scale: [...scales].at(0), zone };
}

/** The readings that SPICE passes over without a word: the day before the month, and the day before the year. */
function otherReadings({ date, hasMonthName, isYearGuessed }: PatternText): DateReading[] {
  const { order, year, month, day } = date;
  if (order === 'MDY' && !hasMonthName && month) return [{ ...date, order: 'DMY', month: day, day: month }];
  return order === 'YJ' && isYearGuessed && day < 100 ? [{ order: 'JY', year: day, shortYear: true, day: year }] : [];
}

/** The parts of a text that fits one of SPICE's patterns, or what is wrong with them. */
export function calendarTextOf(pattern: PatternText): CalendarText | string {
  const { date, isYearGuessed, dayFraction, time, half, weekday, scale, zone } = pattern;
  if (zone !== undefined && Math.abs(zone) > 60 * MAX_ZONE_HOURS) return 'no time zone has that offset';
  if (zone !== undefined && scale && scale !== 'UTC') return `it names both UTC and ${scale}`;
  const [hour, minute = '', second = ''] = time.map((field) => field.split('.')[0]);
  const decimals = /\.\d+/.exec(time.join())?.[0] ?? '';
  const clock =
    time.length > 0 || half
      ? timeOfDayOf(['', hour ?? '0', minute, second, decimals, half ?? ''])
      : timeOfDayAt(dayFraction * DAY_SECONDS);
  if (typeof clock === 'string') return clock;
  // The quote of '93 asks for SPICE's rule for the century.
  const own = date.shortYear && !isYearGuessed ? { ...date, year: withCentury(date.year), shortYear: false } : date;
  return { readings: [own, ...otherReadings({ ...pattern, date: own })], weekday, clock, scale, zone };
}
