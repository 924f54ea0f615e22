// Finds a table in the first lines of a file: its separator, its header, and where its rows start.
import { readCalendarText } from '../../../time/spellings/calendar';
import { normalizeText } from '../../../time/spellings/words';
import { cellsOf, endsInQuotes, type Separator, SEPARATORS } from './cells';
import { axisHeading, timeHeading, unitIn, wordsOf } from './headings';
import { isNumber } from './numbers';

export interface Row {
  text: string;
  /** Of its first line, from 1. */
  line: number;
}

export interface Layout {
  separator: Separator;
  /** Absent where the table has none. */
  header?: Row;
  /** With no header, they are those of the usual order. */
  headings: string[];
  /** The index of the first row that may hold a state. */
  first: number;
}

const USUAL_HEADINGS = ['time', 'x', 'y', 'z', 'vx', 'vy', 'vz'];
const COMMENT_MARK = /^\s*(#+|%+|\/\/|!)/;
const MAX_LINES_IN_ROW = 20;
const MAX_HEADER_LENGTH = 10_000;
/** It takes this many rows of the same shape to know a table that has no header. */
const ROWS_WITHOUT_HEADER = 3;

/** Comments, rules, and rows of empty cells. */
export const isFiller = (text: string): boolean => /^[\s,;|"=+:-]*$/.test(text) || COMMENT_MARK.test(text);

export const isDate = (cell: string): boolean =>
  cell.length < 80 && /\d/.test(cell) && !isNumber(cell) && typeof readCalendarText(normalizeText(cell)) === 'object';

/** The next row. A quoted cell may hold line ends, which become spaces. */
export function nextRow(nextLine: () => string | undefined): string | undefined {
  let text = nextLine();
  for (let count = 1; text !== undefined && count < MAX_LINES_IN_ROW && endsInQuotes(text); count++)
    text += ` ${nextLine() ?? '"'}`;
  return text;
}

function headingsOf(text: string, separator: Separator): string[] {
  const bare = text.replace(COMMENT_MARK, '');
  // Between spaces, a unit in brackets belongs to the word before it.
  if (separator === ' ' && !bare.includes('"')) return bare.match(/[^\s([]+(\s*[([][^()[\]]*[)\]])*|\S+/g) ?? [];
  return cellsOf(bare, separator);
}

function namesPositions(headings: string[]): boolean {
  const axes = new Set(headings.map((heading) => axisHeading(heading)?.axis));
  return axes.has(0) && axes.has(1) && axes.has(2);
}

/** Whether a row heads as many columns as the table has, but not as its header does. */
export function isOtherHeader(text: string, { separator, headings, header }: Layout): boolean {
  const own = headingsOf(text, separator);
  const plain = (cells: string[]): string => wordsOf(cells.join(' ')).join(' ');
  const first = header ? headingsOf(header.text, separator) : headings;
  return own.length === headings.length && namesPositions(own) && plain(own) !== plain(first);
}

const numbersIn = (cells: string[]): number => cells.filter(isNumber).length;

/** The units on a row of their own below the header, if that is what `text` is. */
function unitsRow(text: string, separator: Separator, headings: string[]): string[] | undefined {
  const cells = cellsOf(text.replace(COMMENT_MARK, ''), separator);
  const units = cells.filter((cell) => unitIn(cell).size !== undefined && unitIn(cell).words.length === 0);
  if (units.length < 3 || numbersIn(cells) > 0) return undefined;
  // Between spaces, the epoch's cell may be missing.
  const missing = separator === ' ' && timeHeading(headings[0]) ? headings.length - cells.length : 0;
  return missing === 0 ? cells : missing === 1 ? ['', ...cells] : undefined;
}

function layoutUnder(rows: Row[], index: number): Layout | undefined {
  const header = rows[index];
  if (header.text.length > MAX_HEADER_LENGTH || !/x/i.test(header.text)) return undefined;
  const own = SEPARATORS.find((each) => namesPositions(headingsOf(header.text, each)));
  if (!own) return undefined;
  const named = headingsOf(header.text, own);
  const units = rows[index + 1] && unitsRow(rows[index + 1].text, own, named);
  const headings = named.map((heading, i) =>
    units?.[i] && unitIn(heading).size === undefined ? `${heading} ${units[i]}` : heading,
  );
  const first = index + (units ? 2 : 1);
  const below = rows.slice(first).filter(({ text }) => !isFiller(text));
  // A script's header often has another separator than its rows.
  const separator = [own, ...SEPARATORS].find((each) =>
    below.slice(0, COMMENT_MARK.test(header.text) ? 1 : 3).some(({ text }) => numbersIn(cellsOf(text, each)) >= 3),
  );
  // With no numbers below it, a line that mentions x, y and z may be prose.
  const isSurelyHeader = own !== ' ' && headings.some((heading) => timeHeading(heading)?.otherWords === 0);
  return separator || isSurelyHeader ? { separator: separator ?? own, header, headings, first } : undefined;
}

/** How many numbers follow the epoch, if the cells are an epoch and 3 or 6 numbers. */
function numbersAfterEpoch(text: string, separator: Separator): number | undefined {
  const cells = cellsOf(text, separator);
  while (cells.at(-1) === '') cells.pop();
  return [6, 3].find((count) => {
    const epoch = cells.slice(0, -count);
    if (epoch.length === 0 || !cells.slice(-count).every(isNumber)) return false;
    if (epoch.length === 1) return isNumber(epoch[0]) || isDate(epoch[0]);
    return separator === ' ' && !epoch.every(isNumber) && isDate(epoch.join(' '));
  });
}

function layoutWithoutHeader(rows: Row[]): Layout | undefined {
  const filled = rows.filter(({ text }) => !isFiller(text));
  for (const [i, row] of filled.slice(0, 1 - ROWS_WITHOUT_HEADER).entries()) {
    for (const separator of SEPARATORS) {
      const count = numbersAfterEpoch(row.text, separator);
      const isAlike = ({ text }: Row): boolean => numbersAfterEpoch(text, separator) === count;
      if (!count || !filled.slice(i, i + ROWS_WITHOUT_HEADER).every(isAlike)) continue;
      const first = rows.indexOf(row);
      const header = rows.slice(0, first).findLast(({ text }) => /\p{L}/u.test(text));
      const headings = header ? headingsOf(header.text, separator).filter(Boolean) : [];
      // Columns with other names, such as those of elements, are never taken for states.
      if (headings.length === count + 1) return { separator, header, headings, first };
      return { separator, headings: USUAL_HEADINGS.slice(0, count + 1), first };
    }
  }
  return undefined;
}

export function findLayout(rows: Row[]): Layout | undefined {
  const found = rows.flatMap((_, index) => layoutUnder(rows, index) ?? []);
  // Of several before the first numbers, the last is the header and the rest describe it.
  const numbers = rows.findIndex(
    ({ text }, i) => i >= found[0]?.first && numbersIn(cellsOf(text, found[0].separator)) >= 3 && !isFiller(text),
  );
  return found.findLast(({ first }) => numbers < 0 || first <= numbers) ?? layoutWithoutHeader(rows);
}

/** Whether a file that starts with this text holds a table of states. */
export function isTable(head: string): boolean {
  if (/^(KPL\/|[<{])|\\begin(data|text)|\0/.test(head)) return false;
  const lines = head.split(/\r*\n|\r/);
  const rows: Row[] = [];
  for (let text; (text = nextRow(() => lines.shift())) !== undefined;) rows.push({ text, line: 0 });
  return findLayout(rows) !== undefined;
}
