import type { JSX } from 'preact';
import { type NamePart, shortenerAmong } from './short-names';
import { CELL_PADDING, cellTextMeasure } from './text-width';

/** Fits a name into a cell of `cellWidth` pixels, of which other text takes `beside`. */
export type NameFitter = (name: string, cellWidth: number, beside?: string) => NamePart[];

/** For one column, given the names that its rows have. */
export function nameFitter(names: string[]): NameFitter {
  const shorten = shortenerAmong(names);
  const widthOf = cellTextMeasure();
  const fitted = new Map<string, NamePart[]>();
  return (name, cellWidth, beside = '') => {
    const room = cellWidth - CELL_PADDING;
    const key = `${room} ${name}${beside}`;
    // Measured in one piece, as the column's width is: a pixel of rounding would cut the widest name.
    const parts = fitted.get(key) ?? shorten(name, (text) => widthOf(text + beside) <= room);
    fitted.set(key, parts);
    return parts;
  };
}

/**
 * The words that are left out stay on the page unseen, so a screen reader has the whole name. A name that is still too
 * long loses its start, since those of a mission's files and frames differ at their ends.
 */
export function ShortName({ parts, keepsStart }: { parts: NamePart[]; keepsStart?: boolean }): JSX.Element {
  return (
    <span class={keepsStart ? 'cut-end' : 'cut-start'}>
      <bdi>{parts.map(({ text, isLeftOut }) => (isLeftOut ? <span class="left-out">{text}</span> : text))}</bdi>
    </span>
  );
}
