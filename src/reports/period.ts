import { attempt, KernelError } from '../core/base/errors';
import type { Interval } from '../core/base/intervals';
import { dayNumberAt, dateOf, dayNumberOf, formatDate } from '../core/time/calendar';
import { DAY_SECONDS } from '../core/base/units';
import type { Snapshot } from '../viewer/snapshot';

const YEAR = /^[12]\d{3}$/;
const MONTH = /^(\d{4}[-/ ](\d\d?|[A-Z]{3,9})|[A-Z]{3,9}\.?[-/ ,]+\d{4})( UTC| TDB)?$/;

/** The year, month, day or instant that a filter names, if it is a date. `text` is in capitals. */
export function periodOf(snapshot: Snapshot, text: string): { span: Interval; reading: string } | undefined {
  const isYear = YEAR.test(text);
  const epoch = attempt(() => snapshot.readEpoch(isYear ? `${text}-01-01` : text));
  if (epoch instanceof KernelError || !/\d|NOW|TODAY/.test(text) || text === 'J2000') return undefined;
  const { et, reading } = epoch;
  if (/:|JD|ET|NOW/.test(text)) return { span: [et, et], reading };
  if (!isYear && !MONTH.test(text)) return { span: [et, et + DAY_SECONDS], reading: `the day from ${reading}` };
  const first = dayNumberAt(et);
  const { year, month } = dateOf(first);
  const days = dayNumberOf(year, month + (isYear ? 12 : 1), 1) - first;
  return { span: [et, et + days * DAY_SECONDS], reading: `some of ${isYear ? text : formatDate(first).slice(0, -3)}` };
}
