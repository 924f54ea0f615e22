// Conversions between time scales, as NAIF's Time Required Reading defines them. Seconds count from
// 2000-01-01T12:00:00 on the scale's own clock.

import { DAY_SECONDS } from '../base/units';
import { dayNumberAt, midnightOf } from './calendar';
import { BUILT_IN_LEAP_SECONDS, type LeapSeconds } from './leap-seconds';

export type TimeScale = 'UTC' | 'TDB' | 'TT' | 'TAI' | 'GPS';

/** A day number, and the seconds since its midnight: 86,400 or more during a leap second. */
export interface DayTime {
  day: number;
  second: number;
}

export const TAI_MINUS_GPS = 19;

function tdbMinusTt(tt: number, { k, eb, m0, m1 }: LeapSeconds): number {
  const meanAnomaly = m0 + m1 * tt;
  return k * Math.sin(meanAnomaly + eb * Math.sin(meanAnomaly));
}

export const etOfTt = (tt: number, leap = BUILT_IN_LEAP_SECONDS): number => tt + tdbMinusTt(tt, leap);

/** One correction of the periodic term's argument is enough, as in `etMinusTai`. */
export const ttOfEt = (et: number, leap = BUILT_IN_LEAP_SECONDS): number =>
  et - tdbMinusTt(et - tdbMinusTt(et, leap), leap);

const etOfTai = (tai: number, leap = BUILT_IN_LEAP_SECONDS): number => etOfTt(tai + leap.deltaTA, leap);

/** The periodic term changes by under 1e-9 s a second, so one correction of its argument is enough. */
export const etMinusTai = (et: number, leap = BUILT_IN_LEAP_SECONDS): number =>
  leap.deltaTA + tdbMinusTt(et - tdbMinusTt(et, leap), leap);

const offsetAfterStep = ({ steps }: LeapSeconds, index: number): number =>
  index < 0 ? steps[0].offset - 1 : steps[index].offset;

function taiMinusUtc(day: number, leap = BUILT_IN_LEAP_SECONDS): number {
  let index = leap.steps.length - 1;
  while (index >= 0 && leap.steps[index].day > day) index--;
  return offsetAfterStep(leap, index);
}

/** The seconds in a day. Only UTC has days of other than 86,400. */
export const dayLength = (day: number, scale: TimeScale, leap = BUILT_IN_LEAP_SECONDS): number =>
  DAY_SECONDS + (scale === 'UTC' ? taiMinusUtc(day + 1, leap) - taiMinusUtc(day, leap) : 0);

/** Splits seconds on a scale that has no leap seconds. */
export function dayTimeOf(seconds: number): DayTime {
  const day = dayNumberAt(seconds);
  return { day, second: seconds - midnightOf(day) };
}

export function utcOfTai(tai: number, leap = BUILT_IN_LEAP_SECONDS): DayTime {
  const { steps } = leap;
  let index = steps.length - 1;
  while (index >= 0 && midnightOf(steps[index].day) + steps[index].offset > tai) index--;
  const seconds = tai - offsetAfterStep(leap, index);
  const lastDay = index + 1 < steps.length ? steps[index + 1].day - 1 : Infinity;
  const day = Math.min(dayNumberAt(seconds), lastDay);
  return { day, second: seconds - midnightOf(day) };
}

/**
 * The ET at which a scale's clock shows a time. It adds in the order of the definition (UTC, TAI, TT, TDB), so that a
 * round UTC time gives the very double that SPICE wrote into a segment's bounds.
 */
export function etOf({ day, second }: DayTime, scale: TimeScale, leap = BUILT_IN_LEAP_SECONDS): number {
  const midnight = midnightOf(day);
  switch (scale) {
    case 'TDB':
      return midnight + second;
    case 'TT':
      return etOfTt(midnight + second, leap);
    case 'TAI':
      return etOfTai(midnight + second, leap);
    case 'GPS':
      return etOfTai(midnight + TAI_MINUS_GPS + second, leap);
    case 'UTC':
      return etOfTai(midnight + taiMinusUtc(day, leap) + second, leap);
  }
}

/** UTC seconds past 2000-01-01T12:00:00, counting 86,400 s a day: a leap second repeats the second after it. */
export function utcSecondsOf(et: number, leap = BUILT_IN_LEAP_SECONDS): number {
  const { day, second } = utcOfTai(et - etMinusTai(et, leap), leap);
  return midnightOf(day) + second;
}

/** The inverse of `utcSecondsOf`, outside leap seconds. */
export const etOfUtcSeconds = (seconds: number, leap = BUILT_IN_LEAP_SECONDS): number =>
  etOf(dayTimeOf(seconds), 'UTC', leap);

const FIRST_DAY_OF_LEAP_SECONDS = BUILT_IN_LEAP_SECONDS.steps[0].day;

/** The ET at which 1972 began, and with it UTC as it is today. */
export const leapSecondsStart = (leap: LeapSeconds): number =>
  etOf({ day: FIRST_DAY_OF_LEAP_SECONDS, second: 0 }, 'UTC', leap);

/** A note for an answer whose epoch is shown in UTC, if that is before UTC had its present definition. */
export function earlyUtcNote(et: number, leap = BUILT_IN_LEAP_SECONDS): string | undefined {
  if (!(et < leapSecondsStart(leap))) return undefined;
  const offset = taiMinusUtc(Math.min(dayNumberAt(et), FIRST_DAY_OF_LEAP_SECONDS - 1), leap);
  return `UTC before 1972 is taken as TAI − ${offset} s, as in CSPICE. Clocks of that time differed from this by seconds or more, so use TDB where that matters.`;
}
