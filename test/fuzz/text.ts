// Damages text kernels, meta-kernels and epochs.
import type { Random } from './random';

// prettier-ignore
const NUMBERS = [
  '0', '-1', '1', '2', '3', '4', '13', '24', '60', '61', '366', '1.5', '1D15', '1D308', '-1D308', '1D-320', '1D999', '2147483648',
  '99999999999999999999', '0000', '1.', '.', 'NaN', '@2026-JAN-01', '@99999-DEC-31',
];
// prettier-ignore
const KERNEL_PIECES = [
  '(', ')', '=', '+=', "'", "''", "' '", "'J2000'", "'SITE_TOPO'", "'MATRIX'", "'QUATERNION'", "'ANGLES'", "'__proto__'", ',', '+', '$', '@',
  '\n', '\r', '\t', '\0', '\n\\begindata\n', '\n\\begintext\n', '\u2212', '\u202e', 'é', '9'.repeat(400),
];
// prettier-ignore
const EPOCH_PIECES = [
  '-', '+', ':', '/', '.', ',', ' ', 'T', 'Z', 'e', 'e308', '::', '//', ' UTC', ' TDB', ' TT', ' TAI', 'JD', 'MJD ', 'ET ', ' B.C.', ' A.D.',
  'JAN', ' PM', '+05:30', '-99:99', "'", '\0', '\u2212', '٣', '9'.repeat(400), ' '.repeat(400),
];
// prettier-ignore
const EPOCHS = [
  '2026-01-01', '2026-01-01T12:30:45.123Z', '2016-12-31 23:59:60.5 UTC', '2026 JAN 01 12:00:00 TDB', 'March 14, 2025 3:09 PM', '2025-073T15:09',
  '14 Mar 2025', '03/04/2025', 'JD 2451545.0 TDB', 'MJD 60000.25', 'ET 820497600', 'ET -4.7e11', '13200 B.C. MAY 06', '-0044-03-15', '20250314T150926',
  '2025-03-14T15:09:26+05:30', '17191 MAR 15 TT', '1972-01-01.5',
];

function replaceMatch(random: Random, text: string, pattern: RegExp, make: (old: string) => string): string {
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return text;
  const { index, 0: old } = random.pick(matches);
  return text.slice(0, index) + make(old) + text.slice(index + old.length);
}

function damageText(random: Random, text: string, pieces: string[], times: number): string {
  const at = (): number => random.below(text.length + 1);
  const splice = (start: number, count: number, piece: string): string =>
    text.slice(0, start) + piece + text.slice(start + count);
  const number = (): string => replaceMatch(random, text, /(?<!\w)\d+(\.\d*)?(D-?\d+)?/g, () => random.pick(NUMBERS));
  const damages = [
    ...[number, number, number, number],
    () => replaceMatch(random, text, /\d+/g, () => random.pick(NUMBERS)),
    () => replaceMatch(random, text, /'[^'\n]*'/g, () => random.pick(text.match(/'[^'\n]*'/g) ?? [''])),
    () => replaceMatch(random, text, /[^\s=]+/g, () => random.pick([...pieces, ''])),
    () => replaceMatch(random, text, /.*=.*\n/g, (line) => random.pick(['', line + line.replace('=', '+=')])),
    () => replaceMatch(random, text, /=.*/g, () => `= ${random.pick([...NUMBERS, ...pieces])}`),
    () => splice(at(), 0, random.pick(pieces)),
    () => splice(at(), 1 + random.below(4), ''),
    () => text.slice(0, at()),
  ];
  for (let i = 0; i < times; i++) text = random.pick(damages)();
  return text;
}

export function damageTextKernel(random: Random, sound: string): Buffer {
  const text = damageText(random, sound, KERNEL_PIECES, 1 + random.below(3));
  return Buffer.from(text, random.oneIn(10) ? random.pick(['latin1', 'utf16le'] as const) : 'utf8');
}

// prettier-ignore
const ENCODED_PIECES = [
  "'", '^', '-', 'G', "'0^0'", "'1^FFF'", "'FFFFFFFF'", '=', 'T', ':', ',', '\n', '\r', '\t', '\0', '\x04', 'é', '9'.repeat(400), 'UTC', 'MOON',
  'HERMITE', '\nMETA_START\n', '\nMETA_STOP\n', '\nCOVARIANCE_START\n', '\nCOMMENT ', '\nTOTAL_ARRAYS 0\n', '\nEND_ARRAY 1 1\n',
  '<', '&a;', '</segment>', '"', '}', 'null', '1e308', '\n$$EOE\n', '\n$$SOE\n', '\nEND Ephemeris\n', '\nTimeFormat UTCG\n',
];

/** A transfer file or a foreign trajectory. Half of the damage goes to its first lines, which say the most. */
export function damageEncoded(random: Random, sound: string): Buffer {
  const end = random.oneIn(2) ? `${sound}\n`.indexOf('\n', Math.min(500, sound.length)) : sound.length;
  const text = damageText(random, sound.slice(0, end), ENCODED_PIECES, 1 + random.below(2)) + sound.slice(end);
  return Buffer.from(text, random.oneIn(10) ? 'utf16le' : 'utf8');
}

export const damagedEpoch = (random: Random): string =>
  damageText(random, random.pick(EPOCHS), EPOCH_PIECES, 1 + random.below(4));

export const damagedReading = (random: Random, reading: string): string =>
  damageText(random, reading, EPOCH_PIECES, random.below(3));
