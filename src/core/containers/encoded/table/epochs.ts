// Reads the epochs of a table: dates in any spelling of docs/epochs.md, Julian dates, and counts of time.
import { TIME_FORMATS } from '../../../base/about';
import { KernelError } from '../../../base/errors';
import { quote } from '../../../base/format';
import { DAY_SECONDS } from '../../../base/units';
import { dayNumberOf, daysInMonth, midnightOf } from '../../../time/calendar';
import { type DayTime, dayTimeOf, etOfTt, ttOfEt } from '../../../time/scales';
import { type CalendarText, readCalendarText } from '../../../time/spellings/calendar';
import { type DateReading, dayNumberOfReading, whyNoSuchDay } from '../../../time/spellings/date';
import { dayTimeOfJulian, readNumberText, UNIX_EPOCH_DAY } from '../../../time/spellings/number';
import { normalizeText } from '../../../time/spellings/words';
import type { LineReader } from '../lines';
import type { Block } from '../trajectory/block';
import type { TimeColumns } from './columns';
import { DURATIONS, SINCE } from './headings';
import { type DecimalMark, digitsOf } from './numbers';

const ISO = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d):(\d\d(?:\.\d+)?)(Z?)$/;
const COUNTS = ['JD', 'MJD', 'ET', 'UNIX', 'EXCEL', 'MODJULIAN'];
/** The day from which spreadsheets count, for dates after February 1900. */
const EXCEL_EPOCH_DAY = dayNumberOf(1899, 12, 30);
const ORDERS = ['DMY', 'MDY'];
/** The years 1858 to 2132. No other count of time starts there. */
const USUAL_JULIAN_DATES = [2.4e6, 2.5e6];
/** A heading such as UTCModJulian is GMAT's, which counts from here and not as an MJD does. */
const GMAT_EPOCH_JULIAN_DATE = 2_430_000;
/** In TDB, a count this large is no time since the table's start. */
const MIN_SURE_ET = 1e7;
/** Some 300,000 years. */
const MAX_SECONDS = 1e13;

function calendarOf(cell: string): CalendarText | undefined {
  const parts = cell.length < 80 ? readCalendarText(normalizeText(cell)) : undefined;
  return typeof parts === 'object' ? parts : undefined;
}

const realDays = (parts: CalendarText | undefined): DateReading[] =>
  parts?.readings.filter((reading) => !reading.shortYear && !whyNoSuchDay(reading)) ?? [];

/** The order of day and month, if the date can have only one. */
export function orderOfDate(cell: string): string | undefined {
  const readings = realDays(calendarOf(cell));
  return readings.length === 1 ? readings[0].order : undefined;
}

export class Epochs {
  /** The time scale that the header or the first epoch says. */
  readonly scale?: string;
  /** Why the user must give the format, if the file does not show it. */
  doubt?: string;
  /** What was assumed of numbers that stand for epochs. */
  inference?: string;
  /** Whether a later date may settle the doubt. */
  isOrderOpen = false;
  private format?: string;
  private since?: { seconds: number; start: string; et?: number };

  constructor(
    private readonly lines: LineReader,
    heading: TimeColumns,
    first: string,
    private readonly mark: DecimalMark,
  ) {
    const { about } = lines.source;
    const digits = digitsOf(first, mark);
    if (digits === undefined) {
      const parts = calendarOf(first);
      this.scale = heading.scale ?? (parts ? this.scaleOf(parts) : readNumberText(normalizeText(first))?.scale);
      const readings = realDays(parts);
      this.isOrderOpen = readings.length > 1;
      if (this.isOrderOpen) this.doubt = `In ${quote(first)}, the day may come first (DMY) or the month (MDY).`;
      this.take(readings.length === 1 ? readings[0].order : undefined, ORDERS);
      return;
    }
    const value = Number(digits);
    const isTdb = /^(TDB|ET)$/i.test(heading.scale ?? about?.timeScale ?? '');
    const isJulian = !heading.isCount && value >= USUAL_JULIAN_DATES[0] && value < USUAL_JULIAN_DATES[1];
    const likely = isJulian ? 'JD' : isTdb && Math.abs(value) >= MIN_SURE_ET ? 'ET' : undefined;
    const inferred = (heading.format ?? about?.timeFormat) ? undefined : likely;
    if (inferred)
      this.inference = `The epochs, such as ${first}, are taken as ${isJulian ? 'Julian dates' : 'seconds past J2000'}.`;
    else if (!heading.format) this.doubt = `The epoch ${quote(first)} is a number with no origin.`;
    this.take(heading.format ?? inferred, COUNTS);
    if (this.since)
      this.inference = `The epochs are taken as the time elapsed since ${quote(this.since.start)}, with any leap seconds in it.`;
    const start = this.since && calendarOf(this.since.start);
    const implied = this.format === 'ET' ? 'TDB' : this.format === 'UNIX' ? 'UTC' : start && this.scaleOf(start);
    if (implied && heading.scale && implied !== heading.scale)
      throw lines.refusal(
        'bad-epoch',
        `has epochs in ${heading.scale}, which cannot be read as ${quote(this.format ?? '')}. Correct the one that is wrong.`,
      );
    this.scale = heading.scale ?? implied;
  }

  /** Takes the order of day and month that another row shows. */
  settleOrder(order: string): void {
    this.doubt = undefined;
    this.take(order, ORDERS);
  }

  etOf(cell: string, block: Block, line: number): number {
    const digits = this.since || COUNTS.includes(this.format ?? '') ? digitsOf(cell, this.mark) : undefined;
    const et = digits === undefined ? this.ofDate(cell, block, line) : this.ofCount(digits, this.format, block, line);
    if (et !== undefined && Math.abs(et) < MAX_SECONDS) return et;
    const problem = calendarOf(cell)?.readings.every(({ shortYear }) => shortYear)
      ? `has the date ${quote(cell)}, whose year has two digits. Save the dates with four, as in 2026-01-31 12:00:00.`
      : `has ${quote(cell)} where an epoch is due, written as in the other rows. Correct the line.`;
    throw this.lines.refusal('bad-epoch', problem, line);
  }

  /** `own` is the format that the file shows, and `fitting` are those that such epochs can have. */
  private take(own: string | undefined, fitting: string[]): void {
    const { about, path } = this.lines.source;
    const given = about?.timeFormat === undefined ? undefined : String(about.timeFormat);
    const fits =
      given === undefined || fitting.includes(given.toUpperCase()) || (fitting === COUNTS && SINCE.test(given));
    if (!fits || (own && given && own.toUpperCase() !== given.toUpperCase())) {
      const way = own ? `They are ${own}, so leave it out.` : `The formats are ${TIME_FORMATS}.`;
      throw new KernelError('bad-argument', `The time format ${quote(given)} does not fit the table's epochs. ${way}`, {
        path,
      });
    }
    this.format = (own ?? given)?.toUpperCase();
    const [, unit, start] = SINCE.exec(this.format ?? '') ?? [];
    const seconds = DURATIONS.find(([spelling]) => new RegExp(`^(${spelling})$`, 'i').test(unit))?.[1];
    if (seconds) this.since = { seconds, start: start.trim().replace(/^J2000(\.0)?/, '2000-01-01T12:00:00') };
  }

  private scaleOf({ scale, zone }: CalendarText): string | undefined {
    return scale ?? (zone === undefined ? undefined : 'UTC');
  }

  private ofCount(digits: string, format: string | undefined, block: Block, line: number): number | undefined {
    const value = Number(digits);
    if (format === 'ET' || !(Math.abs(value) < MAX_SECONDS)) return value;
    if (format === 'JD' || format === 'MJD') return at(block, dayTimeOfJulian(digits, format));
    if (format === 'MODJULIAN') {
      const { day, second } = dayTimeOfJulian(digits, 'JD');
      return at(block, { day: day + GMAT_EPOCH_JULIAN_DATE, second });
    }
    if (format === 'EXCEL')
      return at(block, { day: EXCEL_EPOCH_DAY + Math.floor(value), second: DAY_SECONDS * (value - Math.floor(value)) });
    if (format === 'UNIX') return at(block, dayTimeOf(midnightOf(UNIX_EPOCH_DAY) + value));
    const { since } = this;
    if (!since) return undefined;
    const start = (since.et ??= this.ofDate(since.start, block, line));
    if (start === undefined)
      throw this.lines.refusal(
        'bad-epoch',
        `counts from ${quote(since.start)}, which is no date. Write it as in 2026-01-31T12:00:00.`,
        line,
      );
    const { scale, leap, coordinateTime } = block.meaning;
    const elapsed = value * since.seconds * (1 - (coordinateTime?.rate ?? 0));
    return scale === 'TDB' ? start + elapsed : etOfTt(ttOfEt(start, leap) + elapsed, leap);
  }

  private ofDate(cell: string, block: Block, line: number): number | undefined {
    const iso = ISO.exec(cell);
    if (iso) {
      const [year, month, day] = [Number(iso[1]), Number(iso[2]), Number(iso[3])];
      if (iso[7]) this.requireScale('UTC', cell, block, line);
      if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;
      const et = block.etOf(dayNumberOf(year, month, day), Number(iso[4]), Number(iso[5]), Number(iso[6]));
      if (et !== undefined) return et;
    }
    const count = readNumberText(normalizeText(cell.slice(0, 80)));
    if (count) {
      this.requireScale(count.scale, cell, block, line);
      return count.unit && this.ofCount(count.digits, count.unit, block, line);
    }
    const parts = calendarOf(cell);
    if (!parts) return undefined;
    this.requireScale(this.scaleOf(parts), cell, block, line);
    // A date that could be in either order must be in that of the file.
    const hasOrder = ORDERS.includes(this.format ?? '') && parts.readings.length > 1;
    const days = new Set(
      realDays(parts).flatMap((date) => (hasOrder && date.order !== this.format ? [] : dayNumberOfReading(date))),
    );
    if (days.size !== 1) return undefined;
    const { minutes, seconds, fraction } = parts.clock;
    const local = minutes - (parts.zone ?? 0);
    const carried = Math.floor(local / 1440);
    const minute = local - 1440 * carried;
    return block.etOf([...days][0] + carried, Math.floor(minute / 60), minute % 60, seconds + fraction);
  }

  private requireScale(scale: string | undefined, cell: string, { meaning }: Block, line: number): void {
    if (scale === undefined || (scale === meaning.scale && !meaning.coordinateTime)) return;
    const problem = `has the epoch ${quote(cell)}, which is in ${scale}, in a table of another time scale. Correct the one that is wrong.`;
    throw this.lines.refusal('bad-epoch', problem, line);
  }
}

function at(block: Block, { day, second }: DayTime): number | undefined {
  const minute = Math.min(Math.floor(second / 60), DAY_SECONDS / 60 - 1);
  return block.etOf(day, Math.floor(minute / 60), minute % 60, second - 60 * minute);
}
