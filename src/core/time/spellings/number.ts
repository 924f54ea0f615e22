// Epochs written as one number: ET, Julian dates and Unix time.

import { DAY_SECONDS, J2000_JULIAN_DATE } from '../../base/units';
import { dayNumberOf } from '../calendar';
import type { DayTime, TimeScale } from '../scales';
import { SCALE_PATTERN, SCALE_WORDS } from './words';

export interface NumberText {
  /** Absent for a bare number. */
  unit?: 'ET' | 'JD' | 'MJD' | 'UNIX';
  /** The number, in a form that `Number` reads. */
  digits: string;
  scale?: TimeScale;
}

export const UNIX_EPOCH_DAY = dayNumberOf(1970, 1, 1);
export const MJD_EPOCH_DAY = dayNumberOf(1858, 11, 17);

// One comma with no point after it may be a decimal comma, so that is not taken for grouping.
const GROUPED = String.raw`\d{1,3}(?:(?:,\d{3}){2,}(?:\.\d*)?|,\d{3}\.\d*)`;
const NUMBER = String.raw`[+-]?(?:${GROUPED}|\d+(?:\.\d*)?|\.\d+)(?:[ED][+-]?\d+)?`;
const COUNT = new RegExp(`^([A-Z ()]*)[=:]? ?(${NUMBER})([A-Z ()]*)$`);
const LABEL = new RegExp(`^(${SCALE_PATTERN})??(ET|JD|JED|MJD|UNIX)?(${SCALE_PATTERN})?$`);

/** The parts of normalised text that holds one number, with or without a label. */
export function readNumberText(text: string): NumberText | undefined {
  const count = COUNT.exec(text);
  if (!count) return undefined;
  const [, before, number, after] = count;
  const unitless = after.replace(/^ ?(?:S|SEC|SECONDS)\b/, '');
  const label = LABEL.exec((before + unitless).replace(/[ ()]/g, ''));
  if (!label) return undefined;
  const [, first, word, last] = label as (string | undefined)[];
  const unit = (word === 'JED' ? 'JD' : word) as NumberText['unit'];
  if (unitless !== after && (unit === 'JD' || unit === 'MJD')) return undefined;
  const implied = word === 'JED' || word === 'ET' ? 'TDB' : word === 'UNIX' ? 'UTC' : undefined;
  const scales = new Set([first, last, implied].flatMap((name) => (name ? SCALE_WORDS[name] : [])));
  if (scales.size > 1) return undefined;
  return { unit, digits: number.replaceAll(',', '').replace('D', 'E'), scale: [...scales].at(0) };
}

/** Reads the whole days and the decimals apart, since one double would lose tens of microseconds. */
export function dayTimeOfJulian(digits: string, unit: 'JD' | 'MJD'): DayTime {
  const plain = /^([+-]?)(\d*)(\.\d+)$/.exec(digits);
  const whole = plain ? Number(`${plain[1]}0${plain[2]}`) : Math.trunc(Number(digits));
  const fraction = plain ? Number(plain[1] + plain[3]) : Number(digits) - whole;
  const second = fraction * DAY_SECONDS + (unit === 'JD' ? DAY_SECONDS / 2 : 0);
  const carried = Math.floor(second / DAY_SECONDS);
  return {
    day: whole + carried + (unit === 'JD' ? -J2000_JULIAN_DATE : MJD_EPOCH_DAY),
    second: second - carried * DAY_SECONDS,
  };
}
