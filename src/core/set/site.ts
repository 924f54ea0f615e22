// An observer that is a place on a body, and the ways in which people write one.
import { KernelError } from '../base/errors';
import { quote } from '../base/format';
import { DEGREE } from '../base/units';
import type { Body } from '../naif/bodies';

/** Latitude and longitude are geodetic, in radians, and east is positive. Height is in km over the ellipsoid. */
export interface Site {
  body: Body;
  latitude: number;
  longitude: number;
  height: number;
}

const EXAMPLE = 'Write it as EARTH@42.3,-3.7,0.86 (degrees north, degrees east, km) or as EARTH@42.3°N 3.7°W 860 m.';
const NUMBER = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
const SEXAGESIMAL = String.raw`(?:\s*(?:°|deg|d)(?:\s*${NUMBER}\s*'(?:\s*${NUMBER}\s*")?)?|:${NUMBER}(?::${NUMBER})?)?`;
const MAGNITUDE = String.raw`([+-]?)${NUMBER}${SEXAGESIMAL}`;
const END = String.raw`(?:\s*[,;]\s*|\s+|$|(?<=[NSEW°'"]))`;
const LETTER_AFTER = new RegExp(String.raw`^()${MAGNITUDE}(?:\s*([NSEW]))?${END}`, 'i');
const LETTER_BEFORE = new RegExp(String.raw`^([NSEW])\s*${MAGNITUDE}()${END}`, 'i');
const HEIGHT = new RegExp(String.raw`^([+-]?${NUMBER})\s*(km|m)?$`, 'i');
/** With no body named, only a pair that can be nothing else is taken for a place on the Earth. */
const BARE_PLACE = /^[NSEW]?\s*[+\-−]?\d[\d.]*\s*(°|º|[NS]\b[\s,;]*\d.*[EW]|,\s*[+\-−]?\d+\.\d)/i;

interface Angle {
  degrees: number;
  letter: string;
  rest: string;
}

function readAngle(text: string): Angle | undefined {
  const match = LETTER_BEFORE.exec(text) ?? LETTER_AFTER.exec(text);
  if (!match) return undefined;
  const [all, before, sign, whole, arcMinutes, arcSeconds, colonMinutes, colonSeconds, after = ''] = match;
  const [minutes, seconds] = [arcMinutes ?? colonMinutes, arcSeconds ?? colonSeconds].map((part) => Number(part ?? 0));
  const letter = (before || after).toUpperCase();
  // A sign beside a letter could mean either hemisphere.
  if (minutes >= 60 || seconds >= 60 || (sign === '-' && letter)) return undefined;
  const size = Number(whole) + minutes / 60 + seconds / 3600;
  return { degrees: sign === '-' || /[SW]/.test(letter) ? -size : size, letter, rest: text.slice(all.length) };
}

export const isSiteText = (text: string): boolean =>
  /@\s*[NSEW]?\s*[+\-−.\d]|@\s*$/i.test(text) || BARE_PLACE.test(text.trim());

export function parseSite(text: string): Site {
  const at = text.lastIndexOf('@');
  const place = text
    .slice(at + 1, at + 201)
    .trim()
    .replace(/[−–]/g, '-')
    .replace(/[º˚]/g, '°')
    .replace(/[′’]/g, "'")
    .replace(/[″”]|''/g, '"');
  const first = readAngle(place);
  const second = first && readAngle(first.rest);
  const height = second && HEIGHT.exec(second.rest || '0');
  if (first && second && height) {
    const isSwapped = /[EW]/.test(first.letter) && /[NS]/.test(second.letter);
    const [latitude, longitude] = isSwapped ? [second, first] : [first, second];
    if (!/[EW]/.test(latitude.letter) && !/[NS]/.test(longitude.letter)) {
      return {
        body: text.slice(0, Math.max(at, 0)).trim() || 'EARTH',
        latitude: latitude.degrees * DEGREE,
        longitude: longitude.degrees * DEGREE,
        height: Number(height[1]) / (height[3]?.toLowerCase() === 'm' ? 1000 : 1),
      };
    }
  }
  throw new KernelError('bad-argument', `${quote(text)} is no place. ${EXAMPLE}`);
}

/** Rejects numbers that are no place, such as degrees where radians belong. */
export function requirePlace({ latitude, longitude, height }: Site, leastRadius: number): void {
  const reject = (problem: string): KernelError => new KernelError('bad-argument', `A site's ${problem}`);
  if (![latitude, longitude, height].every(Number.isFinite))
    throw reject('latitude, longitude and height must be finite numbers: radians, radians and km.');
  const shown = (angle: number): string => `${rounded(angle / DEGREE, 6)}° (${rounded(angle, 6)} rad)`;
  if (Math.abs(latitude) > Math.PI / 2) throw reject(`latitude is ${shown(latitude)}. Give one from −90° to 90°.`);
  if (Math.abs(longitude) > 2 * Math.PI) throw reject(`longitude is ${shown(longitude)}. Give one from −360° to 360°.`);
  if (height <= -leastRadius || height > 1e9)
    throw reject(`height is ${height} km. Give one over the surface, in km, or write "m" after it.`);
}

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

/** "42.34° N, 3.7° W, 0.86 km". It reads back as the same place, to a millimetre. */
export function placeLabel({ latitude, longitude, height }: Omit<Site, 'body'>): string {
  const angle = (radians: number, letters: string): string =>
    `${rounded(Math.abs(radians) / DEGREE, 8)}° ${letters[radians < 0 ? 1 : 0]}`.replace(/^\S+e-\d+/, '0');
  return `${angle(latitude, 'NS')}, ${angle(longitude, 'EW')}, ${rounded(height, 6)} km`;
}
