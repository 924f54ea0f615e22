// CK types 5 and 6, as NAIF's CK Required Reading specifies them: polynomials through a sliding window of packets.
import { formatCount } from '../../../base/format';
import type { Interval } from '../../../base/intervals';
import type { Job } from '../../../base/job';
import { nextUp } from '../../../base/numbers';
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
import { EpochTable, spanOf, stepAt } from '../../storage/epochs';
import { controlPart, type Field, type Part, recordPart, type Region } from '../../storage/layout';
import type { SegmentData } from '../../storage/segment-data';
import { MiniSegments } from '../sampled/mini-segments';
import { PointingWindow, SUBTYPES } from './pointing-window';
import { InterpolationIntervals, intervalParts, timeDirectoryPart, timePart } from './times';
import { ANY_TIME, SECONDS_PER_TICK } from './values';

const FIT = { rate: SECONDS_PER_TICK, subtype: { name: 'subtype' }, window: { name: 'window size' } };
const COUNT = { count: { name: 'packet count' } };
const MINI_SEGMENT = { ...FIT, ...COUNT };
const SEGMENT = { ...FIT, intervals: { name: 'interval count' }, ...COUNT };

/** Packets, their times, and control values that open with those of the fit. `Extra` names any parts in between. */
abstract class Packets<Extra extends string = never> {
  readonly recordCount: number;
  readonly epochs: EpochTable;
  protected readonly layout: Record<'records' | 'times' | 'directory' | 'controls' | Extra, Region>;
  protected readonly window: PointingWindow;

  constructor(data: SegmentData, controls: Record<keyof typeof MINI_SEGMENT, Field>, extraParts: Record<Extra, Part>) {
    const { rate, subtype, window, count } = data.read(controls);
    this.recordCount = data.whole(COUNT.count, count);
    const code = data.whole(FIT.subtype, subtype, 0, SUBTYPES.length - 1);
    this.layout = data.fill<'records' | 'times' | 'directory' | 'controls' | Extra>({
      records: recordPart(this.recordCount, SUBTYPES[code].fields, 'packets'),
      times: timePart(this.recordCount),
      directory: timeDirectoryPart(this.recordCount),
      ...extraParts,
      controls: controlPart(controls),
    });
    this.epochs = new EpochTable(data, this.layout.times, this.layout.directory, 'without-last');
    const size = data.whole(FIT.window, window, 2, 2 ** 31 - 1);
    this.window = new PointingWindow(data, this.epochs, code, size, data.positive(FIT.rate, rate));
  }

  regions(): Region[] {
    return Object.values(this.layout);
  }

  facts(): Fact[] {
    return this.window.facts();
  }

  recordSpan(record: number): Interval {
    return [this.epochs.at(record), this.epochs.at(record)];
  }

  /** Half a window on each side of the step that holds the time. It loses what lies outside the interval. */
  recordsAt(ticks: number): RecordRange {
    const next = stepAt(this.epochs, ticks) + 1;
    const [from, to] = this.samplesOfIntervalAt(ticks);
    const first = Math.min(Math.max(from, next - this.window.size / 2), this.recordCount - 1);
    return { first, count: Math.max(1, Math.min(to, next + this.window.size / 2) - first) };
  }

  evaluate(ticks: number, out: Float64Array): void {
    const { window, epochs } = this;
    if (!window.serves(ticks)) window.fit(this.recordsAt(ticks), stepAt(epochs, ticks), ticks);
    window.evaluate(ticks, out);
  }

  /** The first sample of the interpolation interval, and the one after its last. */
  protected abstract samplesOfIntervalAt(ticks: number): [first: number, end: number];

  protected cutWith(range: RecordRange, extra: Piece[], counts: number[]): Piece[] {
    const { records, controls } = this.layout;
    const fit = { offset: controls.offset, count: Object.keys(FIT).length };
    return [copyRows(records, range), ...this.epochs.cut(range), ...extra, fit, [...counts, range.count]];
  }
}

/** CK type 5. */
export class PointingPacketsReader extends Packets<'starts' | 'startDirectory'> implements SegmentReader {
  readonly held = ANY_TIME;
  readonly intervals: InterpolationIntervals;

  constructor(data: SegmentData) {
    super(data, SEGMENT, intervalParts(data.whole(SEGMENT.intervals, data.read(SEGMENT).intervals)));
    this.intervals = new InterpolationIntervals(data, this.epochs, this.layout);
  }

  override facts(): Fact[] {
    return [...super.facts(), { label: 'Interpolation intervals', value: formatCount(this.intervals.count) }];
  }

  *check(report: ReportFault): Job<void> {
    yield* this.epochs.check(report);
    yield* this.intervals.check(report);
  }

  cut(start: number, stop: number): Piece[] {
    const range = recordsFor(this, start, stop, 1);
    const { pieces, count } = this.intervals.cut(range);
    return this.cutWith(range, pieces, [count]);
  }

  protected samplesOfIntervalAt(ticks: number): [number, number] {
    const index = Math.max(0, this.intervals.indexAt(ticks));
    return [this.intervals.firstSampleOf(index), this.intervals.firstSampleOf(index + 1)];
  }
}

/** A mini-segment of CK type 6: a type 5 segment with one interval. */
class PointingMiniSegment extends Packets implements SegmentReader {
  readonly held: Interval;

  constructor(data: SegmentData) {
    super(data, MINI_SEGMENT, {});
    this.held = spanOf(this.epochs);
  }

  check(report: ReportFault): Job<void> {
    return this.epochs.check(report);
  }

  recordsToKeep(start: number, stop: number): RecordRange {
    return recordsFor(this, start, stop, 1);
  }

  cut(start: number, stop: number): Piece[] {
    return this.cutWith(this.recordsToKeep(start, stop), [], []);
  }

  protected samplesOfIntervalAt(): [number, number] {
    return [0, this.recordCount];
  }
}

/** CK type 6. A mini-segment whose packets end before its interval does leaves a gap. */
export class PiecewisePointingReader extends MiniSegments implements SegmentReader {
  readonly held = ANY_TIME;
  override readonly intervals: DataIntervals;

  constructor(data: SegmentData) {
    super(data, (part) => new PointingMiniSegment(part));
    const stopOf = (index: number): number => Math.min(this.bounds.at(index + 1), this.mini(index).held[1]);
    this.intervals = {
      count: this.miniCount,
      startOf: (index) => {
        const bound = this.bounds.at(index);
        // A bound that belongs to the earlier mini-segment lies in its gap, if it has one.
        return index > 0 && !this.selectLast && stopOf(index - 1) < bound ? nextUp(bound) : bound;
      },
      stopOf,
      indexAt: (ticks) => (ticks < this.bounds.at(0) ? -1 : this.miniAt(ticks)),
    };
  }
}
