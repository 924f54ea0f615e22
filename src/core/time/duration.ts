// Reads and writes lengths of time.

import { KernelError } from '../base/errors';
import { formatMagnitude, quote } from '../base/format';
import { DAY_SECONDS } from '../base/units';

/** The Julian year. */
export const YEAR_SECONDS = 365.25 * DAY_SECONDS;

const UNIT_WORDS: [seconds: number, words: string][] = [
  [1e-9, 'ns nanosecond nanoseconds'],
  [1e-6, 'us \u00b5s \u03bcs microsecond microseconds'],
  [1e-3, 'ms msec millisecond milliseconds'],
  [1, 's sec secs second seconds'],
  [60, 'm min mins minute minutes'],
  [3600, 'h hr hrs hour hours'],
  [DAY_SECONDS, 'd day days'],
  [7 * DAY_SECONDS, 'w wk week weeks'],
  [YEAR_SECONDS, 'y yr yrs year years'],
];
const UNIT_SECONDS = new Map(UNIT_WORDS.flatMap(([size, words]) => words.split(' ').map((word) => [word, size])));
const TERM = /\s*((?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?|\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*(\p{L}+),?/guy;
const MAX_TEXT_LENGTH = 100;

const UNIT_PAIRS = [
  { large: 'min', small: 's', smallSeconds: 1, ratio: 60, below: 60 },
  { large: 'h', small: 'min', smallSeconds: 60, ratio: 60, below: 24 },
  { large: 'd', small: 'h', smallSeconds: 3600, ratio: 24, below: 365.25 },
];

/** For reading, to two or three figures: "250 ms", "14 d 6 h", "3.2 years". */
export function formatDuration(seconds: number): string {
  if (!Number.isFinite(seconds) || seconds === 0) return `${seconds} s`;
  if (seconds < 0) return `-${formatDuration(-seconds)}`;
  // The limits are where three figures round up to the next unit.
  if (seconds < 0.9995e-3) return `${formatMagnitude(seconds * 1e6)} µs`;
  if (seconds < 0.9995) return `${formatMagnitude(seconds * 1e3)} ms`;
  if (seconds < 59.95) return `${formatMagnitude(seconds)} s`;
  for (const { large, small, smallSeconds, ratio, below } of UNIT_PAIRS) {
    const count = Math.round(seconds / smallSeconds);
    if (count >= below * ratio) continue;
    return `${Math.floor(count / ratio)} ${large}${count % ratio === 0 ? '' : ` ${count % ratio} ${small}`}`;
  }
  const years = seconds / YEAR_SECONDS;
  const text = years >= 1e9 ? formatMagnitude(years) : formatMagnitude(Number(years.toFixed(years < 100 ? 1 : 0)), 9);
  return `${text} ${text === '1' ? 'year' : 'years'}`;
}

/** The seconds in "10 min", "1.5h" or "1 d 6 h". */
export function parseDuration(text: string): number {
  const reject = (problem: string): KernelError =>
    new KernelError(
      'bad-argument',
      `${typeof text === 'string' ? quote(text) : `A value of type ${typeof text}`} is not a duration: ${problem}. ` +
        'Write, for example, 30 s, 10 min, 1.5 h or 1 d.',
    );
  if (typeof text !== 'string' || text.length > MAX_TEXT_LENGTH) throw reject('it must be a short text');
  const normalized = text.trim().toLowerCase();
  if (/^[-\u2212]/.test(normalized)) throw reject('it must be more than zero');
  let seconds = 0;
  let length = 0;
  for (const [term, number, word] of normalized.matchAll(TERM)) {
    const size = UNIT_SECONDS.get(word);
    if (size === undefined) throw reject(`${quote(word)} is none of ms, s, min, h, d, weeks and years`);
    seconds += Number(number.replaceAll(',', '')) * size;
    length += term.length;
  }
  if (length === 0 || length < normalized.length) throw reject('it needs a number with a unit');
  if (seconds === 0) throw reject('it must be more than zero');
  if (!Number.isFinite(seconds)) throw reject('it is too long');
  return seconds;
}
