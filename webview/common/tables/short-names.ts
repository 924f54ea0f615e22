// Shortens a name to fit its column by leaving out the words that it shares with the names around it.

/** A run of a name's characters. One that is left out is shown as an ellipsis. */
export interface NamePart {
  text: string;
  isLeftOut: boolean;
}

/** Each word, with the separators that follow it. */
const piecesOf = (name: string): string[] => name.match(/[^\s_./\\-]+[\s_./\\-]*|[\s_./\\-]+/g) ?? [];
const wordOf = (piece: string): string => piece.replace(/[\s_./\\-]+$/, '');

function containsInOrder(words: string[], wanted: string[]): boolean {
  let found = 0;
  for (const word of words) if (word === wanted[found]) found++;
  return found === wanted.length;
}

function partsOf(pieces: string[], leftOut: Set<number>): NamePart[] {
  const parts: NamePart[] = [];
  const add = (text: string, isLeftOut: boolean): void => {
    const last = parts.at(-1);
    if (last?.isLeftOut === isLeftOut) last.text += text;
    else parts.push({ text, isLeftOut });
  };
  pieces.forEach((piece, i) => {
    const word = wordOf(piece);
    add(word, leftOut.has(i));
    // An ellipsis stands for the separators on both sides of it too.
    add(piece.slice(word.length), leftOut.has(i) || leftOut.has(i + 1));
  });
  return parts;
}

export const shownText = (parts: NamePart[]): string =>
  parts.map(({ text, isLeftOut }) => (isLeftOut ? '…' : text)).join('');

export type Shortener = (name: string, fits: (text: string) => boolean) => NamePart[];

/**
 * Words go until the name fits: the commonest first, and the name's own last, from its end. A word stays if the rest
 * could then be another of `names`, so the result may still be too long.
 */
export function shortenerAmong(names: string[]): Shortener {
  const wordLists = [...new Set(names)].map((name) => piecesOf(name).map(wordOf));
  const counts = new Map<string, number>();
  for (const words of wordLists) for (const word of new Set(words)) counts.set(word, (counts.get(word) ?? 0) + 1);

  return (name, fits) => {
    if (fits(name)) return [{ text: name, isLeftOut: false }];
    const pieces = piecesOf(name);
    const words = pieces.map(wordOf);
    const countAt = (i: number): number => counts.get(words[i]) ?? 0;
    // A name that has all of these words, and more, keeps one of its own to differ by.
    const rivals = wordLists.filter((other) => !containsInOrder(other, words));
    const shared = [...words.keys()].filter((i) => countAt(i) > 1).sort((a, b) => countAt(b) - countAt(a));
    const own = [...words.keys()].filter((i) => countAt(i) <= 1).reverse();
    const leftOut = new Set<number>();
    for (const i of [...shared, ...own]) {
      const rest = words.filter((_, k) => k !== i && !leftOut.has(k));
      if (rest.length === 0 || rivals.some((other) => containsInOrder(other, rest))) continue;
      leftOut.add(i);
      if (fits(shownText(partsOf(pieces, leftOut)))) break;
    }
    return partsOf(pieces, leftOut);
  };
}
