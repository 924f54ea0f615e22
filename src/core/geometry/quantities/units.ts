// The units that quantities are computed in, and those that people see and type.
import { KernelError } from '../../base/errors';
import { formatMagnitude, quote } from '../../base/format';
import { ARCSECOND, AU_KM, DAY_SECONDS, DEGREE } from '../../base/units';

/** A solar second is an 86,400th of the body's own solar day. */
export type Unit = 'km' | 'km/s' | 'rad' | 's' | 'solar s' | 's/s' | '';

export interface ShownUnit {
  label: string;
  /** One of these, in the unit that the quantity is computed in. */
  size: number;
}

const HOUR_SECONDS = 3600;

/** The units that can be typed. The first is the one that is shown, and that a bare number has. */
const SIZES: Record<Unit, Record<string, number>> = {
  km: { km: 1, m: 1e-3, au: AU_KM },
  'km/s': { 'km/s': 1, 'm/s': 1e-3 },
  rad: { deg: DEGREE, '°': DEGREE, rad: 1, arcmin: DEGREE / 60, arcsec: ARCSECOND },
  s: { s: 1, ms: 1e-3, min: 60, h: HOUR_SECONDS, d: DAY_SECONDS },
  'solar s': { h: HOUR_SECONDS },
  's/s': { 's/s': 1 },
  '': { '': 1 },
};

/** Angles are shown in degrees, and distances as the user has chosen. */
export function shownUnit({ unit }: { unit: Unit }, distanceUnit: 'km' | 'au' = 'km'): ShownUnit {
  const label = unit === 'km' ? distanceUnit : Object.keys(SIZES[unit])[0];
  return { label, size: SIZES[unit][label] };
}

/** A table's column names its unit: `range_rate_km_s`. */
export const columnName = (quantity: { name: string; unit: Unit }): string =>
  `${quantity.name} ${shownUnit(quantity).label}`.trim().toLowerCase().replace(/\W/g, '_');

/** The decimals of a value in a column, by its shown unit. */
const DECIMALS: Record<string, number | undefined> = { km: 3, au: 9, 'km/s': 6, deg: 4 };

/** "10 deg", "384,400.123 km", "14:05:09". In a column, values keep their trailing zeros. */
export function formatQuantity(
  quantity: { unit: Unit },
  value: number,
  distanceUnit?: 'km' | 'au',
  isInColumn = false,
): string {
  if (quantity.unit === 'solar s') {
    const parts = [value / HOUR_SECONDS, (value / 60) % 60, value % 60];
    return parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
  }
  const { label, size } = shownUnit(quantity, distanceUnit);
  const decimals = DECIMALS[label];
  const isFixed = isInColumn && decimals !== undefined && Math.abs(value / size) > 10 ** (2 - decimals);
  return `${isFixed ? (value / size).toFixed(decimals) : formatMagnitude(value / size, isInColumn ? 6 : 9)} ${label}`.trim();
}

/** One comma with no point after it, as in 1,050, may part thousands or decimals. */
const DOUBTFUL_COMMA = /^\s*([+\u2212-]?[1-9]\d{0,2}),(\d{3})(?![\d.,])/;

/** Says how `parseQuantity` read a comma, if that could be meant in two ways. */
export function notesOnComma(text = ''): string[] {
  const [, whole, rest] = DOUBTFUL_COMMA.exec(text) ?? [];
  if (!whole) return [];
  return [`${whole},${rest} is read as ${whole}${rest}. If its comma is a decimal one, write ${whole}.${rest}.`];
}

/** Reads "10 deg", "1.5 au" or "360,000", and for a time of day "14:30" too. */
export function parseQuantity({ name, unit }: { name: string; unit: Unit }, text: string): number {
  const clock = unit === 'solar s' && /^\s*(\d\d?):([0-5]\d)(?::([0-5]\d))?\s*$/.exec(text);
  if (clock) return Number(clock[1]) * HOUR_SECONDS + Number(clock[2]) * 60 + Number(clock[3] ?? 0);
  const plain = text.trim().toLowerCase().replace('−', '-');
  const match = /^([+-]?(?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?|\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(\S*)$/.exec(plain);
  const sizes = new Map(Object.entries(SIZES[unit]));
  const size = match?.[2] ? sizes.get(match[2].replace(/^degrees?$/, 'deg')) : shownUnit({ unit }).size;
  const value = match && size ? Number(match[1].replaceAll(',', '')) * size : NaN;
  if (Number.isFinite(value)) return value;
  const point = /\d,\d/.test(plain) ? ', with a decimal point and no comma' : '';
  const units = unit === '' ? '' : ` in ${[...sizes.keys()].filter((each) => each !== '°').join(', ')}`;
  throw new KernelError('bad-argument', `${quote(text)} is no value of ${name}. Give a number${units}${point}.`);
}
