// What the heading of one column says: "X (km)", "vel_y_m_s", "Sat.EarthMJ2000Eq.VZ", "Time (UTC)", "jd_tdb".
import { AU_KM, DAY_SECONDS, FOOT_KM } from '../../../base/units';
import { SCALE_WORDS } from '../../../time/spellings/words';

export interface AxisHeading {
  /** 0 to 5, for x to vz. */
  axis: number;
  /** In km or km/s. */
  unit?: number;
  /** The words that are left, such as "sun" or "j2000". Columns of one vector share them. */
  qualifier: string;
}

export interface TimeHeading {
  scale?: string;
  /** As in `About.timeFormat`. */
  format?: string;
  /** Whether it names a unit of time, so that its numbers are no Julian dates. */
  isCount: boolean;
  /** How many of its words are not about time. "light time" has one. */
  otherWords: number;
}

const LENGTHS: [spelling: string, km: number][] = [
  ['km|kilomet(?:er|re)s?', 1],
  ['m|met(?:er|re)s?', 1e-3],
  ['au', AU_KM],
  ['cm', 1e-5],
  ['ft|feet', FOOT_KM],
  ['mi|miles?', 1.609344],
  ['nmi', 1.852],
];
export const DURATIONS: [spelling: string, seconds: number][] = [
  ['s|secs?|seconds?', 1],
  ['mins?|minutes?', 60],
  ['h|hrs?|hours?', 3600],
  ['d|days?', DAY_SECONDS],
];
/** Speeds come first, since each contains a length: "km s", "m per sec", "kmps", "km s 1" for km s⁻¹, and "kms". */
const UNITS = [
  ...LENGTHS.flatMap(([length, km]) =>
    DURATIONS.map(([time, seconds]) => ({
      spelling: `(?:${length})(?: per | |p)(?:${time})(?: 1)?`,
      size: km / seconds,
      isSpeed: true,
    })),
  ),
  { spelling: 'kms', size: 1, isSpeed: true },
  { spelling: 'ms', size: 1e-3, isSpeed: true },
  ...LENGTHS.map(([spelling, size]) => ({ spelling, size, isSpeed: false })),
].map(({ spelling, ...unit }) => ({ ...unit, pattern: new RegExp(` (?:${spelling}) `) }));

const POSITION = 'r|p|pos|position';
const VELOCITY = 'v|vel|velocity|dot';
const AXIS = new RegExp(`^(?:(${VELOCITY}|d)|${POSITION})?([xyz])(?:(${VELOCITY}|d)|${POSITION})?$`);
const VELOCITY_WORD = new RegExp(`^(${VELOCITY}|dt|rate)$`);
const FILLER = new RegExp(`^(${POSITION}|in|coord|coordinate|component)$`);
/** Other vectors that tables of states often carry. */
const OTHER_VECTOR = /^(a|acc|accel|acceleration|ddot|q|quat|sig|sigma|std|err|error|cov|delta|diff)$/;

const TIME_WORD = /^(t|time|times|epoch|epochs|date|datetime|timestamp|gregorian|calendar|iso|isot|elapsed)$/;
const COUNT_WORD = new RegExp(`^(${DURATIONS.map(([spelling]) => spelling).join('|')}|ms)$`);
const SCALES = new Set([...Object.keys(SCALE_WORDS).filter((word) => word !== 'Z'), 'TCB', 'TCG', 'UT1']);
export const SINCE = /\b(seconds?|minutes?|hours?|days?)[ _](?:since|past|after|from)[ _]([^()[\]]+)/i;

export const wordsOf = (heading: string): string[] =>
  heading
    .normalize('NFKC')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/[\p{L}\d]+/gu) ?? [];

/** The unit that a text names, and the text's other words. */
export function unitIn(text: string): { size?: number; isSpeed?: boolean; words: string[] } {
  const spaced = ` ${wordsOf(text).join(' ')} `;
  const unit = UNITS.find(({ pattern }) => pattern.test(spaced));
  return {
    size: unit?.size,
    isSpeed: unit?.isSpeed,
    words: wordsOf(unit ? spaced.replace(unit.pattern, ' ') : spaced),
  };
}

export function axisHeading(heading: string): AxisHeading | undefined {
  if (!/[xyz]/i.test(heading)) return undefined;
  const { size, isSpeed, words } = unitIn(heading);
  const [named, ...others] = words.filter((word) => AXIS.test(word));
  const [, before, letter, after] = (AXIS.exec(named ?? '') ?? []) as (string | undefined)[];
  if (!letter || others.length > 0 || words.some((word) => OTHER_VECTOR.test(word))) return undefined;
  const isVelocity = isSpeed ?? (!!(before ?? after) || words.some((word) => VELOCITY_WORD.test(word)));
  // "dx (km)" is a difference, and "vx (km)" a slip.
  if (isSpeed === false && (before ?? after ?? words.find((word) => VELOCITY_WORD.test(word)))) return undefined;
  const qualifier = words.filter((word) => word !== named && !VELOCITY_WORD.test(word) && !FILLER.test(word)).join(' ');
  return { axis: 'xyz'.indexOf(letter) + (isVelocity ? 3 : 0), unit: size, qualifier };
}

export function timeHeading(heading: string): TimeHeading | undefined {
  // "Seconds since launch" leaves the origin to the user.
  const since = /\d{4}/.test(heading) ? SINCE.exec(heading) : null;
  const text = wordsOf(heading.replace(SINCE, ' time '))
    .join(' ')
    .replace(/\b(utc|tdb|tt|tai)mod julian/, '$1 modjulian')
    .replace(/\bmodified julian( date| day)?/, 'mjd')
    .replace(/(?<!mod ?)\bjulian( date| day)?/, 'jd')
    .replace(/\bephemeris time/, 'et')
    .replace(/\bjed\b/, 'jd tdb')
    .replace(/\b(m?jd|time|epoch|(?:utc|tdb|tt|tai)(?=greg))(?=utc|tdb|tt|tai|greg)/, '$1 ')
    // A spelling of the dates, such as yyyy-mm-dd hh:mm:ss.
    .replace(/\b(y{2,4}|m{2,3}|dd+|hh|ss+)\b/g, 'time');
  const words = text.split(' ');
  const scale = words.find((word) => SCALES.has(word.toUpperCase()))?.toUpperCase();
  const format = words.find((word) => /^(m?jd|unix|modjulian)$/.test(word)) ?? words.find((word) => word === 'et');
  const isAboutTime = (word: string): boolean =>
    TIME_WORD.test(word) || word === format || SCALES.has(word.toUpperCase());
  if (!words.some(isAboutTime)) return undefined;
  return {
    scale: scale && (SCALE_WORDS[scale] ?? scale),
    format: since?.[0].replaceAll('_', ' ').trim() ?? format?.toUpperCase(),
    isCount: words.some((word) => COUNT_WORD.test(word) && !word.startsWith('d')),
    otherWords: words.filter((word) => !isAboutTime(word) && !COUNT_WORD.test(word)).length,
  };
}

const LABELS = {
  body: /^(target|body|object|satellite|sat|spacecraft)( name| id)?$|^naif id$/,
  center: /^(center|centre|observer|origin|central body)( name| body| id)?$/,
  frame: /^(ref |reference )?frame$/,
  timeScale: /^time ?(scale|system)$/,
  correction: /^(correction|abcorr)$/,
};

/** A column whose cells say what the states are of. */
export type Label = keyof typeof LABELS;

export function labelHeading(heading: string): Label | undefined {
  const text = wordsOf(heading).join(' ');
  return (Object.keys(LABELS) as Label[]).find((label) => LABELS[label].test(text));
}
