import { fixed } from '../../../src/core/base/format';
import { AU_KM, DEGREE } from '../../../src/core/base/units';

export const degrees = (radians: number, decimals = 7): string => fixed(radians / DEGREE, decimals);

export const inAu = (km: number): string => fixed(km / AU_KM, 12);

/** Whole units, minutes and seconds. Rounds first, so that 59.9999 s carries. */
function sexagesimal(value: number, decimals: number, marks: string[], wrap = Infinity): string {
  const perSecond = 10 ** decimals;
  const ticks = Math.round(value * 3600 * perSecond);
  const seconds = Math.floor(ticks / perSecond);
  const parts = [Math.floor(seconds / 3600) % wrap, Math.floor(seconds / 60) % 60, seconds % 60];
  const [whole, minutes, rest] = parts.map((part) => String(part).padStart(2, '0'));
  return `${whole}${marks[0]} ${minutes}${marks[1]} ${rest}.${String(ticks % perSecond).padStart(decimals, '0')}${marks[2]}`;
}

/** An angle from 0 to 2π as "18h 53m 57.123s". */
export const inHours = (radians: number): string => sexagesimal(radians / DEGREE / 15, 3, ['h', 'm', 's'], 24);

/** "-23° 45′ 06.12″". */
export const inArc = (radians: number): string =>
  (radians < 0 ? '-' : '+') + sexagesimal(Math.abs(radians) / DEGREE, 2, ['°', '′', '″']);
