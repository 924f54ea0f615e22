// Writes epochs as text that `parseEpoch` reads back.

import { KernelError } from '../base/errors';
import { DATED, type Interval } from '../base/intervals';
import { clamp, spacingAt } from '../base/numbers';
import { DAY_SECONDS, J2000_JULIAN_DATE } from '../base/units';
import { formatTimeOfDay, formatDate } from './calendar';
import { BUILT_IN_LEAP_SECONDS, type LeapSeconds } from './leap-seconds';
import { type EpochReading, parseEpoch } from './parse';
import { dayTimeOf, etMinusTai, etOf, utcOfTai, type DayTime } from './scales';

export type DisplayScale = 'UTC' | 'TDB';

/** The scale in which to show times to someone who typed this epoch. TDB stands in for TT, TAI and GPS. */
export const displayScaleOf = ({ scale = 'UTC' }: EpochReading): DisplayScale => (scale === 'UTC' ? 'UTC' : 'TDB');

/** Text rounded `up` never parses to less than the epoch, and text rounded `down` never to more. */
export type Rounding = 'nearest' | 'up' | 'down';

export interface EpochOptions {
  leap?: LeapSeconds;
  /** Decimals of a second, from 0 to 9; 3 by default. */
  digits?: number;
  rounding?: Rounding;
}

/** One epoch in four spellings, each of which `parseEpoch` reads. */
export interface EpochTexts {
  utc: string;
  tdb: string;
  et: string;
  jd: string;
}

const DEFAULT_DIGITS = 3;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];
const MAX_DIGITS = 9;
/** A day has nearly 1e5 seconds. */
const EXTRA_JULIAN_DIGITS = 5;

/** Whether an epoch is finite and near enough to be given a date. */
export const hasDate = (et: number): boolean => Number.isFinite(et) && Math.abs(et) <= DATED[1];

const exactLabel = (et: number): string => `ET ${et}`;

const digitsOf = ({ digits = DEFAULT_DIGITS }: EpochOptions): number => clamp(Math.round(digits) || 0, 0, MAX_DIGITS);

/**
 * Moves a count of last-digit units until its text parses to the wanted side of `et`. The stride doubles, since a
 * unit can be far smaller than the spacing of doubles.
 */
function roundUnits(nearest: number, et: number, rounding: Rounding, parsed: (units: number) => number): number {
  if (rounding === 'nearest') return nearest;
  const direction = rounding === 'up' ? 1 : -1;
  let units = nearest;
  for (let stride = direction; direction * (parsed(units) - et) < 0; stride *= 2) units += stride;
  return units;
}

/** The time that a scale shows at whole seconds of TAI, for UTC, or of TDB. */
const shownAt = (seconds: number, scale: DisplayScale, leap: LeapSeconds): DayTime =>
  scale === 'UTC' ? utcOfTai(seconds, leap) : dayTimeOf(seconds);

/** The ET of the text that is some last-digit units past whole seconds. */
const parserOfUnits =
  (whole: number, perSecond: number, scale: DisplayScale, leap: LeapSeconds) =>
  (units: number): number => {
    const carried = Math.floor(units / perSecond);
    const { day, second } = shownAt(whole + carried, scale, leap);
    return etOf({ day, second: second + (units - perSecond * carried) / perSecond }, scale, leap);
  };

// The rows of an export share their dates and their milliseconds, so these texts are kept.
let lastDate = { day: NaN, text: '' };
const millisecondTexts = new Array<string | undefined>(1000);

function decimalsText(units: number, digits: number): string {
  if (digits === 3) return (millisecondTexts[units] ??= `.${String(units).padStart(3, '0')}`);
  return digits === 0 ? '' : `.${String(units).padStart(digits, '0')}`;
}

/** "2025-03-14T15:09:26.535". */
export function formatEpoch(et: number, scale: DisplayScale, options: EpochOptions = {}): string {
  if (!hasDate(et)) {
    const value = typeof et === 'number' ? `ET ${et}` : `A value of type ${typeof et}`;
    throw new KernelError('bad-epoch', `${value} has no date. Give a number of seconds within ±1e15 of J2000.`);
  }
  if (scale !== 'UTC' && scale !== 'TDB') throw new KernelError('bad-argument', 'The time scale must be UTC or TDB.');
  const { leap = BUILT_IN_LEAP_SECONDS, rounding = 'nearest' } = options;
  const digits = digitsOf(options);
  const perSecond = POWERS_OF_TEN[digits];

  // Rounding happens in TAI or TDB, where every minute has 60 seconds, and apart from the whole seconds.
  const whole = Math.floor(et);
  const remainder = et - whole - (scale === 'UTC' ? etMinusTai(et, leap) : 0);
  let units = Math.round(remainder * perSecond);
  if (rounding !== 'nearest') units = roundUnits(units, et, rounding, parserOfUnits(whole, perSecond, scale, leap));

  const carried = Math.floor(units / perSecond);
  const { day, second } = shownAt(whole + carried, scale, leap);
  if (day !== lastDate.day) lastDate = { day, text: `${formatDate(day)}T` };
  return lastDate.text + (formatTimeOfDay(second) + decimalsText(units - perSecond * carried, digits));
}

/** "2026-01-01T00:00:00.000 TDB", or "ET 1e+300" for an epoch that has no date. */
export const epochLabel = (et: number, scale: DisplayScale = 'TDB', options?: EpochOptions): string =>
  hasDate(et) ? `${formatEpoch(et, scale, options)} ${scale}` : exactLabel(et);

/** The rounding that keeps an epoch at an end of a span inside it, when it is shown to the millisecond. */
export const roundingInto = (et: number, { start, stop }: { start: number; stop: number }): Rounding =>
  Math.abs(et - start) < 1e-3 ? 'up' : Math.abs(et - stop) < 1e-3 ? 'down' : 'nearest';

/** `whole + units / 10^digits` in exact decimals, without trailing zeros. */
export function decimalText(whole: number, units: number, digits: number): string {
  const scaled = BigInt(whole) * BigInt(POWERS_OF_TEN[digits]) + BigInt(units);
  const text = String(scaled < 0 ? -scaled : scaled).padStart(digits + 1, '0');
  return `${scaled < 0 ? '-' : ''}${text.slice(0, -digits)}.${text.slice(-digits)}`.replace(/\.?0*$/, '');
}

function secondsLabel(et: number, options: EpochOptions): string {
  const digits = digitsOf(options) + 1;
  const whole = Math.floor(et);
  const text = (units: number): string => decimalText(whole, units, digits);
  const nearest = Math.round((et - whole) * POWERS_OF_TEN[digits]);
  return `ET ${text(roundUnits(nearest, et, options.rounding ?? 'nearest', (units) => Number(text(units))))}`;
}

function julianLabel(et: number, options: EpochOptions): string {
  const digits = digitsOf(options) + EXTRA_JULIAN_DIGITS;
  const days = Math.floor(et / DAY_SECONDS);
  const label = (units: number): string => `JD ${decimalText(J2000_JULIAN_DATE + days, units, digits)} TDB`;
  const nearest = Math.round(((et - days * DAY_SECONDS) / DAY_SECONDS) * POWERS_OF_TEN[digits]);
  return label(roundUnits(nearest, et, options.rounding ?? 'nearest', (units) => parseEpoch(label(units))));
}

type Spelling = (et: number, options: EpochOptions) => string;

const inEachSpelling = <T>(write: (spelling: Spelling) => T): Record<keyof EpochTexts, T> => ({
  utc: write((et, options) => epochLabel(et, 'UTC', options)),
  tdb: write((et, options) => epochLabel(et, 'TDB', options)),
  et: write((et, options) => (hasDate(et) ? secondsLabel(et, options) : exactLabel(et))),
  jd: write((et, options) => (hasDate(et) ? julianLabel(et, options) : exactLabel(et))),
});

export const describeEpoch = (et: number, options: EpochOptions = {}): EpochTexts =>
  inEachSpelling((spell) => spell(et, options));

/** Rounds both ends inward, with more digits if they would otherwise pass each other. */
function inwardPair(spell: Spelling, start: number, stop: number, options: EpochOptions): [string, string] {
  const { leap } = options;
  const isSpan = start <= stop && Number.isFinite(start) && Number.isFinite(stop);
  const rounded = (digits: number): [string, string] => [
    spell(start, { leap, digits, rounding: 'up' }),
    spell(stop, { leap, digits, rounding: 'down' }),
  ];
  const maxShift = 1 / POWERS_OF_TEN[digitsOf(options)] + spacingAt(start) + spacingAt(stop);
  if (!isSpan || stop - start > 4 * maxShift) return rounded(digitsOf(options));
  for (let digits = digitsOf(options); digits < MAX_DIGITS + 3; digits += 3) {
    const pair = rounded(digits);
    if (parseEpoch(pair[0], leap) <= parseEpoch(pair[1], leap)) return pair;
  }
  return [exactLabel(start), exactLabel(stop)];
}

/** The ends of a span, written so that each parses to an epoch inside it, however short it is. */
export const spanLabels = (
  [start, stop]: Interval,
  scale: DisplayScale,
  options: EpochOptions = {},
): [string, string] => inwardPair((et, rounded) => epochLabel(et, scale, rounded), start, stop, options);

/** A label without the zeros that say nothing. It keeps its scale, since a date without one is read as UTC. */
export const shortLabel = (label: string): string => label.replace(/\.0+ /, ' ').replace('T00:00:00 ', ' ');

/** As `spanLabels`, in all four spellings. */
export function boundLabels(
  start: number,
  stop: number,
  options: EpochOptions = {},
): { start: EpochTexts; stop: EpochTexts } {
  const { utc, tdb, et, jd } = inEachSpelling((spell) => inwardPair(spell, start, stop, options));
  const end = (index: number): EpochTexts => ({ utc: utc[index], tdb: tdb[index], et: et[index], jd: jd[index] });
  return { start: end(0), stop: end(1) };
}
