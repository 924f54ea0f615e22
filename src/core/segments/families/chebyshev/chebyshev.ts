import { clamp } from '../../../base/numbers';
import type { Interval } from '../../../base/intervals';
import { formatDuration } from '../../../time/duration';
import { addChebyshevStates, type EvenRecords } from './chebyshev-batch';
import { ChebyshevRecord, type SeriesCount } from './chebyshev-record';
import { controlPart, recordPart, type Region } from '../../storage/layout';
import {
  copyRows,
  type Fact,
  type Piece,
  type RecordRange,
  recordsFor,
  type Seams,
  seamsBetweenRecords,
  type SegmentReader,
  type StateBatch,
} from '../../reader';
import { MAX_RECORD_WORDS, type SegmentData } from '../../storage/segment-data';

const CONTROLS = {
  first: { name: 'start of the first record (INIT)', unit: 'ET' },
  interval: { name: 'interval length (INTLEN)', unit: 's' },
  recordSize: { name: 'record size (RSIZE)', unit: 'words' },
  count: { name: 'record count (N)' },
};

/** SPK types 2 and 3, and PCK type 2: Chebyshev series over intervals of one length. */
export class ChebyshevReader implements SegmentReader, EvenRecords {
  readonly recordCount: number;
  readonly held: Interval;
  readonly first: number;
  readonly interval: number;
  readonly recordSize: number;
  private readonly record: ChebyshevRecord;
  private readonly layout: Record<'records' | 'controls', Region>;

  constructor(
    readonly data: SegmentData,
    readonly series: SeriesCount,
  ) {
    const controls = data.read(CONTROLS);
    this.recordCount = data.whole(CONTROLS.count, controls.count);
    this.recordSize = data.whole(CONTROLS.recordSize, controls.recordSize, 2 + series, MAX_RECORD_WORDS);
    this.interval = data.positive(CONTROLS.interval, controls.interval);
    this.first = controls.first;
    const terms = (this.recordSize - 2) / series;
    if (!Number.isInteger(terms))
      throw data.corrupt(`its record size, ${this.recordSize}, does not divide into ${series} series`);
    this.record = new ChebyshevRecord(data, series, terms);
    this.layout = data.fill({
      records: recordPart(this.recordCount, this.record.fields),
      controls: controlPart(CONTROLS),
    });
    this.held = [this.first, this.first + this.recordCount * this.interval];
  }

  get seams(): Seams {
    return seamsBetweenRecords(this, (record, et, out) => this.record.evaluate(record * this.recordSize, et, out));
  }

  regions(): Region[] {
    return Object.values(this.layout);
  }

  cspiceProblem(): string | undefined {
    return this.record.cspiceProblem();
  }

  facts(): Fact[] {
    return [{ label: 'Interval length', value: formatDuration(this.interval) }, ...this.record.facts()];
  }

  recordSpan(record: number): Interval {
    return [this.first + record * this.interval, this.first + (record + 1) * this.interval];
  }

  recordsAt(et: number): RecordRange {
    return { first: this.recordAt(et), count: 1 };
  }

  evaluate(et: number, out: Float64Array): void {
    this.record.evaluate(this.recordAt(et) * this.recordSize, et, out);
  }

  addStates(batch: StateBatch, sign: number): boolean {
    return addChebyshevStates(this, batch, sign);
  }

  cut(start: number, stop: number): Piece[] {
    const range = recordsFor(this, start, stop);
    return [
      copyRows(this.layout.records, range),
      [this.recordSpan(range.first)[0], this.interval, this.recordSize, range.count],
    ];
  }

  recordAt(et: number): number {
    return clamp(Math.floor((et - this.first) / this.interval) | 0, 0, this.recordCount - 1);
  }
}
