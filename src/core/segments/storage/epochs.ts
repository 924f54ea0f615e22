// Lists of epochs inside a segment, and their directories.
import { clamp } from '../../base/numbers';
import type { KernelError } from '../../base/errors';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { type Part, recordPart, type Region } from './layout';
import { copyRows, type Piece, type RecordRange, type ReportFault } from '../reader';
import type { SegmentData, TimeUnit } from './segment-data';
import { firstIndexWhere } from '../../base/search';

export const DIRECTORY_STEP = 100;
const EPOCHS_IN_STEP = 4096;
const NEAR_STEPS = 4;

/** A directory repeats every 100th epoch. Types differ on whether the very last epoch may be one of them. */
export type DirectoryRule = 'with-last' | 'without-last';

export const directorySize = (count: number, rule: DirectoryRule): number =>
  Math.floor((rule === 'with-last' ? count : count - 1) / DIRECTORY_STEP);

export const epochPart = (count: number, name = 'epoch', unit: TimeUnit = 'ET'): Part =>
  recordPart(count, [{ name, unit }], `${name}s`);

export const directoryPart = (rows: number, unit: TimeUnit = 'ET'): Part => ({
  name: 'epoch directory',
  fields: [{ name: 'entry', unit }],
  rows,
});

/** Epochs in increasing order. */
export interface Epochs {
  readonly count: number;
  at(index: number): number;
  /** How many lie strictly before `et`. */
  countBefore(et: number): number;
}

export const spanOf = (epochs: Epochs): Interval => [epochs.at(0), epochs.at(epochs.count - 1)];

/** The index of the epoch that opens the step in which `et` lies. */
export const stepAt = (epochs: Epochs, et: number): number =>
  clamp(epochs.countBefore(et) - 1, 0, Math.max(0, epochs.count - 2));

export class EvenEpochs implements Epochs {
  constructor(
    readonly first: number,
    readonly step: number,
    readonly count: number,
  ) {}

  at(index: number): number {
    return this.first + index * this.step;
  }

  countBefore(et: number): number {
    return clamp(Math.ceil((et - this.first) / this.step), 0, this.count);
  }
}

/** Epochs stored in the segment. The search bisects them, so a wrong directory cannot mislead it. */
export class EpochTable implements Epochs {
  readonly count: number;
  /** The last answer of `countBefore`, which holds while after < et ≤ through. */
  private found = 0;
  private after = NaN;
  private through = NaN;

  constructor(
    private readonly data: SegmentData,
    private readonly epochs: Region,
    /** Absent where the directory does not repeat the epochs. */
    private readonly directory?: Region,
    private readonly rule: DirectoryRule = 'without-last',
  ) {
    this.count = epochs.words;
  }

  at(index: number): number {
    return this.data.at(this.epochs.offset + index);
  }

  countBefore(et: number): number {
    if (!(et > this.after && et <= this.through)) this.search(et);
    return this.found;
  }

  /** For when its data have moved to another segment. */
  forget(): void {
    this.after = this.through = NaN;
  }

  /** How many lie at or before `et`. */
  countThrough(et: number): number {
    const before = this.countBefore(et);
    if (this.through !== et) return before;
    if (before + 1 === this.count || this.at(before + 1) !== et) return before + 1;
    // A damaged file may repeat one epoch any number of times, so the end of the run is bisected too.
    return firstIndexWhere(before + 1, this.count, (index) => this.at(index) !== et);
  }

  /** The epochs of some records, and their directory. */
  cut(range: RecordRange): Piece[] {
    return [copyRows(this.epochs, range), this.cutDirectory(range)];
  }

  cutDirectory({ first, count }: RecordRange): Piece {
    const offset = this.epochs.offset + first + DIRECTORY_STEP - 1;
    return { offset, count: directorySize(count, this.rule), stride: DIRECTORY_STEP };
  }

  *check(report: ReportFault): Job<void> {
    for (let first = 0; first + 1 < this.count; first += EPOCHS_IN_STEP) {
      this.checkOrder(first, Math.min(EPOCHS_IN_STEP + 1, this.count - first), report);
      if (first + EPOCHS_IN_STEP < this.count) yield;
    }
    const { directory } = this;
    for (let entry = 0; directory && entry < directory.words; entry++) {
      const index = (entry + 1) * DIRECTORY_STEP - 1;
      const listed = this.data.at(directory.offset + entry);
      if (index < this.count && listed !== this.at(index)) {
        const problem = `directory entry ${entry + 1} is ${listed}, but epoch ${index + 1}, which it repeats, is ${this.at(index)}`;
        report(this.data.corrupt(problem, directory.offset + entry));
      }
      if (entry % 64 === 63) yield;
    }
  }

  private checkOrder(first: number, count: number, report: ReportFault): void {
    const epochs = this.data.stream(this.epochs.offset + first, count);
    for (let i = 1; i < count; i++) if (epochs[i] < epochs[i - 1]) report(this.disorder(first + i));
  }

  private search(et: number): void {
    let low = 0;
    let high = this.count;
    // Epochs asked for in order, or a light time apart, mostly lie within a few steps of the last.
    if (et > this.through) {
      low = this.found + 1;
      if (low + NEAR_STEPS < high && this.at(low + NEAR_STEPS) >= et) {
        while (this.at(low) < et) low++;
        high = low;
      }
    } else if (et <= this.after) {
      high = this.found - 1;
      if (high > NEAR_STEPS && this.at(high - NEAR_STEPS) < et) {
        while (!(this.at(high - 1) < et)) high--;
        low = high;
      }
    }
    if (low < high) low = this.firstNotBefore(low, high, et);
    const after = low > 0 ? this.at(low - 1) : -Infinity;
    const through = low < this.count ? this.at(low) : Infinity;
    // One wrong epoch sends a search astray, and then it is a neighbour of where the search ends.
    if (low > 1 && !(after >= this.at(low - 2))) throw this.disorder(low - 1);
    if (low > 0 && low < this.count && !(through >= after)) throw this.disorder(low);
    if (low + 1 < this.count && !(this.at(low + 1) >= through)) throw this.disorder(low + 1);
    this.after = after;
    this.through = through;
    this.found = low;
  }

  private firstNotBefore(low: number, high: number, et: number): number {
    return firstIndexWhere(low, high, (index) => !(this.at(index) < et));
  }

  private disorder(index: number): KernelError {
    const problem = `epoch ${index + 1} (${this.data.timeText(this.at(index))}) does not come after epoch ${index} (${this.data.timeText(this.at(index - 1))})`;
    return this.data.corrupt(problem, this.epochs.offset + index);
  }
}
