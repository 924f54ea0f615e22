import { cspiceDegreeProblem } from '../../cspice-limits';
import { clamp } from '../../../base/numbers';
import type { Interval } from '../../../base/intervals';
import { chebyshev, integrateChebyshev } from '../../../math/chebyshev';
import { formatDuration } from '../../../time/duration';
import { DAY_SECONDS, J2000_JULIAN_DATE } from '../../../base/units';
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
} from '../../reader';
import { MAX_RECORD_WORDS, type SegmentData } from '../../storage/segment-data';

const CONTROLS = {
  scale: { name: 'unit of the values (DSCALE)' },
  timeScale: { name: 'unit of time (TSCALE)', unit: 's' },
  firstDay: { name: 'Julian date of the first record (INITJD)', unit: 'd' },
  firstFraction: { name: 'fraction of that date (INITFR)', unit: 'd' },
  days: { name: 'interval length (INTLEN)', unit: 'd' },
  recordSize: { name: 'record size (RSIZE)', unit: 'words' },
  count: { name: 'record count (N)' },
};

/** SPK and PCK type 20: Chebyshev series of the rates, integrated from the values at each midpoint. */
export class ChebyshevRatesReader implements SegmentReader {
  readonly recordCount: number;
  readonly held: Interval;
  private readonly controls: Record<keyof typeof CONTROLS, number>;
  private readonly terms: number;
  private readonly layout: Record<'records' | 'controls', Region>;
  private readonly words: Float64Array;
  private readonly integrals: Float64Array;
  private loaded = -1;

  constructor(private readonly data: SegmentData) {
    const controls = (this.controls = data.read(CONTROLS));
    this.recordCount = data.whole(CONTROLS.count, controls.count);
    for (const key of ['scale', 'timeScale', 'days'] as const) data.positive(CONTROLS[key], controls[key]);
    this.terms = data.whole(CONTROLS.recordSize, controls.recordSize, 6, MAX_RECORD_WORDS) / 3 - 1;
    if (!Number.isInteger(this.terms))
      throw data.corrupt(`its record size, ${controls.recordSize}, does not divide into 3 series`);
    const { names } = data.components;
    const fields = [0, 1, 2].flatMap((axis) => [
      { name: `${names[3 + axis]} coefficient`, unit: 'DSCALE/TSCALE', count: this.terms, from: 0 },
      { name: `${names[axis]} at the midpoint`, unit: 'DSCALE' },
    ]);
    this.layout = data.fill({ records: recordPart(this.recordCount, fields), controls: controlPart(CONTROLS) });
    this.words = new Float64Array(controls.recordSize);
    this.integrals = new Float64Array(controls.recordSize);
    this.held = [this.recordStart(0), this.recordStart(this.recordCount)];
  }

  get seams(): Seams {
    return seamsBetweenRecords(this, (record, et, out) => this.evaluateRecord(record, et, out));
  }

  regions(): Region[] {
    return Object.values(this.layout);
  }

  cspiceProblem(): string | undefined {
    return cspiceDegreeProblem(this.data.segment, this.terms - 1);
  }

  facts(): Fact[] {
    const { days, scale, timeScale } = this.controls;
    return [
      { label: 'Interval length', value: formatDuration(days * DAY_SECONDS) },
      { label: 'Degree', value: `${this.terms - 1}, of the rates` },
      { label: 'Units', value: `${scale} ${this.data.components.unit} and ${timeScale} s` },
    ];
  }

  recordSpan(record: number): Interval {
    return [this.recordStart(record), this.recordStart(record + 1)];
  }

  recordsAt(et: number): RecordRange {
    return { first: this.recordAt(et), count: 1 };
  }

  evaluate(et: number, out: Float64Array): void {
    this.evaluateRecord(this.recordAt(et), et, out);
  }

  cut(start: number, stop: number): Piece[] {
    const { scale, timeScale, firstDay, firstFraction, days, recordSize } = this.controls;
    const range = recordsFor(this, start, stop);
    const day = firstDay + range.first * days;
    // What the large number cannot hold of the shift goes into the small one.
    const fraction = firstFraction + (range.first * days - (day - firstDay));
    return [copyRows(this.layout.records, range), [scale, timeScale, day, fraction, days, recordSize, range.count]];
  }

  private recordStart(record: number): number {
    const { firstDay, firstFraction, days } = this.controls;
    return (firstDay - J2000_JULIAN_DATE + record * days) * DAY_SECONDS + firstFraction * DAY_SECONDS;
  }

  private recordAt(et: number): number {
    return clamp(Math.floor((et - this.held[0]) / (this.controls.days * DAY_SECONDS)) | 0, 0, this.recordCount - 1);
  }

  private evaluateRecord(record: number, et: number, out: Float64Array): void {
    const { words, integrals, terms } = this;
    if (record !== this.loaded) {
      this.loaded = -1;
      this.data.copy(record * words.length, words.length, words);
      for (let at = 0; at < words.length; at += terms + 1) integrateChebyshev(words, at, terms, integrals, at);
      this.loaded = record;
    }
    const { scale, timeScale, days } = this.controls;
    const radius = (days * DAY_SECONDS) / 2;
    const x = (et - (this.recordStart(record) + radius)) / radius;
    for (let axis = 0; axis < 3; axis++) {
      const at = axis * (terms + 1);
      out[axis] = scale * (words[at + terms] + (radius / timeScale) * chebyshev(integrals, at, terms + 1, x));
      out[3 + axis] = (scale / timeScale) * chebyshev(words, at, terms, x);
    }
  }
}
