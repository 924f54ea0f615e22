import type { Interval } from '../../../base/intervals';
import type { Job } from '../../../base/job';
import type { Segment } from '../../../containers/daf/summaries';
import { formatDuration } from '../../../time/duration';
import {
  directoryPart,
  directorySize,
  epochPart,
  type Epochs,
  EpochTable,
  EvenEpochs,
  spanOf,
} from '../../storage/epochs';
import { controlPart, type Field, recordPart, type Region } from '../../storage/layout';
import {
  copyRows,
  type Fact,
  type Piece,
  type RecordRange,
  recordsFor,
  type ReportFault,
  type SegmentReader,
} from '../../reader';
import { type Interpolation, sampleFields, SampleWindow } from './sample-window';
import type { SegmentData } from '../../storage/segment-data';

const COUNT = { count: { name: 'record count (N)' } };
const WINDOW = { windowLessOne: { name: 'window size − 1' }, ...COUNT };
const EVEN = { first: { name: 'first epoch', unit: 'ET' }, step: { name: 'step', unit: 's' }, ...WINDOW };
const PACKETS = { subtype: { name: 'subtype' }, window: { name: 'window size' }, ...COUNT };
const SUBTYPES: Interpolation[] = ['double-hermite', 'lagrange', 'hermite'];
const ANY_WINDOW = 2 ** 31 - 1;

/** Samples at discrete epochs, interpolated. The subclasses differ in how they store epochs and control values. */
abstract class DiscreteStatesReader<Times extends Epochs> implements SegmentReader {
  readonly recordCount: number;
  held: Interval;

  constructor(
    protected readonly layout: { records: Region },
    readonly epochs: Times,
    protected readonly window: SampleWindow,
  ) {
    this.recordCount = epochs.count;
    this.held = spanOf(epochs);
  }

  regions(): Region[] {
    return Object.values(this.layout);
  }

  cspiceProblem(): string | undefined {
    return this.window.cspiceProblem();
  }

  facts(): Fact[] {
    return this.window.facts();
  }

  recordSpan(record: number): Interval {
    return [this.epochs.at(record), this.epochs.at(record)];
  }

  recordsAt(et: number): RecordRange {
    return this.window.recordsAt(et);
  }

  evaluate(et: number, out: Float64Array): void {
    this.window.evaluate(et, out);
  }

  /** One more on each side, so that even the smallest window has epochs around it. */
  recordsToKeep(start: number, stop: number): RecordRange {
    return recordsFor(this, start, stop, 1);
  }

  cut(start: number, stop: number): Piece[] {
    const range = this.recordsToKeep(start, stop);
    return [copyRows(this.layout.records, range), ...this.cutTail(range)];
  }

  /** What follows the samples in a cut. */
  protected abstract cutTail(range: RecordRange): Piece[];
}

/** SPK types 8 and 12. */
export class EvenStatesReader extends DiscreteStatesReader<EvenEpochs> {
  private readonly windowLessOne: number;

  constructor(data: SegmentData, method: Interpolation) {
    const { first, step, windowLessOne, count } = data.read(EVEN);
    const epochs = new EvenEpochs(first, data.positive(EVEN.step, step), data.whole(EVEN.count, count));
    const layout = data.fill({
      records: recordPart(epochs.count, sampleFields(data, method), 'states'),
      controls: controlPart(EVEN),
    });
    const size = data.whole(EVEN.windowLessOne, windowLessOne, 0, ANY_WINDOW) + 1;
    super(layout, epochs, new SampleWindow(data, epochs, method, size, 'shift'));
    this.windowLessOne = windowLessOne;
  }

  override facts(): Fact[] {
    return [{ label: 'Step', value: formatDuration(this.epochs.step) }, ...super.facts()];
  }

  protected cutTail({ first, count }: RecordRange): Piece[] {
    return [[this.epochs.at(first), this.epochs.step, this.windowLessOne, count]];
  }
}

type ListedLayout = Record<'records' | 'epochs' | 'directory' | 'controls', Region>;

let lastListed: { key: unknown[]; layout: ListedLayout } | undefined;

/** A file of many short segments mostly repeats one layout, and making it is much of the cost of opening one. */
function listedLayout(
  data: SegmentData,
  method: Interpolation,
  controls: Record<string, Field>,
  count: number,
): ListedLayout {
  const key = [data.components, data.length, method, controls, count];
  if (lastListed?.key.every((part, i) => part === key[i])) return lastListed.layout;
  const layout = data.fill({
    records: recordPart(count, sampleFields(data, method), 'states'),
    epochs: epochPart(count),
    directory: directoryPart(directorySize(count, 'without-last')),
    controls: controlPart(controls),
  });
  lastListed = { key, layout };
  return layout;
}

/** Samples, their epochs, a directory, and control values that end with the count. */
class ListedStatesReader extends DiscreteStatesReader<EpochTable> {
  private readonly controls: Region;
  private controlValues: number[] | undefined = undefined;

  constructor(
    private readonly data: SegmentData,
    method: Interpolation,
    controls: Record<string, Field>,
    windowOf: (epochs: Epochs) => SampleWindow,
  ) {
    // The subclass has read the control values, so the last word is there.
    const count = data.whole(COUNT.count, data.at(data.length - 1));
    const layout = listedLayout(data, method, controls, count);
    const epochs = new EpochTable(data, layout.epochs, layout.directory, 'without-last');
    super(layout, epochs, windowOf(epochs));
    this.controls = layout.controls;
  }

  moveTo(segment: Segment): boolean {
    const { data, controls } = this;
    this.controlValues ??= Array.from({ length: controls.words }, (_, i) => data.at(controls.offset + i));
    if (!data.moveTo(segment, this.controlValues)) return false;
    this.epochs.forget();
    this.window.forget();
    this.held = spanOf(this.epochs);
    return true;
  }

  check(report: ReportFault): Job<void> {
    return this.epochs.check(report);
  }

  protected cutTail(range: RecordRange): Piece[] {
    return [...this.epochs.cut(range), { offset: this.controls.offset, count: this.controls.words - 1 }, [range.count]];
  }
}

/** SPK types 9 and 13. */
export class UnevenStatesReader extends ListedStatesReader {
  constructor(data: SegmentData, method: Interpolation) {
    const size = data.whole(WINDOW.windowLessOne, data.read(WINDOW).windowLessOne, 0, ANY_WINDOW) + 1;
    super(data, method, WINDOW, (epochs) => new SampleWindow(data, epochs, method, size, 'shift'));
  }
}

/** SPK type 18, and each mini-segment of type 19. */
export class PacketsReader extends ListedStatesReader {
  private readonly subtype: number;

  constructor(data: SegmentData, lastSubtype: 1 | 2) {
    const { subtype, window } = data.read(PACKETS);
    const method = SUBTYPES[data.whole(PACKETS.subtype, subtype, 0, lastSubtype)];
    const size = data.whole(PACKETS.window, window, 2, ANY_WINDOW);
    if (size % 2 === 1) throw data.corrupt(`its window size is ${size}, and must be even`);
    super(data, method, PACKETS, (epochs) => new SampleWindow(data, epochs, method, size, 'shrink'));
    this.subtype = subtype;
  }

  override facts(): Fact[] {
    return [{ label: 'Subtype', value: String(this.subtype) }, ...super.facts()];
  }
}
