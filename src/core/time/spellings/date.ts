// The date in an epoch, once the clock and the time scale are taken out.

import { MONTH_NAMES, WEEKDAY_NAMES, dayNumberOf, daysInMonth, daysInYear, formatYear } from '../calendar';

/** One way to read a date's fields. It may name a day that does not exist. */
export interface DateReading {
  /** Y is the year, M the month, D the day of the month and J the day of the year. */
  order: string;
  year: number;
  /** Whether the year was written without its century. */
  shortYear: boolean;
  /** Absent when `day` is a day of the year. */
  month?: number;
  day: number;
}

export interface DateText {
  readings: DateReading[];
  /** An index into `WEEKDAY_NAMES`. */
  weekday?: number;
  /** The .5 of "2025 MAR 14.5". */
  dayFraction?: number;
}

interface Field {
  value: number;
  /** The letters of `DateReading.order` that it can stand for. */
  roles: string;
  isShort?: boolean;
}

const ORDERS = ['YMD', 'DMY', 'MDY', 'YJ', 'YM', 'MY', 'Y'];
const ORDERS_WITH_MONTH_NAME = [...ORDERS, 'YDM'];
const TOKEN = /^[+-]\d{4,}|\d+(?:ST|ND|RD|TH)?|[A-Z]+|[^-/.,:_ ]/g;
export const YEAR_DIGITS = 8;

export const indexOfName = (names: readonly string[], word: string): number =>
  word.length < 3 ? -1 : names.findIndex((name) => name.toUpperCase().startsWith(word));

function fieldOf(token: string): Field | undefined {
  const month = indexOfName(MONTH_NAMES, token);
  if (month >= 0) return { value: month + 1, roles: 'M' };
  const [, sign, digits, ordinal] = /^([+-]?)(\d+)([A-Z]*)$/.exec(token) ?? [];
  if (!digits || digits.length > YEAR_DIGITS) return undefined;
  const value = Number(sign + digits);
  if (ordinal) return { value, roles: 'D' };
  if (digits.length <= 2) return { value, roles: 'YMD', isShort: true };
  return { value, roles: digits.length === 3 ? 'YJ' : 'Y' };
}

/** Makes the number beside an era the year, if its length does not say so already: "44 BC", "AD 79". */
function markYear(fields: Field[], eraIndex: number): void {
  if (fields.some((field) => field.roles.includes('Y') && !field.isShort)) return;
  const field = fields[eraIndex === 1 || eraIndex === fields.length ? eraIndex - 1 : eraIndex] as Field | undefined;
  if (field?.isShort) Object.assign(field, { roles: 'Y', isShort: false });
}

function readingOf(order: string, fields: Field[], era: string | undefined): DateReading | undefined {
  if (order.length !== fields.length || !fields.every((field, i) => field.roles.includes(order[i]))) return undefined;
  const valueOf = (role: string): number => (order.includes(role) ? fields[order.indexOf(role)].value : 1);
  const year = valueOf('Y');
  const shortYear = fields[order.indexOf('Y')].isShort ?? false;
  if (era ? shortYear || year < 1 : order === 'Y' || (order.length < 3 && fields[order.indexOf('Y')].roles !== 'Y'))
    return undefined;
  const inYear = order === 'YJ' ? { day: valueOf('J') } : { month: valueOf('M'), day: valueOf('D') };
  return { order, year: era?.startsWith('B') ? 1 - year : year, shortYear, ...inYear };
}

/** Every reading of normalised text that fits the shape of its fields. */
export function readDateText(text: string): DateText | undefined {
  const bare = text.replace(/(?<![A-Z])(?:A\.D|B\.C\.E|B\.C|C\.E)\b\.?/g, (era) => ` ${era.replaceAll('.', '')} `);
  const [, whole = bare, decimals] = /^([^.]*\d)(\.\d+)[ ,]*$/.exec(bare) ?? [];
  const fields: Field[] = [];
  let era: { word: string; index: number } | undefined;
  let weekday: number | undefined;
  for (const token of whole.trim().match(TOKEN) ?? []) {
    const field = fieldOf(token);
    if (field) fields.push(field);
    else if (!era && /^(AD|CE|BCE?)$/.test(token)) era = { word: token, index: fields.length };
    else if (weekday === undefined && indexOfName(WEEKDAY_NAMES, token) >= 0)
      weekday = indexOfName(WEEKDAY_NAMES, token);
    else if (!/^(OF|THE|AT)$/.test(token)) return undefined;
  }
  if (era) markYear(fields, era.index);
  const hasMonthName = fields.some((field) => field.roles === 'M');
  const readings = (hasMonthName ? ORDERS_WITH_MONTH_NAME : ORDERS)
    .filter((order) => !decimals || /[DJ]$/.test(order))
    .flatMap((order) => readingOf(order, fields, era?.word) ?? [])
    .filter((reading) => !(reading.shortYear && reading.order === 'YDM'));
  if (readings.length === 0) return undefined;
  return { readings, weekday, dayFraction: decimals ? Number(decimals) : undefined };
}

/** As SPICE expands a two-digit year: to one from 1969 to 2068. */
export const withCentury = (year: number): number => year + (year < 69 ? 2000 : 1900);

/** Why there is no such day, if there is none. */
export function whyNoSuchDay({ year, month, day }: DateReading): string | undefined {
  if (month !== undefined && (month < 1 || month > 12)) return `there is no month ${month}`;
  const days = month === undefined ? daysInYear(year) : daysInMonth(year, month);
  if (day >= 1 && day <= days) return undefined;
  return `${month === undefined ? '' : `${MONTH_NAMES[month - 1]} `}${formatYear(year)} has days 1 to ${days}`;
}

export const dayNumberOfReading = ({ year, month = 1, day }: DateReading): number => dayNumberOf(year, month, day);
