// Parses the vector tables of JPL Horizons, between $$SOE and $$EOE: with labels, without them, or as CSV.
import { quote } from '../../../base/format';
import type { Job } from '../../../base/job';
import { DAY_SECONDS } from '../../../base/units';
import { leapSecondsStart } from '../../../time/scales';
import { dayTimeOfJulian } from '../../../time/spellings/number';
import { numberOf } from '../fields';
import type { LineReader } from '../lines';
import type { Block } from '../trajectory/block';
import type { TrajectoryBuilder } from '../trajectory/builder';
import { ASK_FOR_VECTORS, type Columns, Header } from './header';

const EPOCH_LINE = /^(-?\d{1,8}\.\d+) *[=,] *((?:A\.D\.|B\.C\.) \S+ (\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)/;
const LABEL = /\b[A-Za-z]\w{0,9} {0,9}[=:]/g;
/** Julian dates are rounded to 86 µs, and times of day to 100 µs. */
const ROUNDING_SECONDS = 2e-4;
/** A time of day may be cut to its minute. */
const COARSEST_SECONDS = 61;
/** The lines in which Horizons says why it made no table. */
const EXPLANATION =
  /^(No ephemeris|No matches|Multiple major-bodies|Matching small-bodies|Cannot|Bad dates|Projected output|BATVAR|.*ERROR)/;

interface Row {
  et: number;
  date: string;
  line: number;
  numbers: number[];
}

export class VectorReader {
  constructor(
    private readonly lines: LineReader,
    private readonly builder: TrajectoryBuilder,
  ) {}

  /** Replies that were joined give a block each. */
  *read(): Job<void> {
    const { lines, builder } = this;
    let header = new Header(lines);
    let hasTable = false;
    let explanation: string | undefined;
    for (let text = lines.next(); text !== undefined; text = lines.next()) {
      if (lines.isPauseDue()) yield lines.progress;
      const trimmed = text.trim();
      if (trimmed === '$$SOE') {
        const { description, columns } = header.table();
        const block = builder.startBlock(description);
        yield* this.rows(block, columns);
        yield* builder.endBlock(block);
        [header, hasTable] = [new Header(lines), true];
      } else {
        header.add(trimmed);
        builder.addComment(text.trimEnd());
        if (EXPLANATION.test(trimmed)) explanation ??= trimmed;
      }
    }
    if (hasTable) return;
    const way = explanation
      ? `Horizons says ${quote(explanation)}. Correct the request, and send it again.`
      : `${ASK_FOR_VECTORS} Save the whole reply.`;
    throw lines.refusal('not-a-kernel', `ends a reply from Horizons that has no table. ${way}`);
  }

  private *rows(block: Block, columns: Columns): Job<void> {
    const { lines } = this;
    let row: Row | undefined;
    for (;;) {
      if (lines.isPauseDue()) yield lines.progress;
      const text = lines.next()?.trim();
      if (text === undefined || (lines.isUnended && text !== '$$EOE'))
        throw lines.refusal('truncated', 'is its last: the table is cut short before $$EOE. Get a whole copy.');
      const epoch = EPOCH_LINE.exec(text);
      if (row && (epoch || text === '$$EOE')) this.addRow(block, row, columns);
      if (text === '$$EOE') return;
      if (epoch) {
        const cells = columns.firstCell === undefined ? [] : text.split(',').slice(columns.firstCell);
        const numbers = cells.slice(0, columns.count).map((cell) => numberOf(cell.trim()));
        row = { et: this.etOf(block, epoch), date: epoch[2], line: lines.number, numbers };
      } else if (text !== '') {
        const numbers = text.replace(LABEL, ' ').trim().split(/\s+/).map(numberOf);
        // Uncertainties follow the state, and may be "n.a.".
        const isExtra = row && row.numbers.length >= columns.count && !/^(-?\d{1,8}\.\d+ *[=,]|X ?=)/.test(text);
        if (isExtra && columns.firstCell === undefined) continue;
        if (!row || isExtra || numbers.length % 3 !== 0 || !numbers.every(Number.isFinite))
          throw lines.refusal('corrupt', `has ${quote(text)}, which is no line of a vector table. Get a fresh copy.`);
        row.numbers = row.numbers.concat(numbers);
      }
    }
  }

  private addRow(block: Block, { et, date, line, numbers }: Row, columns: Columns): void {
    const state = numbers.slice(0, columns.hasVelocities ? 6 : 3);
    if (numbers.length < columns.count || !state.every(Number.isFinite)) {
      const problem = `starts a state that lacks some of the ${columns.count} numbers that the header names. Get a fresh copy.`;
      throw this.lines.refusal('corrupt', problem, line);
    }
    block.add(et, state, date, line);
  }

  /** The day is the Julian date's, which knows no calendar. The time of day is exact for round times, so it is preferred. */
  private etOf(block: Block, [, julianDate, date, hours, minutes, seconds = '0']: string[]): number {
    const { lines } = this;
    const julian = dayTimeOfJulian(julianDate, 'JD');
    const stated = 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
    const carried = Math.round((julian.second - stated) / DAY_SECONDS);
    const difference = Math.abs(julian.second - stated - carried * DAY_SECONDS);
    const { day, second } = difference < ROUNDING_SECONDS ? { day: julian.day + carried, second: stated } : julian;
    const et = block.etOf(day, Math.floor(second / 3600), Math.floor(second / 60) % 60, second % 60);
    if (et === undefined || difference > COARSEST_SECONDS)
      throw lines.refusal(
        'corrupt',
        `has the Julian date ${julianDate}, which is not ${quote(date)}. Get a fresh copy.`,
      );
    if (block.meaning.scale === 'UTC' && et < leapSecondsStart(block.meaning.leap))
      throw lines.refusal(
        'unsupported',
        'has an epoch in UT before 1972, which SPICE counts otherwise. Ask Horizons for TIME_TYPE=TDB.',
      );
    return et;
  }
}
