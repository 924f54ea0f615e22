import { CSPICE_MAX_DIFFERENCES, overCspiceBound } from '../../cspice-limits';
import type { Interval } from '../../../base/intervals';
import type { Job } from '../../../base/job';
import { directoryPart, directorySize, epochPart, EpochTable } from '../../storage/epochs';
import { controlPart, type Field, recordPart, type Region } from '../../storage/layout';
import {
  copyRows,
  type Fact,
  type Piece,
  type RecordRange,
  recordsFor,
  type ReportFault,
  type Seams,
  seamsBetweenRecords,
  type SegmentReader,
} from '../../reader';
import type { SegmentData } from '../../storage/segment-data';

const FIXED = { count: { name: 'record count (N)' } };
const SIZED = { size: { name: 'difference table size (M)' }, ...FIXED };
const FIXED_SIZE = 15;
const MAX_SIZE = 100;
const AXES = ['x', 'y', 'z'];

const recordFields = (size: number): Field[] => [
  { name: 'reference epoch (TL)', unit: 'ET' },
  { name: 'step size G', unit: 's', count: size },
  ...AXES.flatMap((axis) => [
    { name: axis, unit: 'km' },
    { name: `v${axis}`, unit: 'km/s' },
  ]),
  ...AXES.map((axis) => ({ name: `${axis} difference DT`, unit: 'km/s²', count: size })),
  { name: 'highest order + 1 (KQMAX1)' },
  ...AXES.map((axis) => ({ name: `${axis} order (KQ)` })),
];

/** SPK types 1 and 21: the modified divided differences of a numerical integrator. */
export class DifferenceLinesReader implements SegmentReader {
  readonly recordCount: number;
  readonly held: Interval;
  private readonly size: number;
  private readonly layout: Record<'records' | 'epochs' | 'directory' | 'controls', Region>;
  private readonly finalEpochs: EpochTable;
  /** The loaded record's position as a power series in t − TL, with x, y and z side by side. */
  private readonly powers: Float64Array;
  /** Work space for loading: the record as stored, and one polynomial φⱼ. */
  private readonly words: Float64Array;
  private readonly basis: Float64Array;
  private terms = 0;
  private reference = 0;
  private loaded = -1;

  constructor(
    private readonly data: SegmentData,
    private readonly statesSize: boolean,
  ) {
    const controls = statesSize ? data.read(SIZED) : { size: FIXED_SIZE, ...data.read(FIXED) };
    const size = (this.size = data.whole(SIZED.size, controls.size, 1, MAX_SIZE));
    const count = (this.recordCount = data.whole(FIXED.count, controls.count));
    this.layout = data.fill({
      records: recordPart(count, recordFields(size)),
      epochs: epochPart(count, 'final epoch'),
      directory: directoryPart(directorySize(count, 'with-last')),
      controls: controlPart(statesSize ? SIZED : FIXED),
    });
    this.finalEpochs = new EpochTable(data, this.layout.epochs, this.layout.directory, 'with-last');
    this.powers = new Float64Array(3 * (size + 2));
    this.words = new Float64Array(this.layout.records.stride);
    this.basis = new Float64Array(size + 1);
    // Nothing but the summary says where the first record starts.
    this.held = [-Infinity, this.finalEpochs.at(count - 1)];
  }

  get seams(): Seams {
    return seamsBetweenRecords(this, (record, et, out) => this.evaluateRecord(record, et, out));
  }

  regions(): Region[] {
    return Object.values(this.layout);
  }

  cspiceProblem(record: number): string | undefined {
    const { size, data } = this;
    if (size > CSPICE_MAX_DIFFERENCES) return overCspiceBound('a difference table size', size, CSPICE_MAX_DIFFERENCES);
    // Only CSPICE uses this word, to size its loops.
    const order = data.at(record * this.layout.records.stride + 4 * size + 7);
    const max = this.statesSize ? size + 2 : size;
    if (order >= 2 && order <= max) return undefined;
    return `a KQMAX1 of ${order} in record ${record + 1}, and CSPICE takes 2 to ${max}`;
  }

  facts(): Fact[] {
    return [{ label: 'Differences for each axis', value: `up to ${this.size}` }];
  }

  recordSpan(record: number): Interval {
    const stop = this.finalEpochs.at(record);
    return [record > 0 ? this.finalEpochs.at(record - 1) : Math.min(stop, this.data.segment.start), stop];
  }

  recordsAt(et: number): RecordRange {
    return { first: this.recordAt(et), count: 1 };
  }

  evaluate(et: number, out: Float64Array): void {
    this.evaluateRecord(this.recordAt(et), et, out);
  }

  check(report: ReportFault): Job<void> {
    return this.finalEpochs.check(report);
  }

  cut(start: number, stop: number): Piece[] {
    const range = recordsFor(this, start, stop);
    const controls = this.statesSize ? [this.size, range.count] : [range.count];
    return [copyRows(this.layout.records, range), ...this.finalEpochs.cut(range), controls];
  }

  private recordAt(et: number): number {
    return Math.min(this.finalEpochs.countBefore(et), this.recordCount - 1);
  }

  private evaluateRecord(record: number, et: number, out: Float64Array): void {
    if (record !== this.loaded) this.load(record);
    const { powers } = this;
    const elapsed = et - this.reference;
    for (let axis = 0; axis < 3; axis++) {
      let value = 0;
      let rate = 0;
      for (let at = 3 * (this.terms - 1) + axis; at >= 0; at -= 3) {
        rate = rate * elapsed + value;
        value = value * elapsed + powers[at];
      }
      out[axis] = value;
      out[3 + axis] = rate;
    }
  }

  /** Acceleration is Σ DTⱼ·φⱼ with φ₁ = 1 and φⱼ₊₁ = φⱼ·(δ + Gⱼ₋₁)/Gⱼ. Expands it in δ, and integrates twice. */
  private load(record: number): void {
    const { size, powers, words, basis, data } = this;
    const { stride, fields } = this.layout.records;
    const [steps, state, table, orders] = [0, size + 1, size + 7, 4 * size + 8];
    this.loaded = -1;
    data.copy(record * stride, stride, words);
    let order = 0;
    for (let axis = 0; axis < 3; axis++) {
      order = Math.max(order, data.whole(fields[fields.length - 3 + axis], words[orders + axis], 0, size));
    }

    powers.fill(0);
    basis.fill(0, 0, order + 1);
    basis[0] = 1;
    for (let j = 0; j < order; j++) {
      if (j > 0) {
        const [previous, step] = [j > 1 ? words[steps + j - 1] : 0, words[steps + j]];
        if (step === 0 || !Number.isFinite(step))
          throw data.corrupt(`step size ${j} of record ${record + 1} is ${step}`, record * stride + j);
        for (let k = j; k >= 0; k--) basis[k] = (basis[k] * previous + (k > 0 ? basis[k - 1] : 0)) / step;
      }
      for (let axis = 0; axis < 3; axis++) {
        if (j >= words[orders + axis]) continue;
        const difference = words[table + axis * size + j];
        for (let k = 0; k <= j; k++) powers[3 * (k + 2) + axis] += difference * basis[k];
      }
    }
    for (let axis = 0; axis < 3; axis++) {
      powers[axis] = words[state + 2 * axis];
      powers[3 + axis] = words[state + 2 * axis + 1];
      for (let k = 2; k < order + 2; k++) powers[3 * k + axis] /= k * (k - 1);
    }
    this.terms = order + 2;
    this.reference = words[0];
    this.loaded = record;
  }
}
