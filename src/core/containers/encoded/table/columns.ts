// Chooses the columns of a table that hold the epoch, the state, and what the state is of.
import type { KernelError } from '../../../base/errors';
import { quote } from '../../../base/format';
import {
  type AxisHeading,
  axisHeading,
  type Label,
  labelHeading,
  type TimeHeading,
  timeHeading,
  wordsOf,
} from './headings';
import { isDate } from './layout';
import { isNumber } from './numbers';

export interface AxisColumn extends AxisHeading {
  index: number;
}

export interface TimeColumns extends TimeHeading {
  /** One column; a date and a time of day; or the year, month, day, hour, minute and any second. */
  indexes: number[];
}

export type Reject = (problem: string) => KernelError;

const AXIS_NAMES = ['x', 'y', 'z', 'vx', 'vy', 'vz'];
const CALENDAR_PARTS = [
  /^(year|yr|yyyy)$/,
  /^(month|mon?)$/,
  /^(day|dd)$/,
  /^(hour|hr|hh)$/,
  /^(minute|min)$/,
  /^(second|sec|ss)$/,
];
const TIME_OF_DAY = /^\d\d?:\d\d[\d:.,]*( ?[A-Z]{1,4})?$/i;

/** The three columns of the position, and those of its velocity if there are any. */
export function stateColumns(headings: string[], reject: Reject): AxisColumn[] {
  const all = headings.flatMap((heading, index) => {
    const axis = axisHeading(heading);
    return axis ? [{ ...axis, index }] : [];
  });
  const qualifiers = (from: number): string[] => [
    ...new Set(all.filter(({ axis }) => axis >= from && axis < from + 3).map(({ qualifier }) => qualifier)),
  ];
  const columnsOf = (qualifier: string, axis: number): AxisColumn[] =>
    all.filter((column) => column.qualifier === qualifier && column.axis === axis);
  const whole = qualifiers(0).filter((qualifier) => [0, 1, 2].every((axis) => columnsOf(qualifier, axis).length > 0));
  if (whole.length === 0) {
    const problem = `has the columns ${quote(headings.join(', '))}, which name no position. A table of states has an epoch, x, y and z, and perhaps vx, vy and vz.`;
    throw reject(problem);
  }
  if (whole.length > 1 && !whole.includes('')) {
    const names = whole.slice(0, 2).map((qualifier) => quote(headings[columnsOf(qualifier, 0)[0].index]));
    throw reject(`has several positions, such as ${names.join(' and ')}. Name the one to read x, y and z.`);
  }
  const qualifier = whole.length > 1 ? '' : whole[0];
  if (/^(\d+|1e\d*|10 \d+)$/.test(qualifier))
    throw reject(
      `has a factor in ${quote(headings[columnsOf(qualifier, 0)[0].index])}. Give the values in km, m or au.`,
    );
  // Beside the only position, a plain vx is its velocity.
  const ofVelocity = qualifiers(3).find((each) => each === qualifier || (each === '' && whole.length === 1));
  return AXIS_NAMES.slice(0, ofVelocity === undefined ? 3 : 6).map((name, axis) => {
    const [column, second] = columnsOf(axis < 3 ? qualifier : (ofVelocity ?? ''), axis) as (AxisColumn | undefined)[];
    if (!column) throw reject(`has velocities, but no column for ${name}. Add it, or remove the others.`);
    if (second)
      throw reject(
        `has two columns for ${name}: ${quote(headings[column.index])} and ${quote(headings[second.index])}. Remove one.`,
      );
    return column;
  });
}

/** Lower is better: a column that is only about time, that says most of itself, and that is not a mere count. */
function rankOf({ otherWords, scale, format }: TimeHeading, cell: string): number {
  const isReadable = format !== undefined || isDate(cell);
  return (
    (isReadable ? 0 : 100) + 10 * otherWords + (format === 'ET' ? 0 : scale ? 1 : 3) + (format?.endsWith('JD') ? 1 : 0)
  );
}

/** `cells` are those of the first row. */
export function timeColumns(headings: string[], cells: string[], reject: Reject): TimeColumns {
  const unnamed = { isCount: false, otherWords: 0 };
  const named = headings.flatMap((heading, index) => {
    const cell = cells[index] ?? '';
    const time = timeHeading(heading) ?? (isDate(cell) ? { ...unnamed, otherWords: 1 } : undefined);
    return time && !axisHeading(heading) && /\d/.test(cell) ? [{ ...time, indexes: [index], cell }] : [];
  });
  const clock = cells.findIndex((cell) => TIME_OF_DAY.test(cell));
  const dated = named.filter(({ indexes }) => indexes[0] !== clock);
  const best = dated.sort((a, b) => rankOf(a, a.cell) - rankOf(b, b.cell)).at(0);
  const parts = CALENDAR_PARTS.map((part) => headings.findIndex((heading) => part.test(wordsOf(heading)[0] ?? '')));
  if (parts.slice(0, 5).every((index) => index >= 0) && !(best && isDate(best.cell)))
    return { ...unnamed, indexes: parts.filter((index) => index >= 0) };
  if (!best) throw reject('has no column of epochs. Add one, and name it "utc", "et", "jd" or "time".');
  if (clock < 0 || best.cell.includes(':') || isNumber(best.cell)) return best;
  return { ...best, scale: best.scale ?? timeHeading(headings[clock] ?? '')?.scale, indexes: [best.indexes[0], clock] };
}

export function labelColumns(headings: string[], cells: string[]): Partial<Record<Label, number>> {
  const columns: Partial<Record<Label, number>> = {};
  for (const [index, heading] of headings.entries()) {
    const label = labelHeading(heading);
    // A column of numbers named "frame" counts the rows.
    if (label && !(label === 'frame' && isNumber(cells[index] ?? ''))) columns[label] ??= index;
  }
  return columns;
}
