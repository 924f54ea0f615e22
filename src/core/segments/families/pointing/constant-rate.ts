// CK type 2, as NAIF's CK Required Reading specifies it: intervals in which the angular velocity is constant.
import type { Interval } from '../../../base/intervals';
import type { Job } from '../../../base/job';
import {
  copyRows,
  type DataIntervals,
  type Fact,
  type Piece,
  type RecordRange,
  recordsFor,
  type ReportFault,
  type SegmentReader,
} from '../../reader';
import { EpochTable } from '../../storage/epochs';
import { recordPart, type Region } from '../../storage/layout';
import type { SegmentData } from '../../storage/segment-data';
import { MidpointDirectory, timeDirectoryPart, timePart } from './times';
import { ANGULAR_VELOCITY, ANY_TIME, normalize, QUATERNION, SECONDS_PER_TICK, turned } from './values';

const RECORD = [...QUATERNION, ...ANGULAR_VELOCITY, SECONDS_PER_TICK];
const RECORDS_IN_STEP = 4096;

export class ConstantRateReader implements SegmentReader {
  readonly held = ANY_TIME;
  readonly recordCount: number;
  readonly intervals: DataIntervals;
  private readonly layout: Record<'records' | 'starts' | 'stops' | 'directory', Region>;
  private readonly starts: EpochTable;
  private readonly stops: EpochTable;
  private readonly directory: MidpointDirectory;
  private readonly record = new Float64Array(RECORD.length);
  private readonly axis = new Float64Array(3);
  /** Half of the angle turned in one tick. */
  private halfRate = 0;
  private start = 0;
  private loaded = -1;

  constructor(private readonly data: SegmentData) {
    // It stores no count. N records take 10·N + ⌊(N − 1)/100⌋ words.
    const count = (this.recordCount = Math.max(1, Math.round((100 * data.length + 1) / 1001)));
    this.layout = data.fill({
      records: recordPart(count, RECORD),
      starts: timePart(count, 'start time'),
      stops: timePart(count, 'stop time'),
      directory: timeDirectoryPart(count),
    });
    const starts = (this.starts = new EpochTable(data, this.layout.starts));
    const stops = (this.stops = new EpochTable(data, this.layout.stops));
    this.directory = new MidpointDirectory(data, this.layout.directory, starts, stops);
    this.intervals = {
      count,
      startOf: (index) => starts.at(index),
      stopOf: (index) => stops.at(index),
      indexAt: (ticks) => starts.countThrough(ticks) - 1,
    };
  }

  regions(): Region[] {
    return Object.values(this.layout);
  }

  facts(): Fact[] {
    return [{ label: 'Interpolation', value: "an even turn from each record's quaternion, at its angular velocity" }];
  }

  recordSpan(record: number): Interval {
    return [this.starts.at(record), this.stops.at(record)];
  }

  recordsAt(ticks: number): RecordRange {
    return { first: Math.max(0, this.intervals.indexAt(ticks)), count: 1 };
  }

  evaluate(ticks: number, out: Float64Array): void {
    const index = Math.max(0, this.intervals.indexAt(ticks));
    if (index !== this.loaded) this.load(index);
    const half = (ticks - this.start) * this.halfRate;
    // The frame turns by the angle, so vectors in it turn the other way.
    turned(this.record, Math.cos(half), -Math.sin(half), this.axis, out);
    for (let i = 4; i < 7; i++) out[i] = this.record[i];
  }

  *check(report: ReportFault): Job<void> {
    yield* this.starts.check(report);
    for (let record = 0; record < this.recordCount; record++) {
      const [start, stop] = this.recordSpan(record);
      const next = record + 1 < this.recordCount ? this.starts.at(record + 1) : Infinity;
      if (!(start <= stop && stop <= next)) {
        const problem = `record ${record + 1} stops at tick ${stop}, before its own start or after the next one's`;
        report(this.data.corrupt(problem, this.layout.stops.offset + record));
      }
      if (record % RECORDS_IN_STEP === 0) yield;
    }
    yield* this.directory.check(report);
  }

  cut(start: number, stop: number): Piece[] {
    const range = recordsFor(this, start, stop);
    const { records, starts, stops } = this.layout;
    return [...[records, starts, stops].map((region) => copyRows(region, range)), this.directory.cut(range)];
  }

  private load(index: number): void {
    const { record, axis } = this;
    this.loaded = -1;
    this.data.copy(index * RECORD.length, RECORD.length, record);
    normalize(record);
    const speed = Math.hypot(record[4], record[5], record[6]);
    for (let i = 0; i < 3; i++) axis[i] = speed === 0 ? 0 : record[4 + i] / speed;
    this.halfRate = (speed * record[7]) / 2;
    this.start = this.starts.at(index);
    this.loaded = index;
  }
}
