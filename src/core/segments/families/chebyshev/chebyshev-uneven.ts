import type { Interval } from '../../../base/intervals';
import type { Job } from '../../../base/job';
import { ChebyshevRecord } from './chebyshev-record';
import { GenericSegment } from '../../storage/generic-segment';
import type { Region } from '../../storage/layout';
import {
  type Fact,
  type Piece,
  type RecordRange,
  recordsFor,
  type ReportFault,
  type Seams,
  seamsBetweenRecords,
  type SegmentReader,
} from '../../reader';
import { MAX_RECORD_WORDS, type SegmentData } from '../../storage/segment-data';

const CONSTANTS = { terms: { name: 'coefficients in a series (degree + 1)' } };

/** SPK type 14 and PCK type 3: six Chebyshev series over intervals of any length. */
export class UnevenChebyshevReader implements SegmentReader {
  readonly recordCount: number;
  readonly held: Interval;
  private readonly container: GenericSegment<keyof typeof CONSTANTS>;
  private readonly record: ChebyshevRecord;

  constructor(private readonly data: SegmentData) {
    const recordOf = ({ terms }: { terms: number }): ChebyshevRecord =>
      new ChebyshevRecord(data, 6, data.whole(CONSTANTS.terms, terms, 1, MAX_RECORD_WORDS));
    this.container = new GenericSegment(data, CONSTANTS, (constants) => recordOf(constants).fields, 'start epoch');
    this.record = recordOf(this.container.constants);
    this.recordCount = this.container.references.count;
    this.held = [this.recordSpan(0)[0], this.recordSpan(this.recordCount - 1)[1]];
  }

  get seams(): Seams {
    return seamsBetweenRecords(this, (record, et, out) =>
      this.record.evaluate(this.container.packetOffset(record), et, out),
    );
  }

  regions(): Region[] {
    return this.container.regions();
  }

  cspiceProblem(): string | undefined {
    return this.record.cspiceProblem();
  }

  facts(): Fact[] {
    return [{ label: 'Interval length', value: 'each record has its own' }, ...this.record.facts()];
  }

  recordSpan(record: number): Interval {
    const offset = this.container.packetOffset(record);
    return [this.container.references.at(record), this.data.at(offset) + this.data.at(offset + 1)];
  }

  recordsAt(et: number): RecordRange {
    return { first: this.recordAt(et), count: 1 };
  }

  evaluate(et: number, out: Float64Array): void {
    this.record.evaluate(this.container.packetOffset(this.recordAt(et)), et, out);
  }

  check(report: ReportFault): Job<void> {
    return this.container.references.check(report);
  }

  cut(start: number, stop: number): Piece[] {
    return this.container.cut(recordsFor(this, start, stop));
  }

  private recordAt(et: number): number {
    return Math.max(0, this.container.references.countThrough(et) - 1);
  }
}
