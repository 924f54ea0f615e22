// How names are compared, and which known names an unknown one may stand for.
import { distance } from 'fastest-levenshtein';
import { printable } from '../base/format';

/** Longer than any name that SPICE holds. */
const MAX_COMPARED_LETTERS = 64;
const MAX_SUGGESTIONS = 3;
/** In a shorter name one slip makes another word. */
const MIN_LETTERS_FOR_SLIP = 4;
const MIN_LETTERS_FOR_TWO_SLIPS = 10;
const MIN_LETTERS_IN_PART = 3;

/** The form in which names are compared: upper case, with single spaces between words. */
export const normalizeName = (text: string): string => text.trim().replace(/\s+/g, ' ').toUpperCase();

const wordsOf = (text: string): string[] =>
  normalizeName(text.slice(0, 1000))
    .split(/[ _()/-]+/)
    .filter(Boolean);

/** A name without what parts its words. */
export const lettersOf = (text: string): string => wordsOf(text).join('').slice(0, MAX_COMPARED_LETTERS);

/** Other digits name another thing: DSS-16 is no slip for DSS-15, nor ITRF97 for ITRF93. J200 is one for J2000. */
const digitsOf = (letters: string): string => [...letters.replace(/\D/g, '').replace(/0{2,}/g, '00')].sort().join('');

/** How many slips of the hand part two names, if few enough to be slips. Swapped letters are the likeliest. */
function slipsBetween(typed: string, known: string): number | undefined {
  if (typed === known) return 0;
  if (Math.min(typed.length + 1, known.length) < MIN_LETTERS_FOR_SLIP) return undefined;
  const edits = distance(typed, known);
  if (edits > 2 || digitsOf(typed) !== digitsOf(known)) return undefined;
  const at = [...typed].findIndex((letter, i) => letter !== known[i]);
  const isSwap = typed.slice(0, at) + typed[at + 1] + typed[at] + typed.slice(at + 2) === known;
  if (isSwap) return 0.5;
  if (edits === 1) return 1;
  // Two wrong letters side by side make another word, as in MOON_PA_DE421 and MOON_ME_DE421.
  const areNeighbours = typed.slice(at + 2) === known.slice(at + 2);
  return typed.length >= MIN_LETTERS_FOR_TWO_SLIPS && !areNeighbours ? edits : undefined;
}

/** A quick test, on the letters of two names, that passes all that `plausibleNames` could give. */
export const mayBeMeant = (typed: string, known: string): boolean =>
  known.includes(typed) || (Math.abs(typed.length - known.length) <= 2 && slipsBetween(typed, known) !== undefined);

/** Whether a name has these words in a row. The last may be cut short, unless it ends in a digit. */
function hasPart(name: string, part: string[]): boolean {
  const words = ` ${wordsOf(name).join(' ')} `;
  return words.includes(` ${part.join(' ')}${/\d$/.test(part[part.length - 1]) ? ' ' : ''}`);
}

/**
 * The names that are plausibly meant by one that is unknown, the likeliest first: those of `known` that are a slip of
 * the hand away, or else those of `loaded` that it is a part of. Mostly there are none.
 */
export function plausibleNames(text: string, known: Iterable<string>, loaded: readonly string[]): string[] {
  const typed = lettersOf(text);
  if (typed === '') return [];
  const slips = [...known].flatMap((name) => {
    const count = slipsBetween(typed, lettersOf(name));
    return count === undefined ? [] : { name, count, isLoaded: loaded.includes(name) };
  });
  const fewest = Math.min(...slips.map(({ count }) => count));
  const nearest = slips.filter(({ count }) => count === fewest).sort((a, b) => +b.isLoaded - +a.isLoaded);
  const part = wordsOf(text);
  const wholes = typed.length < MIN_LETTERS_IN_PART ? [] : loaded.filter((name) => hasPart(name, part));
  const names = [...nearest.map(({ name }) => name), ...(fewest > 0 ? wholes.sort((a, b) => a.length - b.length) : [])];
  // Spellings of one name count once.
  return names
    .filter((name, i) => i < 100 && names.findIndex((other) => lettersOf(other) === lettersOf(name)) === i)
    .slice(0, MAX_SUGGESTIONS);
}

/** "Did you mean A, B or C?", or nothing. */
export function didYouMean(names: readonly string[]): string {
  const list = [names.slice(0, -1).join(', '), names.at(-1)].filter(Boolean).join(' or ');
  return list && `Did you mean ${printable(list)}?`;
}
