// A spacecraft clock of type 1, as NAIF's SCLK Required Reading specifies it.
import { KernelError } from '../base/errors';
import { countOf, quote } from '../base/format';
import type { Interval } from '../base/intervals';
import { nearestInteger, nextDown, nextUp, spacingAt } from '../base/numbers';
import { firstIndexWhere } from '../base/search';
import { epochLabel, type Rounding } from './format';
import type { LeapSeconds } from './leap-seconds';
import { etOfTt, ttOfEt } from './scales';

export interface ClockDefinition {
  /** The spacecraft's ID. */
  id: number;
  /** The spacecraft, for messages. */
  label: string;
  /** The variable that holds the coefficients. */
  variable: string;
  /** The time scale that the coefficients use. */
  scale: 'TDB' | 'TT';
  moduli: readonly number[];
  offsets: readonly number[];
  delimiter: string;
  /** The counts at which each partition starts and ends. Ticks run on across partitions. */
  partitions: readonly Interval[];
  /** Rows of three: ticks, the time then, and the seconds in one count of the first field. */
  coefficients: readonly number[];
}

const ROW = 3;
const NUMBER = /^\+?\d+([ED]\+?\d+)?$/i;
const FIELD_DELIMITER = / *[.:,-] *| +/;
const MAX_READING_LENGTH = 200;
/** The most by which rounding takes an epoch off the ticks that it came from. */
const MAX_ROUNDING_SECONDS = 4e-6;

const numberOf = (text: string): number => (NUMBER.test(text) ? Number(text.replace(/D/i, 'E')) : NaN);

/**
 * Finds the last row whose ticks, or whose time, is at most a value. Published kernels have rows that go back, and
 * bisecting as CSPICE does then finds the row that it finds.
 */
class RowFinder {
  /** The last answer, which holds while from ≤ value < before. */
  row = 0;
  from = NaN;
  before = NaN;

  constructor(
    private readonly coefficients: readonly number[],
    private readonly column: 0 | 1,
  ) {}

  find(value: number): number {
    if (value >= this.from && value < this.before) return this.row;
    [this.from, this.before] = [-Infinity, Infinity];
    let [low, high] = [0, this.coefficients.length / ROW - 1];
    for (let middle = high; middle > low; middle = (low + high) >>> 1) {
      const key = this.coefficients[ROW * middle + this.column];
      if (value < key) [high, this.before] = [middle, Math.min(this.before, key)];
      else [low, this.from] = [middle, Math.max(this.from, key)];
    }
    return (this.row = low);
  }
}

export class Clock {
  readonly id: number;
  readonly label: string;
  readonly variable: string;
  /** The ticks that have an epoch. */
  readonly ticks: Interval;
  /** The ticks in one count of each field. */
  private readonly weights: number[];
  /** The ticks before each partition, then all of them. */
  private readonly partitionStarts = [0];
  private readonly rows: number;
  private readonly byTicks: RowFinder;
  private readonly byTime: RowFinder;

  constructor(
    private readonly definition: ClockDefinition,
    private readonly leap: LeapSeconds,
  ) {
    const { moduli, partitions, coefficients } = definition;
    ({ id: this.id, label: this.label, variable: this.variable } = definition);
    this.weights = moduli.map((_, i) => moduli.slice(i + 1).reduce((product, modulus) => product * modulus, 1));
    for (const [i, [first, last]] of partitions.entries()) {
      this.partitionStarts.push(this.partitionStarts[i] + (last - first));
    }
    this.ticks = [Math.max(0, coefficients[0]), this.partitionStarts[partitions.length]];
    this.rows = coefficients.length / ROW;
    this.byTicks = new RowFinder(coefficients, 0);
    this.byTime = new RowFinder(coefficients, 1);
  }

  /** The epochs that have ticks. */
  get span(): Interval {
    return [this.epochFrom(this.ticks[0]), this.epochThrough(this.ticks[1])];
  }

  /** As `sce2c`: ticks with their fraction. Outside `span` they are extrapolated, and lie outside `ticks`. NaN where the clock stands still. */
  ticksAt(et: number): number {
    const { coefficients, scale } = this.definition;
    const time = scale === 'TT' ? ttOfEt(et, this.leap) : et;
    const at = ROW * this.byTime.find(time);
    if (!(coefficients[at + 2] > 0)) return NaN;
    return coefficients[at] + (1 / (coefficients[at + 2] / this.weights[0])) * (time - coefficients[at + 1]);
  }

  /** As `ticksAt`, but it rejects an epoch at which the clock stands still. */
  requireTicksAt(et: number): number {
    const ticks = this.ticksAt(et);
    if (Number.isFinite(ticks)) return ticks;
    const message = `The clock of ${this.label} gives no ticks at ${epochLabel(et)}: row ${this.byTime.row + 1} of ${this.variable} has no usable rate. Get a fresh copy of its kernel.`;
    throw new KernelError('bad-text-kernel', message, { clock: this.id, et });
  }

  /** The first row, counted from 0, in whose time `requireTicksAt` rejects. */
  firstStandstill(): number | undefined {
    const { coefficients } = this.definition;
    for (let row = 0; row < this.rows; row++) {
      const [time, rate] = [coefficients[ROW * row + 1], coefficients[ROW * row + 2]];
      const isInForce = row + 1 === this.rows || coefficients[ROW * (row + 1) + 1] !== time;
      if (isInForce && !(rate > 0 && Number.isFinite(this.weights[0] / rate))) return row;
    }
    return undefined;
  }

  /** How fast the clock runs at the epoch last given to `ticksAt`. */
  get ticksPerSecond(): number {
    return this.weights[0] / this.definition.coefficients[ROW * this.byTime.row + 2];
  }

  /**
   * How many seconds from `et`, which was last given to `ticksAt`, the clock surely stays short of `ticks`. It is
   * negative toward the past, and ends where the clock's rate changes, since the clock may jump there.
   */
  secondsShortOf(et: number, now: number, ticks: number, direction: 1 | -1): number {
    const { coefficients } = this.definition;
    const { byTime, ticksPerSecond } = this;
    const at = ROW * byTime.row;
    const time = coefficients[at + 1] + (now - coefficients[at]) / ticksPerSecond;
    const toChange = direction > 0 ? byTime.before - time : time - byTime.from;
    const seconds = Math.min(Math.abs(ticks - now) / ticksPerSecond, toChange);
    // TT and TDB differ in rate by under 1e-9.
    const rounding = 8 * (spacingAt(et) + spacingAt(now) / ticksPerSecond);
    return direction * Math.max(0, seconds * (1 - 1e-9) - rounding);
  }

  /** As `sct2e`. */
  etAt(ticks: number): number {
    const { coefficients, scale } = this.definition;
    const at = ROW * this.byTicks.find(ticks);
    const time = coefficients[at + 1] + (coefficients[at + 2] / this.weights[0]) * (ticks - coefficients[at]);
    return scale === 'TT' ? etOfTt(time, this.leap) : time;
  }

  /** The epoch of `ticks`, moved later if rounding would take it back to fewer ticks. */
  epochFrom(ticks: number): number {
    return this.epochBeside(ticks, 1);
  }

  /** The epoch of `ticks`, moved earlier if rounding would take it back to more ticks. */
  epochThrough(ticks: number): number {
    return this.epochBeside(ticks, -1);
  }

  /** As `scs2e`: the epoch of a reading such as 1/1740467062.000. */
  parse(reading: string): number {
    const ticks = this.encode(reading);
    if (ticks >= this.ticks[0]) return this.etAt(ticks);
    throw this.badReading(
      reading,
      `the clock's kernel dates no reading before ${this.decode(Math.ceil(this.ticks[0]))}`,
    );
  }

  /** As `sce2s`: the reading of the nearest tick, or else of the next or the last. */
  format(et: number, rounding: Rounding = 'nearest'): string {
    const exact = this.requireTicksAt(et);
    const isWhole = Math.abs(this.etAt(Math.round(exact)) - et) <= MAX_ROUNDING_SECONDS;
    const ticks =
      isWhole || rounding === 'nearest' ? Math.round(exact) : rounding === 'up' ? Math.ceil(exact) : Math.floor(exact);
    if (ticks >= this.ticks[0] && ticks <= this.ticks[1]) return this.decode(ticks);
    const [start, stop] = this.span;
    const way = ticks > this.ticks[1] ? ', or add a later clock kernel' : '';
    const message = `The clock of ${this.label} has no reading at ${epochLabel(et)}: it runs from ${epochLabel(start)} to ${epochLabel(stop)}. Choose an epoch there${way}.`;
    throw new KernelError('bad-epoch', message, { clock: this.id, et, coverage: [[start, stop]] });
  }

  /** As `scdecd`: the reading of the nearest whole tick, which must be one that the clock has. */
  decode(ticks: number): string {
    const { partitions } = this.definition;
    const whole = Math.round(ticks);
    const index = firstIndexWhere(1, partitions.length, (i) => this.partitionStarts[i] > whole) - 1;
    return `${index + 1}/${this.fieldsOf(partitions[index][0] + (whole - this.partitionStarts[index]))}`;
  }

  private fieldsOf(count: number): string {
    const { moduli, offsets, delimiter } = this.definition;
    const fields = this.weights.map((weight, i) => {
      const value = Math.floor(count / weight);
      count -= value * weight;
      return String(Math.trunc(value + offsets[i])).padStart(
        String(Math.trunc(moduli[i] + offsets[i] - 1)).length,
        '0',
      );
    });
    return fields.join(delimiter);
  }

  /** As `scencd`. With no partition, the first that holds the count is meant. */
  private encode(reading: string): number {
    if (typeof reading !== 'string') throw this.badReading(String(reading), 'a reading is text');
    if (reading.length > MAX_READING_LENGTH) throw this.badReading(reading, 'it is too long');
    const { partitions } = this.definition;
    const slash = reading.indexOf('/');
    const count = nearestInteger(this.countOf(reading, reading.slice(slash + 1).trim()));
    const holds = ([first, last]: Interval): boolean => count >= first && count <= last;
    const index = slash < 0 ? partitions.findIndex(holds) : numberOf(reading.slice(0, slash).trim()) - 1;
    if (!partitions[index]) {
      const problem = slash < 0 ? 'no partition holds it' : `the clock has ${countOf(partitions.length, 'partition')}`;
      throw this.badReading(reading, problem);
    }
    if (holds(partitions[index])) return count - partitions[index][0] + this.partitionStarts[index];
    const [first, last] = partitions[index].map((bound) => this.fieldsOf(bound));
    throw this.badReading(reading, `partition ${index + 1} runs from ${first} to ${last}`);
  }

  /** An empty or missing field counts from its offset, and a field may exceed its modulus. */
  private countOf(reading: string, text: string): number {
    const { offsets } = this.definition;
    const fields = text.split(FIELD_DELIMITER);
    if (text === '') throw this.badReading(reading, 'it has no count');
    if (fields.length > offsets.length) {
      throw this.badReading(reading, `the clock has ${countOf(offsets.length, 'field')}, not ${fields.length}`);
    }
    return fields.reduce((sum, field, i) => {
      const value = field === '' ? offsets[i] : numberOf(field);
      if (Number.isNaN(value)) throw this.badReading(reading, `${quote(field)} is not a whole number`);
      if (value < offsets[i]) throw this.badReading(reading, `field ${i + 1} counts from ${offsets[i]}`);
      return sum + (value - offsets[i]) * this.weights[i];
    }, 0);
  }

  private badReading(reading: string, problem: string): KernelError {
    const example = this.decode(this.definition.coefficients[ROW * (this.rows - 1)]);
    const message = `${quote(reading)} is not a reading of the clock of ${this.label}: ${problem}. Write, for example, ${example}.`;
    return new KernelError('bad-epoch', message, { clock: this.id });
  }

  private epochBeside(ticks: number, direction: 1 | -1): number {
    const et = this.etAt(ticks);
    const first = Math.max(1e-12, direction > 0 ? nextUp(et) - et : et - nextDown(et));
    for (let shift = 0; shift <= MAX_ROUNDING_SECONDS; shift = Math.max(first, 2 * shift)) {
      if (direction * (this.ticksAt(et + direction * shift) - ticks) >= 0) return et + direction * shift;
    }
    return et;
  }
}
