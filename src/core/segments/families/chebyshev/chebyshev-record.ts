import { cspiceDegreeProblem } from '../../cspice-limits';
import { chebyshev, chebyshevWithRate } from '../../../math/chebyshev';
import type { Field } from '../../storage/layout';
import { stateFields } from '../../components';
import { type Fact, roundingSlack } from '../../reader';
import type { SegmentData } from '../../storage/segment-data';

/** Three series whose derivatives give the rates, or six with the rates apart. */
export type SeriesCount = 3 | 6;

/** How far from its midpoint a record may be evaluated. NaN if its radius is none. */
export const reachOfRecord = (midpoint: number, radius: number): number =>
  radius > 0 && radius < Infinity ? radius * (1 + 1e-6) + roundingSlack(midpoint) : NaN;

/** The record of types 2, 3 and 14: midpoint, radius and the terms of each series. It keeps the last one read. */
export class ChebyshevRecord {
  readonly fields: Field[];
  private readonly words: Float64Array;
  private loadedOffset = -1;
  private reach = 0;

  constructor(
    private readonly data: SegmentData,
    private readonly series: SeriesCount,
    private readonly terms: number,
  ) {
    const coefficients = stateFields(data.components)
      .slice(0, series)
      .map(({ name, unit }) => ({ name: `${name} coefficient`, unit, count: terms, from: 0 }));
    this.fields = [{ name: 'midpoint', unit: 'ET' }, { name: 'radius', unit: 's' }, ...coefficients];
    this.words = new Float64Array(2 + series * terms);
  }

  cspiceProblem(): string | undefined {
    return cspiceDegreeProblem(this.data.segment, this.terms - 1);
  }

  facts(): Fact[] {
    const rates = this.series === 3 ? 'derivative of the series' : 'separate series';
    return [
      { label: 'Degree', value: String(this.terms - 1) },
      { label: 'Rates', value: rates },
    ];
  }

  evaluate(offset: number, et: number, out: Float64Array): void {
    if (offset !== this.loadedOffset) this.load(offset);
    const { words, terms } = this;
    const fromMidpoint = et - words[0];
    if (!(Math.abs(fromMidpoint) <= this.reach)) this.reject(offset, et);
    const x = fromMidpoint / words[1];
    if (this.series === 3) chebyshevWithRate(words, 2, terms, terms, x, words[1], out);
    else for (let i = 0; i < 6; i++) out[i] = chebyshev(words, 2 + i * terms, terms, x);
  }

  private load(offset: number): void {
    const { words } = this;
    this.loadedOffset = -1;
    this.data.copy(offset, words.length, words);
    this.loadedOffset = offset;
    this.reach = reachOfRecord(words[0], words[1]);
  }

  private reject(offset: number, et: number): never {
    const [midpoint, radius] = this.words;
    throw this.data.corrupt(
      `the record for ET ${et} has midpoint ${midpoint} and radius ${radius}, which do not reach it`,
      offset,
    );
  }
}
