import { clamp } from '../../../base/numbers';
import { attempt, KernelError } from '../../../base/errors';
import type { Interval } from '../../../base/intervals';
import { formatCount } from '../../../base/format';
import type { Job } from '../../../base/job';
import { PacketsReader } from './discrete-states';
import { directoryPart, directorySize, type Epochs, EpochTable } from '../../storage/epochs';
import { controlPart, layOut, type Part, type Region } from '../../storage/layout';
import {
  type DataIntervals,
  type Fact,
  type Piece,
  pieceWords,
  type RecordRange,
  type ReportFault,
  roundingSlack,
  type Seams,
  type SegmentReader,
} from '../../reader';
import type { SegmentData } from '../../storage/segment-data';
import { firstIndexWhere } from '../../../base/search';

const CONTROLS = {
  selectLast: { name: 'select-last flag' },
  count: { name: 'interval count (N)' },
};

/** A reader of one mini-segment. `held` runs from its first packet to its last. */
interface MiniSegment extends SegmentReader {
  readonly epochs: Epochs;
  check(report: ReportFault): Job<void>;
  recordsToKeep(start: number, stop: number): RecordRange;
}

/** What SPK type 19 and CK type 6 share: a mini-segment for each interval. Their packets are numbered throughout. */
export abstract class MiniSegments implements SegmentReader {
  abstract readonly held: Interval;
  declare readonly intervals?: DataIntervals;
  protected readonly miniCount: number;
  protected readonly selectLast: boolean;
  private readonly tail: Record<'body' | 'bounds' | 'directory' | 'pointers' | 'controls', Region>;
  protected readonly bounds: EpochTable;
  /** The number of each mini-segment's first record, as far as it has been needed. */
  private readonly firstRecords = [0];
  private current?: { index: number; reader: MiniSegment };
  private allRegions?: Region[];

  constructor(
    private readonly data: SegmentData,
    private readonly open: (part: SegmentData) => MiniSegment,
  ) {
    const { selectLast, count } = data.read(CONTROLS);
    this.miniCount = data.whole(CONTROLS.count, count);
    this.selectLast = data.whole(CONTROLS.selectLast, selectLast, -1, 1) === 1;
    const tail: Record<'bounds' | 'directory' | 'pointers' | 'controls', Part> = {
      bounds: { name: 'interval bounds', fields: [{ name: 'bound', unit: data.timeUnit }], rows: count + 1 },
      directory: directoryPart(directorySize(count + 1, 'without-last'), data.timeUnit),
      pointers: { name: 'mini-segment pointers', fields: [{ name: 'pointer' }], rows: count + 1 },
      controls: controlPart(CONTROLS),
    };
    const { controls } = layOut(tail);
    const bodyWords = Math.max(0, data.length - controls.offset - controls.words);
    this.tail = data.fill({ body: { name: 'mini-segments', fields: [{ name: 'word' }], rows: bodyWords }, ...tail });
    if (this.pointer(0) !== 0 || this.pointer(count) !== bodyWords) {
      throw data.corrupt(
        `its pointers do not span its ${formatCount(bodyWords)} words of mini-segments`,
        this.tail.pointers.offset,
      );
    }
    this.bounds = new EpochTable(data, this.tail.bounds, this.tail.directory, 'without-last');
  }

  get recordCount(): number {
    return this.firstRecord(this.miniCount);
  }

  get seams(): Seams {
    return {
      count: this.miniCount - 1,
      measure: (index, before, after) => {
        const et = this.bounds.at(index + 1);
        if (this.intervals && this.mini(index).held[1] < et) return NaN;
        this.evaluateIn(index, et, before);
        this.evaluateIn(index + 1, et, after);
        return et;
      },
    };
  }

  regions(): Region[] {
    const inner = (index: number): Region[] =>
      this.mini(index)
        .regions()
        .map((region) => ({
          ...region,
          offset: region.offset + this.pointer(index),
          firstRecord: this.firstRecord(index),
          scope: `mini-segment ${index + 1}`,
        }));
    const { bounds, directory, pointers, controls } = this.tail;
    this.allRegions ??= [
      ...Array.from({ length: this.miniCount }, (_, i) => inner(i)).flat(),
      bounds,
      directory,
      pointers,
      controls,
    ];
    return this.allRegions;
  }

  cspiceProblem(record: number): string | undefined {
    return this.mini(this.miniOfRecord(record)).cspiceProblem?.(0);
  }

  facts(record = 0): Fact[] {
    const index = this.miniOfRecord(record);
    return [
      { label: 'Mini-segments', value: formatCount(this.miniCount) },
      { label: 'A shared bound belongs to', value: this.selectLast ? 'the later interval' : 'the earlier interval' },
      ...this.mini(index)
        .facts()
        .map(({ label, value }) => ({ label: `${label} (mini-segment ${index + 1})`, value })),
    ];
  }

  recordSpan(record: number): Interval {
    const index = this.miniOfRecord(record);
    return this.mini(index).recordSpan(record - this.firstRecord(index));
  }

  recordsAt(et: number): RecordRange {
    const index = this.miniAt(et);
    const { first, count } = this.mini(index).recordsAt(et);
    return { first: this.firstRecord(index) + first, count };
  }

  evaluate(et: number, out: Float64Array): void {
    this.evaluateIn(this.miniAt(et), et, out);
  }

  *check(report: ReportFault): Job<void> {
    yield* this.bounds.check(report);
    for (let index = 0; index < this.miniCount; index++) {
      const mini = attempt(() => this.mini(index));
      if (mini instanceof KernelError) report(mini);
      else yield* mini.check(report);
      if (index % 64 === 63) yield;
    }
  }

  cut(start: number, stop: number): Piece[] {
    const first = this.miniAt(start);
    const count = this.miniAt(stop) - first + 1;
    const pieces: Piece[] = [];
    const bounds = [];
    const pointers = [1];
    for (let index = first; index < first + count; index++) {
      const mini = this.mini(index);
      const base = this.pointer(index);
      const inner = mini.cut(index === first ? start : mini.held[0], index === first + count - 1 ? stop : mini.held[1]);
      for (const piece of inner) pieces.push(Array.isArray(piece) ? piece : { ...piece, offset: base + piece.offset });
      pointers.push(inner.reduce((sum, piece) => sum + pieceWords(piece), pointers[index - first]));
      bounds.push(this.bounds.at(index));
    }
    bounds.push(this.bounds.at(first + count));

    // The outer bounds move in to the epochs that are left.
    const [opening, closing] = [this.mini(first), this.mini(first + count - 1)];
    const last = closing.recordsToKeep(stop, stop);
    bounds[0] = Math.max(bounds[0], opening.epochs.at(opening.recordsToKeep(start, start).first));
    bounds[count] = Math.min(bounds[count], closing.epochs.at(last.first + last.count - 1));
    return [
      ...pieces,
      bounds,
      this.bounds.cutDirectory({ first, count: count + 1 }),
      pointers,
      { offset: this.tail.controls.offset, count: 1 },
      [count],
    ];
  }

  /** The offset at which a mini-segment starts. */
  private pointer(index: number): number {
    const { pointers, body } = this.tail;
    return this.data.whole(pointers.fields[0], this.data.at(pointers.offset + index), 1, body.words + 1) - 1;
  }

  protected mini(index: number): MiniSegment {
    if (this.current?.index !== index) {
      const offset = this.pointer(index);
      this.current = { index, reader: this.open(this.data.slice(offset, this.pointer(index + 1) - offset)) };
    }
    return this.current.reader;
  }

  protected miniAt(et: number): number {
    const passed = this.selectLast ? this.bounds.countThrough(et) : this.bounds.countBefore(et);
    return clamp(passed - 1, 0, this.miniCount - 1);
  }

  private evaluateIn(index: number, et: number, out: Float64Array): void {
    const mini = this.mini(index);
    const slack = roundingSlack(et);
    if (!(et >= mini.held[0] - slack && et <= mini.held[1] + slack)) {
      const problem = `mini-segment ${index + 1} holds ${this.data.timeText(mini.held[0])} to ${mini.held[1]}, but its interval includes ${this.data.timeText(et)}`;
      throw this.data.corrupt(problem, this.tail.bounds.offset + index);
    }
    mini.evaluate(et, out);
  }

  private firstRecord(index: number): number {
    const { firstRecords, data } = this;
    while (firstRecords.length <= index) {
      const end = this.pointer(firstRecords.length);
      const count = data.whole(
        { name: 'packet count' },
        end > 0 ? data.at(end - 1) : 0,
        1,
        end - this.pointer(firstRecords.length - 1),
      );
      firstRecords.push(firstRecords[firstRecords.length - 1] + count);
    }
    return firstRecords[index];
  }

  private miniOfRecord(record: number): number {
    return firstIndexWhere(1, this.miniCount, (index) => this.firstRecord(index) > record) - 1;
  }
}

/** SPK type 19, whose mini-segments are like type 18. */
export class MiniSegmentsReader extends MiniSegments {
  readonly held: Interval;

  constructor(data: SegmentData) {
    super(data, (part) => new PacketsReader(part, 2));
    this.held = [this.bounds.at(0), this.bounds.at(this.miniCount)];
  }
}
