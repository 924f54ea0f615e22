// CK type 4, as NAIF's CK Required Reading specifies it: a Chebyshev series for each component, in packets of any size.
import type { Interval } from '../../../base/intervals';
import type { Job } from '../../../base/job';
import { spacingAt } from '../../../base/numbers';
import { chebyshev, chebyshevWithRate } from '../../../math/chebyshev';
import {
  type DataIntervals,
  type Fact,
  type Piece,
  type RecordRange,
  recordsFor,
  type ReportFault,
  type Seams,
  seamsBetweenRecords,
  type SegmentReader,
} from '../../reader';
import type { Field, Region } from '../../storage/layout';
import type { SegmentData } from '../../storage/segment-data';
import { VariablePackets } from '../../storage/variable-packets';
import { ANGULAR_VELOCITY, ANY_TIME, normalize, QUATERNION, setRateFromDerivative } from './values';

const COMPONENTS = [...QUATERNION, ...ANGULAR_VELOCITY];
const HEAD: Field[] = [
  { name: 'midpoint', unit: 'ticks' },
  { name: 'radius (ticks)' },
  { name: 'coefficient counts, packed' },
];
/** The seven counts are the digits of one number in this base, the first count lowest. */
const COUNT_BASE = 128;
const RECORDS_IN_STEP = 256;

/** A bound that is worked out from a midpoint and a radius misses the one that was meant by about this. */
const isSameTime = (a: number, b: number): boolean => Math.abs(a - b) <= 2 * spacingAt(a);

export class ChebyshevPointingReader implements SegmentReader {
  readonly held = ANY_TIME;
  readonly recordCount: number;
  readonly intervals: DataIntervals;
  private readonly packets: VariablePackets;
  private packet = new Float64Array(0);
  private counts: number[] = [];
  private readonly sums = new Float64Array(6);
  private readonly derivative = new Float64Array(4);
  private loaded = -1;

  constructor(private readonly data: SegmentData) {
    const packets = (this.packets = new VariablePackets(data, HEAD.length));
    this.recordCount = packets.references.count;
    this.intervals = {
      count: this.recordCount,
      startOf: (index) => this.recordSpan(index)[0],
      stopOf: (index) => this.recordSpan(index)[1],
      indexAt: (ticks) => packets.references.countThrough(ticks) - 1,
    };
  }

  get seams(): Seams {
    return seamsBetweenRecords(this, (record, ticks, out) => this.evaluateRecord(record, ticks, out));
  }

  regions(): Region[] {
    return this.packets.regions((record) => [
      ...HEAD,
      ...this.countsOf(record).map((count, i) => ({ name: `${COMPONENTS[i].name} coefficient`, count, from: 0 })),
    ]);
  }

  facts(record = 0): Fact[] {
    const degrees = this.countsOf(record).map((count) => (count > 0 ? count - 1 : 'none'));
    return [
      { label: `Degrees of the quaternion (record ${record + 1})`, value: degrees.slice(0, 4).join(', ') },
      { label: `Degrees of the angular velocity (record ${record + 1})`, value: degrees.slice(4).join(', ') },
    ];
  }

  recordSpan(record: number): Interval {
    const { references } = this.packets;
    const offset = this.packets.offsetOf(record);
    const [middle, radius] = [this.data.at(offset), this.data.at(offset + 1)];
    const [start, stop] = [middle - radius, middle + radius];
    const own = references.at(record);
    const next = record + 1 < this.recordCount ? references.at(record + 1) : (this.data.segment.ticks?.[1] ?? NaN);
    return [isSameTime(own, start) ? own : Math.max(own, start), isSameTime(next, stop) ? next : stop];
  }

  recordsAt(ticks: number): RecordRange {
    return { first: Math.max(0, this.intervals.indexAt(ticks)), count: 1 };
  }

  evaluate(ticks: number, out: Float64Array): void {
    this.evaluateRecord(Math.max(0, this.intervals.indexAt(ticks)), ticks, out);
  }

  *check(report: ReportFault): Job<void> {
    const { references } = this.packets;
    yield* references.check(report);
    for (let record = 0; record < this.recordCount; record++) {
      const [start, stop] = this.recordSpan(record);
      const next = record + 1 < this.recordCount ? references.at(record + 1) : Infinity;
      if (!(start <= stop && start <= next)) {
        const problem = `the midpoint and radius of record ${record + 1} put it away from tick ${references.at(record)}, where it is listed`;
        report(this.data.corrupt(problem, this.packets.offsetOf(record)));
      }
      if (record % RECORDS_IN_STEP === 0) yield;
    }
  }

  cut(start: number, stop: number): Piece[] {
    return this.packets.cut(recordsFor(this, start, stop));
  }

  private evaluateRecord(record: number, ticks: number, out: Float64Array): void {
    if (record !== this.loaded) this.load(record);
    const { packet, counts, sums, derivative } = this;
    const x = (ticks - packet[0]) / packet[1];
    if (this.data.segment.hasRates) {
      for (let i = 0, first = HEAD.length; i < 7; first += counts[i++]) {
        out[i] = counts[i] > 0 ? chebyshev(packet, first, counts[i], x) : 0;
      }
    } else {
      for (let i = 0, first = HEAD.length; i < 4; first += counts[i++]) {
        if (counts[i] > 0) chebyshevWithRate(packet, first, counts[i], 0, x, packet[1], sums);
        else sums.fill(0);
        out[i] = sums[0];
        derivative[i] = sums[3];
      }
      setRateFromDerivative(out, derivative[0], derivative[1], derivative[2], derivative[3]);
    }
    normalize(out);
  }

  private countsOf(record: number): number[] {
    const at = this.packets.offsetOf(record) + 2;
    const packed = this.data.at(at);
    const counts = COMPONENTS.map((_, i) => Math.floor(packed / COUNT_BASE ** i) % COUNT_BASE);
    const terms = this.packets.sizeOf(record) - HEAD.length;
    if (packed >= 0 && counts.reduce((sum, count) => sum + count) === terms) return counts;
    throw this.data.corrupt(`record ${record + 1} has ${terms} coefficients, which its counts do not add up to`, at);
  }

  private load(record: number): void {
    this.loaded = -1;
    const [offset, size] = [this.packets.offsetOf(record), this.packets.sizeOf(record)];
    this.counts = this.countsOf(record);
    if (this.packet.length < size) this.packet = new Float64Array(size);
    this.data.copy(offset, size, this.packet);
    if (!(this.packet[1] > 0)) {
      throw this.data.corrupt(`the radius of record ${record + 1} is ${this.packet[1]}`, offset + 1);
    }
    this.loaded = record;
  }
}
