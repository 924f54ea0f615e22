// The numbers and @dates of a text kernel.

import { midnightOf } from '../time/calendar';
import { readCalendarText } from '../time/spellings/calendar';
import { dayTimeOfJulian, readNumberText } from '../time/spellings/number';
import { dayNumberOfReading, whyNoSuchDay, withCentury, type DateReading } from '../time/spellings/date';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ED][+-]?\d+)?$/i;
const EMPTY_EXPONENT = /(?<=[\d.])[ED][+-]?$/i;
const PI = /^[+-]?PI$/i;
const MAX_DATE_LENGTH = 80;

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

/** Where the fields allow several readings, SPICE takes 72-JAN-1 year first and 3/4/25 month first. */
function spiceReading(readings: DateReading[], text: string): DateReading | undefined {
  if (readings.length === 1) return readings[0];
  if (/[A-Z]{3}/.test(text)) return readings[0];
  return readings.find(({ order, shortYear }) => order === 'MDY' && (!shortYear || /^\d+\/\d+\//.test(text)));
}

/** The text after an @, as seconds past J2000 on a calendar with no time scale and no leap seconds. */
export function dateSecondsOf(word: string): number | undefined {
  if (word.length > MAX_DATE_LENGTH) return undefined;
  const text = word.toUpperCase();
  const count = readNumberText(text);
  if (count?.unit === 'JD' && !count.scale) {
    const { day, second } = dayTimeOfJulian(count.digits, 'JD');
    const seconds = midnightOf(day) + second;
    return Number.isFinite(seconds) ? seconds : undefined;
  }
  // An hour may follow the date without minutes, and an ISO time may end in Z.
  const parts = readCalendarText(text.replace(/^(\w+-\w+-\d+)[-/]+(\d\d?)$/, '$1T$2').replace(/(?<=\d)Z$/, ''));
  if (typeof parts !== 'object' || parts.scale || parts.dayFraction) return undefined;
  const reading = spiceReading(parts.readings, text);
  if (!reading) return undefined;
  const lacksCentury = !parts.hasEra && reading.year >= 0 && reading.year < 100;
  const date = lacksCentury ? { ...reading, year: withCentury(reading.year) } : reading;
  const { minutes, seconds, fraction } = parts.clock;
  if (whyNoSuchDay(date) || seconds > 60) return undefined;
  return midnightOf(dayNumberOfReading(date)) + (60 * minutes + seconds + fraction);
}
