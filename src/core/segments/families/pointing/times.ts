// The lists of times that CK types share: interpolation intervals, and directories of midpoints.
import type { Job } from '../../../base/job';
import type { DataIntervals, Piece, RecordRange, ReportFault } from '../../reader';
import { DIRECTORY_STEP, directoryPart, directorySize, epochPart, EpochTable } from '../../storage/epochs';
import type { Part, Region } from '../../storage/layout';
import type { SegmentData } from '../../storage/segment-data';

const ITEMS_IN_STEP = 256;

export const timePart = (count: number, name = 'time'): Part => epochPart(count, name, 'ticks');

export const timeDirectoryPart = (count: number, name = 'time directory'): Part => ({
  ...directoryPart(directorySize(count, 'without-last'), 'ticks'),
  name,
});

export const intervalParts = (count: number): Record<'starts' | 'startDirectory', Part> => ({
  starts: { name: 'interval starts', fields: [{ name: 'start', unit: 'ticks' }], rows: count },
  startDirectory: timeDirectoryPart(count, 'interval directory'),
});

/** Types 3 and 5 list only where their intervals start. Each ends at the last sample before the next. */
export class InterpolationIntervals implements DataIntervals {
  readonly count: number;
  private readonly starts: EpochTable;

  constructor(
    private readonly data: SegmentData,
    private readonly times: EpochTable,
    private readonly layout: Record<'starts' | 'startDirectory', Region>,
  ) {
    this.starts = new EpochTable(data, layout.starts, layout.startDirectory, 'without-last');
    this.count = this.starts.count;
  }

  startOf(index: number): number {
    return index === 0 ? Math.max(this.starts.at(0), this.times.at(0)) : this.starts.at(index);
  }

  stopOf(index: number): number {
    const end = this.firstSampleOf(index + 1);
    return end > 0 ? this.times.at(end - 1) : -Infinity;
  }

  indexAt(ticks: number): number {
    return ticks < this.times.at(0) ? -1 : this.starts.countThrough(ticks) - 1;
  }

  /** After the last interval, the count of samples. */
  firstSampleOf(index: number): number {
    return index < this.count ? this.times.countBefore(this.starts.at(index)) : this.times.count;
  }

  *check(report: ReportFault): Job<void> {
    yield* this.starts.check(report);
    for (let index = 0; index < this.count; index++) {
      const [start, sample] = [this.starts.at(index), this.firstSampleOf(index)];
      if (sample === this.times.count || this.times.at(sample) !== start) {
        const problem = `interval ${index + 1} starts at tick ${start}, where it has no sample`;
        report(this.data.corrupt(problem, this.layout.starts.offset + index));
      }
      if (index % ITEMS_IN_STEP === 0) yield;
    }
  }

  /** The starts and the directory for some samples, and how many intervals they make. */
  cut({ first, count }: RecordRange): { pieces: Piece[]; count: number } {
    const opening = this.times.at(first);
    const from = Math.max(0, this.indexAt(opening));
    const kept = { first: from, count: Math.max(from, this.indexAt(this.times.at(first + count - 1))) - from + 1 };
    const later = { offset: this.layout.starts.offset + from + 1, count: kept.count - 1 };
    return { pieces: [[opening], later, this.starts.cutDirectory(kept)], count: kept.count };
  }
}

/** In types 1 and 2 a directory entry lies midway between the end of every 100th record and the start of the next. */
export class MidpointDirectory {
  constructor(
    private readonly data: SegmentData,
    private readonly entries: Region,
    private readonly starts: EpochTable,
    private readonly stops: EpochTable,
  ) {}

  *check(report: ReportFault): Job<void> {
    for (let entry = 0; entry < this.entries.words; entry++) {
      const next = (entry + 1) * DIRECTORY_STEP;
      const listed = this.data.at(this.entries.offset + entry);
      if (!(listed >= this.stops.at(next - 1) && listed <= this.starts.at(next))) {
        const problem = `directory entry ${entry + 1} is ${listed}, which is not between records ${next} and ${next + 1}`;
        report(this.data.corrupt(problem, this.entries.offset + entry));
      }
      if (entry % ITEMS_IN_STEP === 0) yield;
    }
  }

  cut({ first, count }: RecordRange): Piece {
    return Array.from({ length: directorySize(count, 'without-last') }, (_, entry) => {
      const next = first + (entry + 1) * DIRECTORY_STEP;
      return (this.stops.at(next - 1) + this.starts.at(next)) / 2;
    });
  }
}
