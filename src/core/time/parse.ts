// Reads an epoch that a person typed. docs/epochs.md lists the spellings.

import { KernelError, attempt } from '../base/errors';
import { quote } from '../base/format';
import { DAY_SECONDS } from '../base/units';
import { WEEKDAY_NAMES, formatTimeOfDay, formatDate, midnightOf, weekdayOf } from './calendar';
import { calendarTextOf, timeOfDayAt, readCalendarText, type CalendarText, type TimeOfDay } from './spellings/calendar';
import { UNIX_EPOCH_DAY, dayTimeOfJulian, readNumberText, type NumberText } from './spellings/number';
import { dayNumberOfReading, whyNoSuchDay, withCentury, type DateReading } from './spellings/date';
import { readByPattern } from './spellings/patterns';
import { BUILT_IN_LEAP_SECONDS, type LeapSeconds } from './leap-seconds';
import { dayLength, dayTimeOf, etOf, etOfUtcSeconds, type TimeScale } from './scales';
import { normalizeText } from './spellings/words';

export interface EpochReading {
  et: number;
  /** How the text was read, in a spelling that has one meaning: "2026-01-01 00:00:00 UTC". */
  reading: string;
  /** The time scale in which it was typed, or which its spelling implies. A clock's reading has none. */
  scale?: TimeScale;
  /** The spacecraft, if the text was a reading of its clock. */
  clock?: string;
}

/** The text as it was typed, and the leap seconds with which to read it. */
interface Input {
  text: string;
  leap: LeapSeconds;
}

const MAX_TEXT_LENGTH = 400;
const MAX_DAY_COUNT = 1e11;
const DAY_MINUTES = 1440;
const EXAMPLES = 'Write, for example, 2026-01-01, 2026-01-01T12:00:00 TDB, JD 2461041.5 or ET 820497669.';
const RELATIVE_DAYS = new Map([
  ['YESTERDAY', -1],
  ['TODAY', 0],
  ['TOMORROW', 1],
]);
const J2000 = /^J2000(?:\.0)?(?: TDB)?$/;
const PADDED_YEAR = /(?<![\d.,+])0\d{3}(?!\d)/;
/** SPICE takes this dash for a minus. */
const JULIAN_DASH = /JD ?- /;
const HORIZONS_LINE = /^(-?\d+\.\d+) ?= ?(.+)$/;

const reject = ({ text }: Input, problem?: string): KernelError =>
  new KernelError('bad-epoch', `${quote(text)} is not an epoch${problem ? `: ${problem}` : ''}. ${EXAMPLES}`);

const ambiguityError = ({ text }: Input, suggestions: string[]): KernelError =>
  new KernelError('ambiguous-epoch', `${quote(text)} could mean ${suggestions.join(' or ')}. Write the one you mean.`, {
    suggestions,
  });

function epochAt(input: Input, localDay: number, clock: TimeOfDay, scale: TimeScale = 'UTC', zone = 0): EpochReading {
  const carried = Math.floor((clock.minutes - zone) / DAY_MINUTES);
  const minutes = clock.minutes - zone - carried * DAY_MINUTES;
  const day = localDay + carried;
  const second = 60 * minutes + clock.seconds;
  const minuteEnd = minutes === DAY_MINUTES - 1 ? dayLength(day, scale, input.leap) : 60 * (minutes + 1);
  if (second >= minuteEnd) {
    const minute = `${formatDate(day)} ${formatTimeOfDay(60 * minutes).slice(0, 5)} ${scale}`;
    throw reject(input, `${minute} has no second ${clock.seconds}${clock.seconds === 60 ? ' (no leap second)' : ''}`);
  }
  const decimals = Math.min(clock.fraction, 1 - 1e-9)
    .toFixed(9)
    .slice(1)
    .replace(/\.?0*$/, '');
  return {
    et: etOf({ day, second: second + clock.fraction }, scale, input.leap),
    reading: `${formatDate(day)} ${formatTimeOfDay(second)}${decimals} ${scale}`,
    scale,
  };
}

const distinctDays = (readings: DateReading[]): number[] => [
  ...new Set(readings.filter((reading) => !whyNoSuchDay(reading)).map(dayNumberOfReading)),
];

/** The days that the text can mean. A two-digit year never gives just one, since its century is a guess. */
function possibleDays(input: Input, { readings }: CalendarText): number[] {
  const expanded = readings.map((date) => (date.shortYear ? { ...date, year: withCentury(date.year) } : date));
  const days = distinctDays(expanded);
  if (days.length === 0) throw reject(input, [...new Set(expanded.map(whyNoSuchDay))].join(', and '));
  if (days.length > 1 || !expanded.every((date) => date.shortYear)) return days;
  return distinctDays([
    ...expanded,
    ...expanded.map((date) => ({ ...date, year: date.year + (date.year < 2000 ? 100 : -100) })),
  ]);
}

/** Every epoch that the parts of a text can mean. There is at least one. */
function epochsOf(input: Input, parts: CalendarText | string): EpochReading[] {
  if (typeof parts === 'string') throw reject(input, parts);
  const candidates = possibleDays(input, parts);
  const days = candidates.filter((day) => parts.weekday === undefined || weekdayOf(day) === parts.weekday);
  if (days.length === 0) {
    throw reject(input, `${formatDate(candidates[0])} is a ${WEEKDAY_NAMES[weekdayOf(candidates[0])]}`);
  }
  const outcomes = days.map((day) => attempt(() => epochAt(input, day, parts.clock, parts.scale, parts.zone)));
  const epochs = outcomes.filter((outcome): outcome is EpochReading => !(outcome instanceof KernelError));
  if (epochs.length === 0) throw outcomes[0];
  return epochs;
}

/** Reads the text as people write dates, and as SPICE does. It is an epoch only if all that gives one meaning. */
function readCalendar(input: Input, text: string): EpochReading {
  // SPICE takes 0079 for 1979, but that is how the year 79 is written here.
  const pattern = PADDED_YEAR.test(text) && readCalendarText(text) ? undefined : readByPattern(text);
  const spice = pattern && calendarTextOf(pattern);
  const isMarkedDayOfYear = pattern?.date.order.includes('J') && /\/\/|::/.test(text);
  const usual = isMarkedDayOfYear ? undefined : readCalendarText(pattern ? text : text.replace(/^'/, ''));
  const outcomes = [usual, spice].flatMap((parts) => (parts ? [attempt(() => epochsOf(input, parts))] : []));
  if (outcomes.every((outcome) => outcome instanceof KernelError)) throw outcomes[0] ?? reject(input);
  // A weekday that fits only in another century is likelier a slip.
  if (typeof spice === 'object' && spice.readings[0].shortYear) {
    const { weekday, readings } = spice;
    const date = { ...readings[0], year: withCentury(readings[0].year), shortYear: false };
    if (weekday !== undefined)
      outcomes.push(attempt(() => epochsOf(input, { ...spice, readings: [date], weekday: undefined })));
  }
  const epochs = outcomes.flatMap((outcome) => (outcome instanceof KernelError ? [] : outcome));
  const readings = [...new Set(epochs.map(({ reading }) => reading))];
  if (readings.length > 1) throw ambiguityError(input, readings);
  return epochs[0];
}

/** What a number without a unit may stand for, the likeliest first. */
function meaningsOf(input: Input, { digits, scale }: NumberText): string[] {
  const value = Number(digits);
  const suffix = ` ${scale ?? 'UTC'}`;
  const date = /^(\d{4})(?:(\d\d)(\d\d))?$/.exec(digits);
  const julian = `JD ${digits}${suffix}`;
  const et = `ET ${digits}`;
  const meanings = [
    ...(date ? [`${date[1]}-${date[2] ?? '01'}-${date[3] ?? '01'}${suffix}`] : []),
    ...(value >= 1e4 && value < 1e5 ? [`MJD ${digits}${suffix}`] : []),
    ...(value >= 1e6 && value < 1e7 ? [julian, et] : [et, julian]),
    ...(!scale && value >= 1e9 && value < 1e10 ? [`UNIX ${digits}`] : []),
  ];
  return meanings.filter((meaning) => !(attempt(() => readEpoch(meaning, input.leap)) instanceof KernelError));
}

function readNumber(input: Input, count: NumberText): EpochReading {
  const { unit, digits, scale = 'UTC' } = count;
  const value = Number(digits);
  if (!Number.isFinite(value)) throw reject(input, 'the number is too large');
  if (!unit) throw ambiguityError(input, meaningsOf(input, count));
  if (unit === 'ET') return { et: value, reading: `ET ${value}`, scale: 'TDB' };
  if (Math.abs(value) > MAX_DAY_COUNT) throw reject(input, 'the number is too large');
  if (unit === 'UNIX') {
    return {
      et: etOfUtcSeconds(midnightOf(UNIX_EPOCH_DAY) + value, input.leap),
      reading: `UNIX ${value}`,
      scale: 'UTC',
    };
  }
  return { et: etOf(dayTimeOfJulian(digits, unit), scale, input.leap), reading: `${unit} ${digits} ${scale}`, scale };
}

/** Horizons prints "JD = date", with the date in the Julian calendar before 1582, where the two then disagree. */
function readHorizonsLine(input: Input, julianDate: string, date: string): EpochReading {
  const calendar = readCalendar(input, date);
  const julian = readEpoch(`JD ${julianDate} ${calendar.scale}`, input.leap);
  const lastDigitSeconds = DAY_SECONDS * 10 ** -julianDate.split('.')[1].length;
  if (Math.abs(calendar.et - julian.et) <= Math.max(lastDigitSeconds, 1)) return calendar;
  throw ambiguityError(input, [julian.reading, calendar.reading]);
}

function readRelative(input: Input, text: string): EpochReading | undefined {
  const days = RELATIVE_DAYS.get(text);
  if (days === undefined && text !== 'NOW') return undefined;
  const { day, second } = dayTimeOf(midnightOf(UNIX_EPOCH_DAY) + Math.floor(Date.now() / 1000));
  return epochAt(input, day + (days ?? 0), timeOfDayAt(days === undefined ? second : 0));
}

/** Reads an epoch in any spelling of docs/epochs.md. Text that names no time scale is UTC. */
export function readEpoch(text: string, leap = BUILT_IN_LEAP_SECONDS): EpochReading {
  if (typeof text !== 'string') {
    throw new KernelError('bad-epoch', `An epoch is text, not ${text === null ? 'null' : typeof text}. ${EXAMPLES}`);
  }
  const input = { text: text.trim(), leap };
  if (input.text === '') throw new KernelError('bad-epoch', `The epoch is empty. ${EXAMPLES}`);
  // The bound also limits what the patterns below can cost.
  if (input.text.length > MAX_TEXT_LENGTH) throw reject(input, 'it is too long');
  const normalized = normalizeText(input.text);
  if (J2000.test(normalized)) return { et: 0, reading: '2000-01-01 12:00:00 TDB', scale: 'TDB' };
  const count = readNumberText(normalized);
  if (count) return readNumber(input, count);
  if (JULIAN_DASH.test(normalized)) {
    const signed = ['JD ', 'JD -'].map((label) =>
      attempt(() => readEpoch(normalized.replace(JULIAN_DASH, label), leap)),
    );
    const readings = signed.flatMap((outcome) => (outcome instanceof KernelError ? [] : outcome.reading));
    if (readings.length > 0) throw ambiguityError(input, readings);
  }
  const horizons = HORIZONS_LINE.exec(normalized);
  if (horizons) return readHorizonsLine(input, horizons[1], horizons[2]);
  return readRelative(input, normalized.replace(/ UTC$/, '')) ?? readCalendar(input, normalized);
}

/** TDB seconds past J2000. */
export const parseEpoch = (text: string, leap?: LeapSeconds): number => readEpoch(text, leap).et;
