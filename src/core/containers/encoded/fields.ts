// Numbers and epochs, as several forms spell them.
import { dayNumberOf, daysInMonth, daysInYear } from '../../time/calendar';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ED][+-]?\d+)?$/i;
const CCSDS_EPOCH = /^(\d{4})-(?:(\d\d)-(\d\d)|(\d{3}))T(\d\d):(\d\d):(\d\d(?:\.\d*)?)Z?$/i;

/** NaN for all but a decimal number. Fortran's 1D3 is one. */
export const numberOf = (field: string): number => (NUMBER.test(field) ? Number(field.replace(/d/i, 'e')) : NaN);

/** Reads 2026-01-31T12:00:00.5 or 2026-031T12:00:00.5. The time scale decides whether the day has that time. */
export function readCcsdsEpoch(text: string): [day: number, hour: number, minute: number, second: number] | undefined {
  const [, year, month, dayOfMonth, dayOfYear, hour, minute, second] = (CCSDS_EPOCH.exec(text) ?? []).map(Number);
  if (month >= 1 && month <= 12 && dayOfMonth >= 1 && dayOfMonth <= daysInMonth(year, month))
    return [dayNumberOf(year, month, dayOfMonth), hour, minute, second];
  if (dayOfYear >= 1 && dayOfYear <= daysInYear(year))
    return [dayNumberOf(year, 1, 1) + dayOfYear - 1, hour, minute, second];
  return undefined;
}
