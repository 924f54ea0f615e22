// Parses two-line element sets, with or without a name above each. The columns are those of Spacetrack Report No. 3.
import { quote } from '../../../base/format';
import { asPart, type Job } from '../../../base/job';
import { dayNumberOf, daysInYear } from '../../../time/calendar';
import { dayLength } from '../../../time/scales';
import type { ByteSource } from '../../byte-source';
import { numberOf } from '../fields';
import { LineReader } from '../lines';
import type { Decoded } from '../origin';
import { TrajectoryBuilder } from '../trajectory/builder';
import type { DecodingContext, Entry } from '../trajectory/description';
import { Catalogue, satelliteName } from './catalogue';
import { type ElementSet, OTHER_MODELS } from './element-set';

const LINE_START = /^([12]) +[A-Z]?\d{1,5}[A-Z]?( |$)/;
/** A word processor or a PDF puts these before a number. */
const TYPESET_MINUS = /[\u2010-\u2013\u2212](?=[\d.])/g;
/** The checksum follows, and some sources leave it out. */
const DATA_COLUMNS = 68;
/** In Alpha-5 a letter stands for the ten thousands from 10 on. */
const ALPHA_5 = 'ABCDEFGHJKLMNPQRSTUVWXYZ';
/** A year has two digits, and none is before Sputnik's. */
const FIRST_YEAR = 1957;

/** A web page or a mail squeezes runs of spaces. These find the fields of lines 1 and 2, and the widths restore them. */
const SQUEEZED: [fields: RegExp, widths: number[]][] = [
  [
    /^(1) (\w{2,6}) (?:(\d{5}[A-Z]{1,3}) )?(\d{5}\.\d{8}) (\S{9,10}) (\S{7,8}) (\S{7,8}) (\d) (\d{2,5})$/,
    [1, 7, 9, 15, 11, 9, 9, 2, 6],
  ],
  [
    /^(2) (\w{1,5}) (\S{6,8}) (\S{6,8}) (\d{7}) (\S{6,8}) (\S{6,8}) (\d\d?\.\d{8}) ?(\d{2,6})$/,
    [1, 6, 9, 9, 8, 9, 9, 12, 6],
  ],
];

function inColumns(text: string): string {
  if (text.length > DATA_COLUMNS || text.includes('  ')) return text;
  const [pattern, widths] = SQUEEZED[Number(text[0]) - 1];
  const fields = pattern.exec(text)?.slice(1);
  return fields?.map((field = '', i) => field.padStart(widths[i])).join('') ?? text;
}

/** The digits, with 1 for each minus sign, modulo 10. */
function checksumOf(text: string): number {
  let sum = 0;
  for (let i = 0; i < DATA_COLUMNS; i++) sum += text[i] === '-' ? 1 : Number(text[i]) || 0;
  return sum % 10;
}

function catalogueNumber(field: string): number {
  if (/^\d+$/.test(field)) return Number(field);
  return /^[A-HJ-NP-Z]\d{4}$/.test(field) ? (10 + ALPHA_5.indexOf(field[0])) * 10_000 + Number(field.slice(1)) : NaN;
}

/** "-11606-4" is −0.11606e-4, and a blank field is 0. */
function withExponent(field: string): number {
  const match = /^([+-]?)(\d{5})([ +-]?)(\d)$/.exec(field);
  return match ? Number(`${match[1]}.${match[2]}e${match[3].trim()}${match[4]}`) : /^0*([+-]0)?$/.test(field) ? 0 : NaN;
}

const withPoint = (field: string): number => (/^\d{1,7}$/.test(field) ? Number(field) / 1e7 : NaN);
const wholeNumber = (field: string): number => (/^\d+$/.test(field) ? Number(field) : NaN);
const yearOf = (digits: number): number => FIRST_YEAR + ((digits + 2000 - FIRST_YEAR) % 100);

export function* decodeTle(source: ByteSource, context: DecodingContext): Job<Decoded> {
  const lines = new LineReader(source);
  const builder = new TrajectoryBuilder(lines, context);
  const catalogue = new Catalogue(lines, builder, context);
  yield* asPart(new TleReader(lines, builder, catalogue).read(), 0, 0.4);
  yield* asPart(catalogue.addSegments(), 0.4, 0.8);
  return yield* asPart(builder.finish('TLE file'), 0.8, 1);
}

class TleReader {
  constructor(
    private readonly lines: LineReader,
    private readonly builder: TrajectoryBuilder,
    private readonly catalogue: Catalogue,
  ) {}

  *read(): Job<void> {
    const { lines } = this;
    let name: Entry | undefined;
    let first: Entry | undefined;
    for (let text = lines.next(); text !== undefined; text = lines.next()) {
      if (lines.isPauseDue()) yield lines.progress;
      const entry = {
        value: text
          .replace(/[\t\u00a0]/g, ' ')
          .replace(TYPESET_MINUS, '-')
          .trim(),
        line: lines.number,
      };
      if (entry.value === '' || entry.value.startsWith('#')) continue;
      const lineNumber = LINE_START.exec(entry.value)?.[1];
      if (first && lineNumber === '2') {
        this.catalogue.add(this.setOf(name?.value.replace(/^0 +/, '') ?? '', this.whole(first), this.whole(entry)));
        name = first = undefined;
      } else if (first) {
        throw lines.refusal(
          'corrupt',
          'is line 1 of a set, and no line 2 follows it. Add that, or remove it.',
          first.line,
        );
      } else if (lineNumber === '2') {
        throw lines.refusal('corrupt', 'is line 2 of a set, and no line 1 comes before it. Add that, or remove it.');
      } else if (lineNumber === '1') {
        if (/^[\s,;]+2 /.test(entry.value.slice(DATA_COLUMNS + 1)))
          throw lines.refusal('corrupt', 'has both lines of a set. Put each on a line of its own.');
        first = entry;
      } else {
        this.passOver(name);
        name = entry;
      }
    }
    if (first)
      throw lines.refusal(
        'truncated',
        'is line 1 of a set, and the file ends before line 2. Get a whole copy.',
        first.line,
      );
    this.passOver(name);
  }

  private passOver(text: Entry | undefined): void {
    if (text)
      this.builder.remarks.add(
        'skipped',
        'info',
        `${quote(text.value)} is no part of a set, and is passed over.`,
        text.line,
      );
  }

  private whole({ value, line }: Entry): Entry {
    const { lines } = this;
    const text = inColumns(value);
    const { length } = text;
    // Some files have notes after the last column.
    if (length >= DATA_COLUMNS && (text[DATA_COLUMNS + 1] ?? ' ') === ' ') return { value: text, line };
    const isCut = length < DATA_COLUMNS && lines.isUnended && line === lines.number;
    const problem = `has ${length} characters, where a line of a set has 69. Get a fresh copy, with its spaces as they were.`;
    throw lines.refusal(isCut ? 'truncated' : 'corrupt', problem, line);
  }

  /** Columns count from 1, as in every description of the form. */
  private field({ value, line }: Entry, what: string, from: number, to: number, read = numberOf): number {
    const text = value.slice(from - 1, to).trim();
    const number = read(text);
    if (Number.isFinite(number)) return number;
    const problem = `has ${quote(text)} in columns ${from} to ${to}, where the ${what} is due. Get a fresh copy, with its spaces as they were.`;
    throw this.lines.refusal('corrupt', problem, line);
  }

  private setOf(name: string, first: Entry, second: Entry): ElementSet {
    const { lines } = this;
    const [number, secondNumber] = [first, second].map((line) =>
      this.field(line, 'catalogue number', 3, 7, catalogueNumber),
    );
    if (number !== secondNumber) {
      const problem = `is of the satellite ${secondNumber}, and the line 1 above it is of ${number}. Get a fresh copy.`;
      throw lines.refusal('corrupt', problem, second.line);
    }
    const year = yearOf(this.field(first, 'year', 19, 20, wholeNumber));
    const dayOfYear = this.field(first, 'day of the year', 21, 32, (text) =>
      // Sets from the turn of a year may count on from the old year, or back from the new.
      /^\d+\.\d+$/.test(text) && Number(text) < daysInYear(year) + 2 ? Number(text) : NaN,
    );
    const day = dayNumberOf(year, 1, 1) + Math.floor(dayOfYear) - 1;
    const launch = /^(\d\d)(\d{3})([A-Z]{1,3})$/.exec(first.value.slice(9, 17).trim());
    const checksums = [first, second].map(({ value }) => value[DATA_COLUMNS]?.trim());
    for (const [i, { value, line }] of [first, second].entries()) {
      const stated = checksums[i];
      if (!stated && checksums[1 - i]) {
        const message = `A line of ${quote(satelliteName({ name, number }))} is one character shorter than the other. The set is used as it is, but a digit may be lost: get a fresh copy.`;
        this.builder.remarks.add('element-checksum', 'warning', message, line);
      }
      if (!stated || stated === String(checksumOf(value))) continue;
      const message = `A line of ${quote(satelliteName({ name, number }))} ends in the checksum ${quote(stated)}, and its digits give ${checksumOf(value)}. The set is used as it is, but a digit may be wrong: get a fresh copy.`;
      this.builder.remarks.add('element-checksum', 'warning', message, line);
    }
    return {
      line: first.line,
      number,
      name,
      designator: launch ? `${yearOf(Number(launch[1]))}-${launch[2]}${launch[3]}` : '',
      // As in CSPICE, the fraction is of the day's own length, which a leap second changes.
      epoch: { day, second: (dayOfYear % 1) * dayLength(day, 'UTC', this.catalogue.leap) },
      otherModel: OTHER_MODELS.get(first.value[62]),
      motionRate: this.field(first, 'rate of the mean motion', 34, 43),
      motionAcceleration: this.field(first, 'second derivative of the mean motion', 45, 52, withExponent),
      drag: this.field(first, 'drag term', 54, 61, withExponent),
      // Each angle is read with the space before it, so that a shifted line is an error.
      inclination: this.field(second, 'inclination', 8, 16),
      node: this.field(second, 'ascending node', 17, 25),
      eccentricity: this.field(second, 'eccentricity', 26, 33, withPoint),
      perigee: this.field(second, 'argument of perigee', 34, 42),
      meanAnomaly: this.field(second, 'mean anomaly', 43, 51),
      meanMotion: this.field(second, 'mean motion', 52, 63),
    };
  }
}
