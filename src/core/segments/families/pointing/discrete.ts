// CK types 1 and 3, as NAIF's CK Required Reading specifies them: quaternions at discrete times.
import { formatCount } from '../../../base/format';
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
import { controlPart, type Part, recordPart, type Region } from '../../storage/layout';
import type { SegmentData } from '../../storage/segment-data';
import { InterpolationIntervals, intervalParts, MidpointDirectory, timeDirectoryPart, timePart } from './times';
import { ANGULAR_VELOCITY, ANY_TIME, normalize, QUATERNION, turned } from './values';

const COUNT = { count: { name: 'record count (N)' } };
const LINEAR = { intervals: { name: 'interval count' }, ...COUNT };
const WITH_RATES = [...QUATERNION, ...ANGULAR_VELOCITY];

const SAMPLES_IN_STEP = 2048;
/** Arithmetic on sizes between this and its inverse neither overflows nor underflows. */
const ORDINARY = 1e18;

function haveOrdinarySizes(words: Float64Array, stride: number): boolean {
  for (let at = 0; at < words.length; at += stride) {
    let size = Math.abs(words[at]) + Math.abs(words[at + 1]) + Math.abs(words[at + 2]) + Math.abs(words[at + 3]);
    if (!(size > 1 / ORDINARY)) return false;
    for (let i = 4; i < stride; i++) size += Math.abs(words[at + i]);
    if (!(size < ORDINARY)) return false;
  }
  return true;
}

function haveOrdinarySteps(times: Float64Array): boolean {
  for (let i = 1; i < times.length; i++) if (!(times[i] - times[i - 1] > 1 / ORDINARY)) return false;
  return times[0] > -ORDINARY && times[times.length - 1] < ORDINARY;
}

type SampleParts = 'records' | 'times' | 'directory';

const sampleParts = (data: SegmentData, count: number): Record<SampleParts, Part> => ({
  records: recordPart(count, data.segment.hasRates ? WITH_RATES : QUATERNION),
  times: timePart(count),
  directory: timeDirectoryPart(count),
});

abstract class SamplesReader {
  readonly held = ANY_TIME;
  readonly recordCount: number;

  constructor(
    protected readonly data: SegmentData,
    protected readonly layout: Record<SampleParts, Region>,
    protected readonly times: EpochTable,
  ) {
    this.recordCount = times.count;
  }

  regions(): Region[] {
    return Object.values(this.layout);
  }

  recordSpan(record: number): Interval {
    return [this.times.at(record), this.times.at(record)];
  }

  *areOrdinary({ first, count }: RecordRange): Job<boolean> {
    const { records, times } = this.layout;
    for (let done = 0; done < count; done += SAMPLES_IN_STEP) {
      const [from, length] = [first + done, Math.min(SAMPLES_IN_STEP, count - done)];
      const words = this.data.stream(records.offset + from * records.stride, length * records.stride);
      // One more time, for the step that leaves the last of these.
      const ticks = this.data.stream(times.offset + from, Math.min(length + 1, this.recordCount - from));
      if (!haveOrdinarySizes(words, records.stride) || !haveOrdinarySteps(ticks)) return false;
      yield done / count;
    }
    return true;
  }

  /** The last sample at or before a time, or else the first. */
  protected sampleAt(ticks: number): number {
    return Math.max(0, this.times.countThrough(ticks) - 1);
  }

  protected readSample(record: number, out: Float64Array): void {
    const { stride } = this.layout.records;
    out[4] = out[5] = out[6] = 0;
    this.data.copy(record * stride, stride, out);
    normalize(out);
  }
}

/** CK type 1. It answers only at the times of its samples. */
export class InstantsReader extends SamplesReader implements SegmentReader {
  readonly intervals: DataIntervals;
  private readonly directory: MidpointDirectory;

  constructor(data: SegmentData) {
    const count = data.whole(COUNT.count, data.read(COUNT).count);
    const layout = data.fill({ ...sampleParts(data, count), controls: controlPart(COUNT) });
    const times = new EpochTable(data, layout.times);
    super(data, layout, times);
    this.directory = new MidpointDirectory(data, layout.directory, times, times);
    const timeOf = (index: number): number => times.at(index);
    this.intervals = { count, startOf: timeOf, stopOf: timeOf, indexAt: (ticks) => times.countThrough(ticks) - 1 };
  }

  facts(): Fact[] {
    return [{ label: 'Interpolation', value: 'none: it answers only at the times of its records' }];
  }

  recordsAt(ticks: number): RecordRange {
    return { first: this.sampleAt(ticks), count: 1 };
  }

  evaluate(ticks: number, out: Float64Array): void {
    this.readSample(this.sampleAt(ticks), out);
  }

  *check(report: ReportFault): Job<void> {
    yield* this.times.check(report);
    yield* this.directory.check(report);
  }

  cut(start: number, stop: number): Piece[] {
    const range = recordsFor(this, start, stop);
    const { records, times } = this.layout;
    return [copyRows(records, range), copyRows(times, range), this.directory.cut(range), [range.count]];
  }
}

/** CK type 3. Between two samples the frame turns evenly about one axis, the shorter way round. */
export class LinearPointingReader extends SamplesReader implements SegmentReader {
  readonly intervals: InterpolationIntervals;
  private readonly earlier = new Float64Array(7);
  private readonly later = new Float64Array(7);
  /** The turn from `earlier` to `later`: its unit axis, and half of its angle. */
  private readonly axis = new Float64Array(3);
  private halfAngle = 0;
  /** The times of the two samples that are loaded. */
  private from = NaN;
  private to = NaN;

  constructor(data: SegmentData) {
    const controls = data.read(LINEAR);
    const count = data.whole(LINEAR.count, controls.count);
    const layout = data.fill({
      ...sampleParts(data, count),
      ...intervalParts(data.whole(LINEAR.intervals, controls.intervals, 1, count)),
      controls: controlPart(LINEAR),
    });
    super(data, layout, new EpochTable(data, layout.times, layout.directory, 'without-last'));
    this.intervals = new InterpolationIntervals(data, this.times, layout);
  }

  facts(): Fact[] {
    return [
      { label: 'Interpolation', value: 'an even turn between neighbouring samples' },
      { label: 'Interpolation intervals', value: formatCount(this.intervals.count) },
    ];
  }

  recordsAt(ticks: number): RecordRange {
    const first = this.sampleAt(ticks);
    return { first, count: first + 1 < this.recordCount && this.times.at(first) < ticks ? 2 : 1 };
  }

  evaluate(ticks: number, out: Float64Array): void {
    if (!(ticks > this.from && ticks < this.to)) {
      const sample = this.sampleAt(ticks);
      const isOnSample = this.times.at(sample) === ticks;
      const first = isOnSample ? this.stepForRate(sample, ticks) : sample;
      if (first < 0 || first + 1 === this.recordCount) return this.readSample(sample, out);
      this.load(first);
    }
    const { earlier, later, axis, halfAngle } = this;
    const duration = this.to - this.from;
    const part = (ticks - this.from) / duration;
    turned(earlier, Math.cos(part * halfAngle), Math.sin(part * halfAngle), axis, out);
    for (let i = 4; i < 7; i++) {
      out[i] = this.data.segment.hasRates
        ? (1 - part) * earlier[i] + part * later[i]
        : (-2 * halfAngle * axis[i - 4]) / duration;
    }
  }

  *check(report: ReportFault): Job<void> {
    yield* this.times.check(report);
    yield* this.intervals.check(report);
  }

  cut(start: number, stop: number): Piece[] {
    const range = recordsFor(this, start, stop, 1);
    const intervals = this.intervals.cut(range);
    return [
      copyRows(this.layout.records, range),
      ...this.times.cut(range),
      ...intervals.pieces,
      [intervals.count, range.count],
    ];
  }

  /** At a sample's own time, the first sample of a step beside it whose turn gives the rate; −1 if none is needed or there. */
  private stepForRate(sample: number, ticks: number): number {
    if (this.data.segment.hasRates) return -1;
    const index = this.intervals.indexAt(ticks);
    if (ticks < this.intervals.stopOf(index)) return sample;
    return ticks > this.intervals.startOf(index) ? this.times.countBefore(ticks) - 1 : -1;
  }

  private load(first: number): void {
    const { earlier: a, later: b, axis } = this;
    this.from = this.to = NaN;
    this.readSample(first, a);
    this.readSample(first + 1, b);
    // The turn is a*·b. A quaternion and its negative are one attitude, so its scalar is taken as positive.
    const scalar = a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
    const x = a[0] * b[1] - a[1] * b[0] - a[2] * b[3] + a[3] * b[2];
    const y = a[0] * b[2] - a[2] * b[0] - a[3] * b[1] + a[1] * b[3];
    const z = a[0] * b[3] - a[3] * b[0] - a[1] * b[2] + a[2] * b[1];
    const sine = Math.sqrt(x * x + y * y + z * z);
    const scale = sine === 0 ? 0 : (scalar < 0 ? -1 : 1) / sine;
    axis[0] = scale * x;
    axis[1] = scale * y;
    axis[2] = scale * z;
    this.halfAngle = Math.atan2(sine, Math.abs(scalar));
    this.from = this.times.at(first);
    this.to = this.times.at(first + 1);
  }
}
