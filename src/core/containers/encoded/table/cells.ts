// Splits the lines of a table into cells.
import Papa from 'papaparse/papaparse.min.js';

/** A space stands for any run of white space. A comma comes late, since it may be a decimal mark. */
export const SEPARATORS = ['\t', ';', '|', ',', ' '] as const;
export type Separator = (typeof SEPARATORS)[number];

const PARSERS = new Map(SEPARATORS.map((delimiter) => [delimiter, new Papa.Parser({ delimiter })]));

/** The cells, trimmed and without their quotes. */
export function cellsOf(line: string, separator: Separator): string[] {
  const spaced = separator === ' ' ? line.trim().replace(/\s+/g, ' ') : line;
  // A quote opens a cell only as its first character.
  const text = spaced.includes(' "') && separator !== ' ' ? spaced.replace(/(^|[\t;|,]) +"/g, '$1"') : spaced;
  return (PARSERS.get(separator)?.parse(text).data[0] ?? []).map((cell) => cell.trim());
}

/** Whether the line ends inside a quoted cell, which then goes on in the next. */
export const endsInQuotes = (line: string): boolean =>
  line.includes('"') && line.split('"').length % 2 === 0 && /(^|[\t;|,])"([^"]|"")*$/.test(line);
