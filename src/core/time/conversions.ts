// One epoch in every time scale and count. Each text can be typed back as an epoch.

import { DAY_SECONDS, J2000_JULIAN_DATE } from '../base/units';
import { dateOf, dayNumberOf, formatYear, midnightOf } from './calendar';
import { decimalText, describeEpoch, formatEpoch } from './format';
import type { LeapSeconds } from './leap-seconds';
import { type DayTime, etMinusTai, TAI_MINUS_GPS, ttOfEt, utcOfTai } from './scales';
import { MJD_EPOCH_DAY, UNIX_EPOCH_DAY } from './spellings/number';

export interface TimeTexts {
  utc: string;
  dayOfYear: string;
  tdb: string;
  tt: string;
  tai: string;
  gps: string;
  etSeconds: string;
  jdUtc: string;
  jdTdb: string;
  mjdUtc: string;
  unix: string;
}

/** A double holds microseconds within this many seconds of J2000, which is about 136 years. */
const MICROSECOND_REACH = 2 ** 32;
/** A day has nearly 1e5 seconds. */
const EXTRA_DAY_DIGITS = 5;

const digitsAt = (et: number): number => (Math.abs(et) < MICROSECOND_REACH ? 6 : 3);

/** Shows microseconds only where there are some. */
const trimmed = (date: string): string => date.replace(/(\.\d{3})000$/, '$1');

/** The UTC day and second, rounded as the texts are, so that an epoch at midnight belongs to the day that it starts. */
function roundedUtc(et: number, leap: LeapSeconds): DayTime {
  const perSecond = 10 ** digitsAt(et);
  const whole = Math.floor(et);
  const units = Math.round((et - whole - etMinusTai(et, leap)) * perSecond);
  const carried = Math.floor(units / perSecond);
  const { day, second } = utcOfTai(whole + carried, leap);
  return { day, second: second + (units / perSecond - carried) };
}

export const isInLeapSecond = (et: number, leap: LeapSeconds): boolean => roundedUtc(et, leap).second >= DAY_SECONDS;

export function timeTexts(et: number, leap: LeapSeconds): TimeTexts {
  const digits = digitsAt(et);
  const utc = trimmed(formatEpoch(et, 'UTC', { leap, digits }));
  // Every scale but UTC has the calendar of TDB, with 86,400 s in each day.
  const uniform = (seconds: number): string => trimmed(formatEpoch(seconds, 'TDB', { digits }));
  const decimal = (whole: number, fraction: number, decimals: number): string =>
    decimalText(whole, Math.round(fraction * 10 ** decimals), decimals);
  const tai = et - etMinusTai(et, leap);
  const { day, second } = roundedUtc(et, leap);
  const { year } = dateOf(day);
  const dayOfYear = String(day - dayNumberOf(year, 1, 1) + 1).padStart(3, '0');
  const dayDigits = digits + EXTRA_DAY_DIGITS;
  return {
    utc: `${utc} UTC`,
    dayOfYear: `${formatYear(year)}-${dayOfYear}${utc.slice(utc.indexOf('T'))} UTC`,
    tdb: `${uniform(et)} TDB`,
    tt: `${uniform(ttOfEt(et, leap))} TT`,
    tai: `${uniform(tai)} TAI`,
    gps: `${uniform(tai - TAI_MINUS_GPS)} GPS`,
    etSeconds: `ET ${decimal(Math.floor(et), et - Math.floor(et), digits)}`,
    jdUtc: `JD ${decimal(J2000_JULIAN_DATE + day, second / DAY_SECONDS - 0.5, dayDigits)} UTC`,
    jdTdb: describeEpoch(et, { leap, digits }).jd,
    mjdUtc: `MJD ${decimal(day - MJD_EPOCH_DAY, second / DAY_SECONDS, dayDigits)} UTC`,
    unix: `UNIX ${decimal(midnightOf(day) - midnightOf(UNIX_EPOCH_DAY), second, digits)}`,
  };
}
