// Reads a calendar epoch by the token patterns of NAIF's Time Required Reading, appendix B, as CSPICE does.
//
// A text is first reduced to its shape, with one letter for each token: i is a whole number, n a decimal, Y a number
// that can only be a year, m a month's name, d the day-of-year mark (// or ::) and t the T of ISO 8601. Punctuation
// stands for itself. The shape then gives each number a role: Y, M, D, J (day of the year), h, m or s.

import { MONTH_NAMES, WEEKDAY_NAMES } from '../calendar';
import type { TimeScale } from '../scales';
import { type DateReading, indexOfName, YEAR_DIGITS } from './date';
import { SCALE_WORDS, ZONE_WORDS } from './words';

export interface PatternText {
  date: DateReading;
  /** Whether only its place says which number is the year, as in 27 JAN 3. */
  isYearGuessed: boolean;
  hasMonthName: boolean;
  hasEra: boolean;
  /** The .5 of "2025 MAR 14.5". */
  dayFraction: number;
  /** The hour, minute and second, as far as they are written. Only the last can have decimals. */
  time: string[];
  half?: string;
  /** An index into `WEEKDAY_NAMES`. */
  weekday?: number;
  scale?: TimeScale;
  /** Minutes east of Greenwich. */
  zone?: number;
}

interface Token {
  letter: string;
  text: string;
}

const names = (all: readonly string[]): string =>
  all
    .flatMap((name) => Array.from(name.slice(2), (_, cut) => name.slice(0, name.length - cut).toUpperCase()))
    .join('|');

/** The labels (e, w, N, Z, s) may stand anywhere, and are no part of the shape. */
const LETTERS: [letter: string, pattern: string][] = [
  ['i', String.raw`\d+`],
  ['m', String.raw`(?:${names(MONTH_NAMES)})\.?`],
  ['w', String.raw`(?:${names(WEEKDAY_NAMES)})\.?`],
  ['e', String.raw`A\.D\.|B\.C\.|AD|BC`],
  ['N', String.raw`[AP]\.M\.|[AP]M`],
  ['Z', String.raw`UTC[+-]\d+(?::\d+)?|${Object.keys(ZONE_WORDS).join('|')}`],
  ['s', 'TDB|TDT|TT|UTC'],
  ['d', '//|::'],
  ['t', 'T'],
  ['', "[-/:.,()' ]"],
];
const TOKEN = new RegExp(LETTERS.map(([, pattern]) => `(${pattern})`).join('|'), 'gy');
const LABEL = /[ewNZs]/;
const FIELD = /[inYm]/;

const COLONS = ['i:i', 'i:n', 'i:i:i', 'i:i:n'];
const ALONE_OR_COLONS = ['', ...COLONS];
const HOURS = [...ALONE_OR_COLONS, 'i', 'n'];
const SPACED = [...HOURS, 'ii', 'in', 'iii', 'iin'];

/** The shape of a date, with * where the time of day goes; the roles of its numbers; and the times that it takes. */
// prettier-ignore
const DATES: [shape: string, order: string, times: string[]][] = [
  ['Y-i-it*', 'YMD', HOURS], ['i-i-it*', 'YMD', HOURS], ['Y-it*', 'YJ', HOURS], ['i-it*', 'YJ', HOURS],
  ['Y-i/*', 'YJ', ALONE_OR_COLONS], ['Y-id*', 'YJ', ALONE_OR_COLONS], ['Yid*', 'YJ', ALONE_OR_COLONS],
  ['i-Y/*', 'JY', ALONE_OR_COLONS], ['i-Yd*', 'JY', ALONE_OR_COLONS], ['iYd*', 'JY', ALONE_OR_COLONS],
  ['i-i/*', 'YJ', COLONS], ['i-id*', 'YJ', COLONS], ['iid*', 'YJ', ALONE_OR_COLONS],
  ['Yii*', 'YMD', SPACED], ['Ymi*', 'YMD', HOURS], ['imi*', 'YMD', SPACED],
  ['Yim*', 'YDM', HOURS], ['iim*', 'YDM', SPACED], ['imY*', 'DMY', HOURS],
  ['miY*', 'MDY', HOURS], ['mii*', 'MDY', SPACED], ['iiY*', 'MDY', HOURS],
  ['i-i-Y*', 'MDY', ALONE_OR_COLONS], ['i/i/Y*', 'MDY', ALONE_OR_COLONS], ['i/i/i*', 'MDY', ALONE_OR_COLONS],
  ['i/i/Y/*', 'MDY', COLONS], ['im*Y', 'DMY', COLONS], ['mi*Y', 'MDY', COLONS],
  ['*i-i-Y', 'MDY', COLONS], ['*i/i/Y', 'MDY', COLONS], ['*i/i/i', 'MDY', COLONS],
  ['*imY', 'DMY', COLONS], ['*miY', 'MDY', COLONS],
  ['Yin*', 'YMD', ['']], ['Ymn*', 'YMD', ['']], ['imn*', 'YMD', ['']], ['Ynm*', 'YDM', ['']], ['inm*', 'YDM', ['']],
  ['inY*', 'MDY', ['']], ['mnY*', 'MDY', ['']], ['mni*', 'MDY', ['']], ['nmY*', 'DMY', ['']],
];

const fieldCount = (shape: string): number => [...shape].filter((letter) => FIELD.test(letter)).length;

const ROLES = new Map(
  DATES.flatMap(([shape, order, times]) => {
    const before = fieldCount(shape.split('*')[0]);
    return times.map((time) => [
      shape.replace('*', time),
      order.slice(0, before) + 'hms'.slice(0, fieldCount(time)) + order.slice(before),
    ]);
  }),
);

/** For a shape that is not listed: each rule gives roles to some of its numbers, in this order. */
// prettier-ignore
const LAST_RESORTS: [pattern: RegExp, roles: string][] = [
  [/i:i:i:[in]/, 'Dhms'], [/i:i:[in]/, 'hms'], [/i:[in]/, 'hm'], [/:/g, ''],
  [/^Miih/, 'MDYh'], [/^Mi/, 'MD'], [/siiM$/, 'sYDM'], [/iM$/, 'DM'], [/MiY$/, 'MDY'], [/YMi/, 'YMD'], [/sMi/, 'sMD'],
  [/mMi/, 'mMD'], [/iMY/, 'DMY'], [/iMh/, 'DMh'], [/Yid|Ydi/, 'YJ'], [/iYd/, 'JY'],
];

const shapeOf = (tokens: Token[]): string => tokens.map(({ letter }) => letter).join('');

function rolesOf(shape: string): string | undefined {
  if (ROLES.has(shape) || shape.includes('t')) return ROLES.get(shape);
  if (/^[-/,.:]|[-/,.:]$|[-/,.:d]{2}/.test(shape)) return undefined;
  let bare = shape;
  for (const delimiter of [',', '-', '/']) {
    bare = bare.replaceAll(delimiter, '');
    if (ROLES.has(bare)) return ROLES.get(bare);
  }
  const roles = LAST_RESORTS.reduce((rest, [pattern, to]) => rest.replace(pattern, to), bare.replaceAll('m', 'M'));
  return /^(YMD|YJ)(hms?)?$/.test([...roles].sort(byRank).join('')) ? roles : undefined;
}

const byRank = (a: string, b: string): number => 'YMDJhms'.indexOf(a) - 'YMDJhms'.indexOf(b);

/** Replaces `count` tokens by one. */
function join(tokens: Token[], index: number, count: number, letter: string): void {
  const text = tokens.slice(index, index + count).reduce((all, token) => all + token.text, '');
  tokens.splice(index, count, { letter, text });
}

function tokensOf(text: string): Token[] | undefined {
  const matches = [...text.matchAll(TOKEN)];
  if (matches.reduce((length, [token]) => length + token.length, 0) < text.length) return undefined;
  const spaced = matches.map((match) => ({
    letter: LETTERS[match.indexOf(match[0], 1) - 1][0] || match[0],
    text: match[0],
  }));
  const shape = shapeOf(spaced);
  if (shape.includes('i.i')) join(spaced, shape.lastIndexOf('i.i'), 3, 'n');
  else if (shape.includes('i.')) join(spaced, shape.lastIndexOf('i.'), 2, 'n');

  const tokens = spaced.filter(({ letter }) => letter !== ' ');
  for (const token of tokens) if (token.letter === 'i' && Number(token.text) >= 1000) token.letter = 'Y';
  if (shape.includes('t')) return tokens;
  for (let at; (at = shapeOf(tokens).search(/\([ewNZs]\)/)) >= 0;) tokens.splice(at, 3, tokens[at + 1]);
  const quote = shapeOf(tokens).indexOf("'i");
  if (quote >= 0 && Number(tokens[quote + 1].text) < 100) join(tokens, quote, 2, 'Y');
  const beforeEra = shapeOf(tokens).indexOf('ie');
  if (beforeEra >= 0) tokens[beforeEra].letter = 'Y';
  return tokens;
}

function zoneOf(label: string): number {
  const [, sign, hours, minutes = '0'] = /([+-])(\d+)(?::(\d+))?/.exec(label) ?? [];
  return sign ? Number(`${sign}1`) * (60 * Number(hours) + Number(minutes)) : 60 * ZONE_WORDS[label];
}

/** How CSPICE takes upper-case text apart, if it does. Nothing is checked against the calendar. */
export function readByPattern(text: string): PatternText | undefined {
  const tokens = tokensOf(text.replace(/(?<=[\d.]T[\d:. ]*)Z$/, ''));
  if (!tokens) return undefined;
  const labels = tokens.filter(({ letter }) => LABEL.test(letter));
  const label = (letter: string): string | undefined => labels.find((token) => token.letter === letter)?.text;
  const isIso = shapeOf(tokens).includes('t');
  if (new Set(shapeOf(labels)).size < labels.length || (isIso && labels.length > 0)) return undefined;
  const roles = rolesOf(shapeOf(tokens.filter((token) => !labels.includes(token))));
  if (!roles) return undefined;

  const fields = tokens.filter(({ letter }) => FIELD.test(letter));
  const field = (role: string): Token | undefined => fields[roles.indexOf(role)];
  const [year, month, day] = [field('Y'), field('M'), field('D') ?? field('J')];
  if (!year || !day || fields.some(({ text }) => Number(text) >= 10 ** YEAR_DIGITS)) return undefined;
  const [era, weekday, half] = ['e', 'w', 'N'].map((letter) => label(letter)?.replaceAll('.', ''));
  const [zone, scale] = [label('Z'), label('s')];
  const isQuoted = year.text.startsWith("'");
  const written = Number(year.text.replace("'", ''));
  const hasMonthName = month?.letter === 'm';
  return {
    date: {
      order: roles.replace(/[hms]/g, ''),
      year: era === 'BC' ? 1 - written : written,
      shortYear: written < 100 && (!era || (era === 'AD' && isQuoted)),
      month: month && (hasMonthName ? 1 + indexOfName(MONTH_NAMES, month.text.slice(0, 3)) : Number(month.text)),
      day: Math.floor(Number(day.text)),
    },
    isYearGuessed: year.letter !== 'Y',
    hasMonthName,
    hasEra: era !== undefined,
    dayFraction: Number(/\.\d+/.exec(day.text)?.[0] ?? 0),
    time: ['h', 'm', 's'].flatMap((role) => field(role)?.text ?? []),
    half,
    weekday: weekday ? indexOfName(WEEKDAY_NAMES, weekday) : undefined,
    scale: scale ? SCALE_WORDS[scale] : undefined,
    zone: zone ? zoneOf(zone) : undefined,
  };
}
