// Compares the names of bodies and frames, and finds the one that a misspelling meant.

import { distance } from 'fastest-levenshtein';

/** Longer than any name that SPICE holds. */
const MAX_COMPARED_LENGTH = 64;

/** The form in which names are compared: upper case, with single spaces between words. */
export const normalizeName = (text: string): string => text.trim().replace(/\s+/g, ' ').toUpperCase();

const lettersOf = (text: string): string =>
  normalizeName(text.slice(0, 1000)).replace(/[ _-]/g, '').slice(0, MAX_COMPARED_LENGTH);

/** The known name that takes the fewest edits to reach; the first of equals. Nothing, for blank text. */
export function nearestName(text: string, known: Iterable<string>): string | undefined {
  const wanted = lettersOf(text);
  if (wanted === '') return undefined;
  const sorted = (letters: string): string => [...letters].sort().join('');
  let nearest: string | undefined;
  let least = Infinity;
  for (const name of known) {
    const letters = lettersOf(name);
    let edits = distance(wanted, letters);
    // Two swapped letters are one slip, and a name's beginning or end is likelier than an unrelated short name.
    if (edits === 2 && sorted(wanted) === sorted(letters)) edits = 0.9;
    if (wanted.length >= 4 && (letters.startsWith(wanted) || letters.endsWith(wanted)))
      edits = Math.min(edits, 1.5 + edits / 200);
    if (edits < least) [nearest, least] = [name, edits];
  }
  return nearest;
}
