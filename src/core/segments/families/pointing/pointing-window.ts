// The interpolation of CK types 5 and 6.
import { VectorPolynomial } from '../../../math/interpolation';
import type { Fact, RecordRange } from '../../reader';
import type { Epochs } from '../../storage/epochs';
import type { Field } from '../../storage/layout';
import type { SegmentData } from '../../storage/segment-data';
import { MAX_WINDOW } from '../sampled/sample-window';
import { ANGULAR_VELOCITY, normalize, QUATERNION, setRateFromDerivative } from './values';

interface Subtype {
  fields: readonly Field[];
  /** Whether each value comes with its derivative. */
  isHermite: boolean;
  /** The word of a packet at which the angular velocity starts, if it is stored. */
  velocityAt?: number;
}

const derivativesOf = (fields: readonly Field[], unit: string): Field[] =>
  fields.map(({ name }) => ({ name: `d${name}/dt`, unit }));

const WITH_DERIVATIVE = [...QUATERNION, ...derivativesOf(QUATERNION, '1/s')];

export const SUBTYPES: readonly Subtype[] = [
  { fields: WITH_DERIVATIVE, isHermite: true },
  { fields: QUATERNION, isHermite: false },
  {
    fields: [...WITH_DERIVATIVE, ...ANGULAR_VELOCITY, ...derivativesOf(ANGULAR_VELOCITY, 'rad/s²')],
    isHermite: true,
    velocityAt: 8,
  },
  { fields: [...QUATERNION, ...ANGULAR_VELOCITY], isHermite: false, velocityAt: 4 },
];

/** A sample as `VectorPolynomial` takes it: three values, then their rates. */
const SAMPLE_WORDS = 6;

/** Polynomials through some packets, which lie at the start of `data`. It keeps the last fit. */
export class PointingWindow {
  private readonly subtype: Subtype;
  /** Of q0, of q1 to q3, and of the angular velocity. */
  private polynomials: VectorPolynomial[] = [];
  private packets = new Float64Array(0);
  private samples = new Float64Array(0);
  private times = new Float64Array(0);
  /** The packets of the window, in the order of fitting. */
  private readonly order: number[] = [];
  private readonly sums = new Float64Array(SAMPLE_WORDS);
  /** The fit serves strictly between these. */
  private after = NaN;
  private before = NaN;

  constructor(
    private readonly data: SegmentData,
    private readonly epochs: Epochs,
    private readonly code: number,
    readonly size: number,
    private readonly secondsPerTick: number,
  ) {
    this.subtype = SUBTYPES[code];
    if (size % 2 === 1) throw data.corrupt(`its window size is ${size}, and must be even`);
    if (Math.min(size, epochs.count) > MAX_WINDOW) {
      throw data.corrupt(`its window has ${size} packets, and at most ${MAX_WINDOW} make sense`);
    }
  }

  facts(): Fact[] {
    const { isHermite, velocityAt } = this.subtype;
    const what = velocityAt ? 'the quaternion and on the angular velocity apart' : 'the quaternion';
    return [
      { label: 'Subtype', value: String(this.code) },
      { label: 'Interpolation', value: `${isHermite ? 'Hermite' : 'Lagrange'}, on ${what}` },
      { label: 'Window size', value: String(this.size) },
      { label: 'Degree', value: String((isHermite ? 2 : 1) * this.size - 1) },
    ];
  }

  serves(ticks: number): boolean {
    return ticks > this.after && ticks < this.before;
  }

  /** Fits the window for a time that lies in the step after packet `step`. */
  fit(range: RecordRange, step: number, ticks: number): void {
    const { epochs } = this;
    this.after = this.before = NaN;
    if (this.polynomials.length === 0) this.allocate();
    this.readPackets(range);
    this.orderOutward(range, step);
    this.fitPart(0, 0, 1, 4);
    this.fitPart(1, 1, 3, 4);
    if (this.subtype.velocityAt) this.fitPart(2, this.subtype.velocityAt, 3, 3);
    // On a packet's own time the step may be a gap, and the window then serves that time alone.
    if (step + 1 < epochs.count && ticks > epochs.at(step) && ticks < epochs.at(step + 1)) {
      this.after = epochs.at(step);
      this.before = epochs.at(step + 1);
    }
  }

  evaluate(ticks: number, out: Float64Array): void {
    const { polynomials, sums } = this;
    const { hasRates } = this.data.segment;
    polynomials[0].evaluate(ticks, sums);
    out[0] = sums[0];
    const scalarRate = sums[3];
    polynomials[1].evaluate(ticks, sums);
    for (let i = 0; i < 3; i++) out[1 + i] = sums[i];
    if (hasRates && this.subtype.velocityAt) {
      polynomials[2].evaluate(ticks, sums);
      for (let i = 0; i < 3; i++) out[4 + i] = sums[i];
    } else {
      setRateFromDerivative(out, scalarRate, sums[3], sums[4], sums[5]);
      if (hasRates) for (let i = 4; i < 7; i++) out[i] /= this.secondsPerTick;
    }
    normalize(out);
  }

  /** Left until a fit, since most segments that are opened are only asked for their coverage. */
  private allocate(): void {
    const count = Math.min(this.size, this.epochs.count);
    this.polynomials = [0, 1, 2].map(() => new VectorPolynomial(count));
    this.packets = new Float64Array(count * this.subtype.fields.length);
    this.samples = new Float64Array(count * SAMPLE_WORDS);
    this.times = new Float64Array(count);
  }

  /** A quaternion and its negative are one attitude, so each gets the sign that lies nearer to the one before. */
  private readPackets({ first, count }: RecordRange): void {
    const { packets, data, epochs } = this;
    const stride = this.subtype.fields.length;
    data.copy(first * stride, count * stride, packets);
    for (let i = 1; i < count; i++) {
      const [at, record] = [i * stride, first + i];
      if (!(epochs.at(record) > epochs.at(record - 1))) {
        throw data.corrupt(`the time of packet ${record + 1} does not come after the one before`, record * stride);
      }
      let agreement = 0;
      for (let k = at; k < at + 4; k++) agreement += packets[k] * packets[k - stride];
      if (!(agreement < 0)) continue;
      // Nothing says whether the derivative changed its sign too. CSPICE rejects this as well.
      if (this.subtype.isHermite) {
        throw data.corrupt(`the quaternions of packets ${record} and ${record + 1} differ in sign`, record * stride);
      }
      for (let k = at; k < at + 4; k++) packets[k] = -packets[k];
    }
  }

  /** Taking the packets nearest to the step first keeps rounding low. */
  private orderOutward({ first, count }: RecordRange, step: number): void {
    const { order } = this;
    order.length = count;
    let earlier = Math.min(Math.max(step - first, 0), count - 1);
    let later = earlier + 1;
    for (let i = 0; i < count; i++) {
      order[i] = later === count || (i % 2 === 0 && earlier >= 0) ? earlier-- : later++;
      this.times[i] = this.epochs.at(first + order[i]);
    }
  }

  /** Fits `width` words from word `first` of each packet. Their derivatives lie `toRate` words later. */
  private fitPart(part: number, first: number, width: number, toRate: number): void {
    const { order, packets, samples, times } = this;
    const { fields, isHermite } = this.subtype;
    for (let i = 0; i < order.length; i++) {
      const at = order[i] * fields.length + first;
      for (let k = 0; k < width; k++) {
        samples[i * SAMPLE_WORDS + k] = packets[at + k];
        if (isHermite) samples[i * SAMPLE_WORDS + 3 + k] = packets[at + toRate + k] * this.secondsPerTick;
      }
    }
    if (isHermite) this.polynomials[part].fitValuesAndRates(times, order.length, samples, 0, SAMPLE_WORDS);
    else this.polynomials[part].fitValues(times, order.length, samples, 0, SAMPLE_WORDS);
  }
}
