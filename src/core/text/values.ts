// The numbers and @dates of a text kernel.

import { DAY_SECONDS } from '../base/units';
import { midnightOf } from '../time/calendar';
import { readByPattern } from '../time/spellings/patterns';
import { dayTimeOfJulian, readNumberText } from '../time/spellings/number';
import { dayNumberOfReading, whyNoSuchDay, withCentury } from '../time/spellings/date';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ED][+-]?\d+)?$/i;
const EMPTY_EXPONENT = /(?<=[\d.])[ED][+-]?$/i;
const PI = /^[+-]?PI$/i;
const MAX_DATE_LENGTH = 132;

/** A finite number with an E or D exponent, or pi, which SPICE also reads. */
export function numberOf(word: string): number | undefined {
  if (!NUMBER.test(word)) return PI.test(word) ? (word.startsWith('-') ? -Math.PI : Math.PI) : undefined;
  let value = Number(word);
  if (Number.isNaN(value)) value = Number(word.replace(/D/i, 'E'));
  return Number.isFinite(value) ? value : undefined;
}

/** A number such as 0.5D, whose exponent has no digits. SPICE takes it as 0. */
export const numberWithEmptyExponent = (word: string): number | undefined =>
  EMPTY_EXPONENT.test(word) ? numberOf(`${word}0`) : undefined;

/** A number such as E3, which is only an exponent. SPICE puts a 1 before it. */
export function numberWithEmptyMantissa(word: string): number | undefined {
  const [, sign, exponent, digits] = /^([+-]?)([ED][+-]?)(\d*)$/i.exec(word) ?? [];
  return exponent ? numberOf(`${sign}1${exponent}0${digits}`) : undefined;
}

/** What SPICE makes of the text after an @. */
export interface DateValue {
  /** Past J2000, on a calendar with no time scale and no leap seconds. */
  seconds: number;
  /** Why there is no such date. SPICE then carries the excess into the next month, day or hour. */
  flaw?: string;
  /** Whether the day has decimals. SPICE rounds it to a whole day, and so does `seconds`. */
  isDayRounded?: boolean;
}

export function readDateValue(word: string): DateValue | undefined {
  if (word.length > MAX_DATE_LENGTH) return undefined;
  const text = word.toUpperCase();
  const number = readNumberText(text);
  if (number?.unit === 'JD' && !number.scale && !/[E+=:]/.test(text)) {
    const { day, second } = dayTimeOfJulian(number.digits, 'JD');
    return { seconds: midnightOf(day) + second };
  }
  const pattern = readByPattern(text);
  if (!pattern || pattern.scale || pattern.zone !== undefined || pattern.half) return undefined;
  const date =
    pattern.date.shortYear && !pattern.hasEra
      ? { ...pattern.date, year: withCentury(pattern.date.year) }
      : pattern.date;
  const [hour = 0, minute = 0, second = 0] = pattern.time.map(Number);
  const time = 3600 * hour + 60 * minute + second;
  const isTimeOfDay = minute < 60 && second < 61 && (hour < 24 || time === DAY_SECONDS);
  const flaw = whyNoSuchDay(date) ?? (isTimeOfDay ? undefined : 'there is no such time of day');
  const day = dayNumberOfReading(date) + Math.round(pattern.dayFraction);
  return { seconds: midnightOf(day) + time, flaw, isDayRounded: pattern.dayFraction > 0 };
}
