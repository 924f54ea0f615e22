import { KernelError } from '../../base/errors';
import { countOf, formatCount, formatMagnitude, quote } from '../../base/format';
import { LIMITS } from '../../base/limits';
import type { Dates } from '../../time/dated-error';
import { formatDuration, parseDuration } from '../../time/duration';
import { type DisplayScale, epochLabel, formatEpoch, hasDate } from '../../time/format';
import type { LeapSeconds } from '../../time/leap-seconds';
import { etOfUtcSeconds, utcSecondsOf } from '../../time/scales';
import { spacingAt } from '../../base/numbers';

export interface EpochGrid {
  count: number;
  /** Counted from 0. */
  at(index: number): number;
  description: string;
  /** How to write its epochs in a message. */
  dates: Dates;
}

export interface GridOptions {
  /** The clock on which the steps are equal. UTC's has 86,400 s in each day, so a step passes over a leap second. */
  scale: DisplayScale;
  leap?: LeapSeconds;
}

/** A span as a clock shows it, and the way back to ET. */
interface Readings {
  first: number;
  last: number;
  etOf: (reading: number) => number;
}

const COUNT = /^(\d+|\d{1,3}(,\d{3})+)(\s*rows?)?$/i;

const inTdb = (start: number, stop: number): Readings => ({ first: start, last: stop, etOf: (et) => et });

/** Undoes the rounding of a typed time's way through ET, which beside a leap second would cost a whole second. */
function utcReading(et: number, slack: number, leap?: LeapSeconds): number {
  const seconds = utcSecondsOf(et + slack, leap) - slack;
  const typed = Math.round(seconds * 1000) / 1000;
  return Math.abs(typed - seconds) <= slack ? typed : seconds;
}

function inUtc(start: number, stop: number, slack: number, leap?: LeapSeconds): Readings {
  const [shown, last] = [start, stop].map((et) => utcReading(et, slack, leap));
  // A leap second reads as the second after it. One that holds an end of the span is counted, not passed over.
  const midnightAfter = (et: number, reading: number): number | undefined =>
    etOfUtcSeconds(reading, leap) > et + 0.5 + slack ? Math.floor(reading) : undefined;
  const [from = -Infinity, to = Infinity] = [midnightAfter(start, shown), midnightAfter(stop, last)];
  const first = from > -Infinity ? shown - 1 : shown;
  const etOf = (reading: number): number => {
    if (reading < from) return etOfUtcSeconds(reading + 1, leap) - 1;
    return etOfUtcSeconds(reading, leap) - (reading < to ? 0 : 1);
  };
  return last > first && from !== to ? { first, last, etOf } : inTdb(start, stop);
}

function requireRowCount(count: number, cause: string, seconds: number): void {
  if (count <= LIMITS.exportRows) return;
  const least = formatDuration((1.01 * seconds) / (LIMITS.exportRows - 1));
  const message = `${cause} ${formatMagnitude(count, 12)} rows, over the limit of ${formatCount(LIMITS.exportRows)}. Use a step longer than ${least}, or a shorter span.`;
  throw new KernelError('over-limit', message);
}

/** Epochs from `start` to `stop`. `step` is a duration, such as "10 min", or a count of rows. */
export function epochGrid(
  start: number,
  stop: number,
  step: string,
  { scale, leap }: GridOptions = { scale: 'TDB' },
): EpochGrid {
  const label = (et: number): string => epochLabel(et, scale, { leap });
  for (const et of [start, stop]) {
    if (!hasDate(et)) throw new KernelError('bad-epoch', `ET ${et} has no date. Give one within ±1e15 s of J2000.`);
  }
  if (stop < start) {
    throw new KernelError('bad-argument', `The stop, ${label(stop)}, is before the start, ${label(start)}. Swap them.`);
  }
  const resolution = spacingAt(Math.max(Math.abs(start), Math.abs(stop)));
  const slack = 2 * resolution + (scale === 'UTC' ? 1e-10 : 0);
  const { first, last, etOf } = scale === 'UTC' ? inUtc(start, stop, slack, leap) : inTdb(start, stop);
  const seconds = last - first;

  let count: number;
  let stepSeconds: number;
  const text = String(step).trim();
  const isCount = COUNT.test(text);
  if (isCount) {
    const asked = Number(text.replace(/\D/g, ''));
    if (asked === 0) throw new KernelError('bad-argument', 'A table of 0 rows holds nothing. Ask for 1 or more.');
    requireRowCount(asked, 'That is', seconds);
    count = seconds === 0 ? 1 : asked;
    stepSeconds = count > 1 ? seconds / (count - 1) : 0;
  } else {
    stepSeconds = parseDuration(step);
    count = Math.floor((seconds + Math.min(slack, stepSeconds / 2)) / stepSeconds) + 1;
    requireRowCount(count, `A step of ${quote(text)} over ${formatDuration(seconds)} gives`, seconds);
  }
  if (count > 1 && stepSeconds < 2 * slack) {
    const message = `A step of ${formatDuration(stepSeconds)} is finer than epochs near ${label(start)} can be told apart. Use one longer than ${formatDuration(2 * slack)}.`;
    throw new KernelError('bad-argument', message);
  }

  // An end that is a bound of the coverage must not be missed by rounding.
  const endsOnStop = isCount || Math.abs((count - 1) * stepSeconds - seconds) <= slack;
  const at = (index: number): number => {
    if (index === 0) return start;
    return index === count - 1 && endsOnStop ? stop : etOf(first + index * stepSeconds);
  };
  const every = isCount ? `about ${formatDuration(stepSeconds)}` : text;
  const description =
    count === 1
      ? `1 row at ${label(start)}`
      : `${countOf(count, 'row')} from ${label(start)} to ${label(at(count - 1))}, every ${every}`;
  const isShort = at(count - 1) < stop;
  return {
    count,
    at,
    dates: { scale, leap },
    description: isShort ? `${description}; no step falls on the stop, ${label(stop)}` : description,
  };
}

/** The cells that start a row: UTC, TDB and ET, with the digits that tell the grid's rows apart. */
export function epochCells(grid: EpochGrid, leap: LeapSeconds): (et: number) => [string, string, number] {
  const options = { leap, digits: grid.count > 1 && grid.at(1) - grid.at(0) < 0.01 ? 6 : 3 };
  return (et) => [formatEpoch(et, 'UTC', options), formatEpoch(et, 'TDB', options), et];
}
