// What a filter such as "TGO 2019-05-08" asks for: a name, a period, or both.
import { attempt, KernelError } from '../base/errors';
import { quote } from '../base/format';
import type { Interval } from '../base/intervals';
import { DAY_SECONDS } from '../base/units';
import { dateOf, dayNumberAt, dayNumberOf, formatDate } from '../time/calendar';
import type { EpochReading } from '../time/parse';
import type { EpochContext } from './clock-epochs';

/** A year, a month, a day or an instant. */
export interface Period {
  span: Interval;
  /** Follows "cover": "some of 2019-05", "some of 2019-05-08 UTC", or an instant. */
  reading: string;
}

export interface Filter {
  /** A name, a part of one, or an ID, in capitals and with single spaces. Empty if there is none. */
  name: string;
  period?: Period;
  /** Why words that look like a date were not taken as one. They are left out of `name`. */
  problem?: string;
}

export interface FilterVocabulary {
  /** The name beside a clock's reading says whose clock it is. */
  readEpoch(text: string, context: EpochContext): EpochReading;
  /** Whether some name holds this text, as "162173 RYUGU (1999 JU3)" holds "1999 JU3". It is then no date. */
  isName?(text: string): boolean;
}

/** The longest spelling of an epoch has about this many words. */
const MAX_DATE_WORDS = 9;
/** A period ends this long before the next one starts, so that data which start then do not count. */
const END_MARGIN_SECONDS = 1e-6;

const MONTH_NAME =
  '(?:JAN(?:UARY)?|FEB(?:RUARY)?|MAR(?:CH)?|APR(?:IL)?|MAY|JUNE?|JULY?|AUG(?:UST)?|SEP(?:T|TEMBER)?|OCT(?:OBER)?|NOV(?:EMBER)?|DEC(?:EMBER)?)\\.?';
const YEAR = /^[12]\d{3}$/;
const MONTH = new RegExp(`^(\\d{4}[-/ ](\\d\\d?|${MONTH_NAME})|${MONTH_NAME}[-/ ,]+\\d{4})( UTC| TDB| TT| TAI)?$`);
const INSTANT = /:|JD|ET|NOW|\dT\d|\d\.\d/;
/** A word that can only be meant as part of a date. */
const DATE_WORD = new RegExp(
  `^(\\d+[-/:.]\\d*([-/:.T]\\d*)*Z?|\\d+[-/]?${MONTH_NAME}[-/\\d]*|${MONTH_NAME}[-/,\\d]*)$`,
);
/** A word that is part of a date if it stands beside one. */
const DATE_FILLER = /^(\d+,?|UTC|TDB|TDT|TT|TAI|ET|M?JD|[AP]\.?M\.?)$/;

function periodOf(text: string, vocabulary: FilterVocabulary, name?: string): Period | undefined {
  const isYear = YEAR.test(text);
  if (!/\d|NOW|TODAY/.test(text) || text === 'J2000') return undefined;
  const epoch = attempt(() => vocabulary.readEpoch(isYear ? `${text}-01-01` : text, { subjects: name ? [name] : [] }));
  if (epoch instanceof KernelError) return undefined;
  const { et, reading, clock } = epoch;
  if (clock) return { span: [et, et], reading: `${reading}, by the clock of ${clock}` };
  if (INSTANT.test(text)) return { span: [et, et], reading };
  const lasting = (days: number): Interval => [et, et + days * DAY_SECONDS - END_MARGIN_SECONDS];
  if (!isYear && !MONTH.test(text))
    return { span: lasting(1), reading: `some of ${reading.replace(/[ T]00:00:00(\.0+)? /, ' ')}` };
  const first = dayNumberAt(et + DAY_SECONDS / 2);
  const { year, month } = dateOf(first);
  const days = dayNumberOf(year, month + (isYear ? 12 : 1), 1) - first;
  return { span: lasting(days), reading: `some of ${isYear ? text : formatDate(first).slice(0, -3)}` };
}

/** The words around the first that can only be part of a date, as a range of indexes. */
function dateLikeWords(words: string[]): [from: number, to: number] | undefined {
  let from = words.findIndex((word) => DATE_WORD.test(word));
  if (from < 0) return undefined;
  const belongs = (word = ''): boolean => DATE_WORD.test(word) || DATE_FILLER.test(word);
  let to = from + 1;
  while (belongs(words[to])) to++;
  // The first word may be an ID, so a number joins only where the date needs it: before a month's name.
  while (from > 0 && /^[A-Z]/.test(words[from]) && belongs(words[from - 1])) from--;
  return words.slice(from, to).some((word) => /\d/.test(word)) ? [from, to] : undefined;
}

/** The date may come before or after the name. A year alone may also be an ID: see `idInFilter`. */
export function readFilter(text: string, vocabulary: FilterVocabulary): Filter {
  const words = text.toUpperCase().split(/\s+/).filter(Boolean);
  const whole = words.join(' ');
  const period = periodOf(whole, vocabulary);
  if (period) return { name: '', period };
  if (whole === '' || vocabulary.isName?.(whole)) return { name: whole };

  for (let count = Math.min(words.length - 1, MAX_DATE_WORDS); count > 0; count--) {
    for (const from of [words.length - count, 0]) {
      const rest = words.toSpliced(from, count);
      const found = periodOf(words.slice(from, from + count).join(' '), vocabulary, rest.join(' '));
      // "MARS 31 FEB 2026" is not February with a name that ends in 31.
      const isPartOfDate =
        rest.some((word) => DATE_WORD.test(word)) ||
        (rest.length > 1 && /^\d\d?$/.test(rest.at(from > 0 ? -1 : 0) ?? ''));
      if (found && (!isPartOfDate || vocabulary.isName?.(rest.join(' '))))
        return { name: rest.join(' '), period: found };
    }
  }

  const [from, to] = dateLikeWords(words) ?? [0, 0];
  if (from === to) return { name: whole };
  const date = words.slice(from, to).join(' ');
  const refusal = attempt(() => vocabulary.readEpoch(date, {}));
  const why = refusal instanceof KernelError ? refusal.message : 'Put it before or after the name.';
  return {
    name: words.toSpliced(from, to - from).join(' '),
    problem: `The filter leaves out ${quote(date)}, which it cannot read as a date. ${why}`,
  };
}

/** The ID that a filter's text is, if it is a whole number. A year is one too. */
export const idInFilter = (text: string): number | undefined =>
  /^\s*[+-]?\d+\s*$/.test(text) ? Number(text) : undefined;
