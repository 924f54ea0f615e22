import { countOf } from '../../../base/format';
import { cspiceWindowProblem } from '../../cspice-limits';
import { clamp } from '../../../base/numbers';
import { VectorPolynomial } from '../../../math/interpolation';
import { type Epochs, stepAt } from '../../storage/epochs';
import type { Field } from '../../storage/layout';
import { stateFields } from '../../components';
import type { Fact, RecordRange } from '../../reader';
import type { SegmentData } from '../../storage/segment-data';

/** `double-hermite` fits position with its derivative and, apart, velocity with its own. */
export type Interpolation = 'lagrange' | 'hermite' | 'double-hermite';

/** Near the ends of the data a window moves to fit, or loses what does not. */
export type EndRule = 'shift' | 'shrink';

/** Several times the widest window that CSPICE reads. */
export const MAX_WINDOW = 128;

const METHOD_NAMES: Record<Interpolation, string> = {
  lagrange: 'Lagrange, on each of the six components',
  hermite: 'Hermite, on position and velocity together',
  'double-hermite': 'Hermite, on position and on velocity apart',
};

export function sampleFields(data: SegmentData, method: Interpolation): readonly Field[] {
  const fields = stateFields(data.components);
  if (method !== 'double-hermite') return fields;
  const withRates = (values: Field[], unit: string): Field[] => [
    ...values,
    ...values.map(({ name }) => ({ name: `d${name}/dt`, unit })),
  ];
  return [
    ...withRates(fields.slice(0, 3), data.components.rateUnit),
    ...withRates(fields.slice(3), `${data.components.rateUnit}²`),
  ];
}

// Work space, since making typed arrays costs more than opening a segment does. Each use ends before any other
// evaluation starts. A fit takes the window's samples in the order of fitting, and their epochs.
const samples = new Float64Array(12 * MAX_WINDOW);
const times = new Float64Array(MAX_WINDOW);
const velocityState = new Float64Array(6);

/** The polynomials through one window of samples. `first` is −1 while they hold none. */
interface Fit {
  first: number;
  step: number;
  readonly position: VectorPolynomial;
  readonly velocity: VectorPolynomial | undefined;
}

/**
 * Interpolates among the samples around an epoch, which lie at the start of `data`. It keeps two fits, since a
 * correction reads both sides of a sample in turn.
 */
export class SampleWindow {
  private readonly size: number;
  private readonly sampleWords: number;
  private latest: Fit;
  private previous: Fit | undefined = undefined;

  constructor(
    private readonly data: SegmentData,
    private readonly epochs: Epochs,
    private readonly method: Interpolation,
    private readonly declaredSize: number,
    private readonly endRule: EndRule,
  ) {
    this.size = Math.min(declaredSize, epochs.count);
    if (this.size > MAX_WINDOW)
      throw data.corrupt(`its window has ${declaredSize} samples, and at most ${MAX_WINDOW} make sense`);
    this.sampleWords = method === 'double-hermite' ? 12 : 6;
    this.latest = this.newFit();
  }

  cspiceProblem(): string | undefined {
    const { data, declaredSize, epochs, endRule } = this;
    if (endRule === 'shift' && epochs.count < declaredSize)
      return `${countOf(epochs.count, 'state')} for a window of ${declaredSize}, and CSPICE needs a full window`;
    if (data.segment.type === 18 && epochs.count < 2) return 'one state, and CSPICE needs two';
    return cspiceWindowProblem(data.segment, this.method, declaredSize);
  }

  facts(): Fact[] {
    const { size, declaredSize } = this;
    return [
      { label: 'Interpolation', value: METHOD_NAMES[this.method] },
      {
        label: 'Window size',
        value: size === declaredSize ? String(size) : `${size} (all there are; ${declaredSize} declared)`,
      },
      { label: 'Degree', value: String((this.method === 'lagrange' ? size : 2 * size) - 1) },
    ];
  }

  recordsAt(et: number): RecordRange {
    const step = stepAt(this.epochs, et);
    const first = this.firstAt(step, et);
    return { first, count: this.countFrom(first, step) };
  }

  evaluate(et: number, out: Float64Array): void {
    const step = stepAt(this.epochs, et);
    const first = this.firstAt(step, et);
    if (first !== this.latest.first || step !== this.latest.step) this.changeFit(first, step);
    const { position, velocity } = this.latest;
    position.evaluate(et, out);
    if (!velocity) return;
    velocity.evaluate(et, velocityState);
    for (let axis = 0; axis < 3; axis++) out[3 + axis] = velocityState[axis];
  }

  /** For when its data have moved to another segment. */
  forget(): void {
    this.latest.first = -1;
    if (this.previous) this.previous.first = -1;
  }

  private newFit(): Fit {
    const velocity = this.method === 'hermite' ? undefined : new VectorPolynomial(this.size);
    return { first: -1, step: -1, position: new VectorPolynomial(this.size), velocity };
  }

  private changeFit(first: number, step: number): void {
    const { latest } = this;
    if (latest.first >= 0) {
      this.latest = this.previous ?? this.newFit();
      this.previous = latest;
    }
    if (first !== this.latest.first || step !== this.latest.step) this.fit(first, step);
  }

  /** An odd window centres on the nearest epoch, and an even one on the step. */
  private firstAt(step: number, et: number): number {
    const { epochs, size } = this;
    if (this.endRule === 'shrink') return Math.max(0, step + 1 - this.declaredSize / 2);
    const staysBack = size % 2 === 1 && step + 1 < epochs.count && et - epochs.at(step) < epochs.at(step + 1) - et;
    return clamp((staysBack ? step : step + 1) - (size >> 1), 0, epochs.count - size);
  }

  private countFrom(first: number, step: number): number {
    return this.endRule === 'shift' ? this.size : Math.min(this.epochs.count, step + 1 + this.declaredSize / 2) - first;
  }

  private fit(first: number, step: number): void {
    const { epochs, sampleWords, latest: fit } = this;
    const count = this.countFrom(first, step);
    fit.first = -1;

    // Take the samples outward from the step, which keeps rounding low.
    let earlier = Math.max(step, first);
    let later = earlier + 1;
    let earliest = Infinity;
    let latest = -Infinity;
    for (let i = 0; i < count; i++) {
      const goesBack = later === first + count || (i % 2 === 0 && earlier >= first);
      const index = goesBack ? earlier-- : later++;
      const time = (times[i] = epochs.at(index));
      if (!(goesBack ? time < earliest : time > latest)) {
        throw this.data.corrupt(
          `epoch ${index + 1} (ET ${time}) is out of order, or the same as its neighbour`,
          index * sampleWords,
        );
      }
      earliest = Math.min(earliest, time);
      latest = Math.max(latest, time);
      this.data.copy(index * sampleWords, sampleWords, samples, i * sampleWords);
    }

    if (this.method === 'lagrange') {
      fit.position.fitValues(times, count, samples, 0, sampleWords);
      fit.velocity?.fitValues(times, count, samples, 3, sampleWords);
    } else {
      fit.position.fitValuesAndRates(times, count, samples, 0, sampleWords);
      fit.velocity?.fitValuesAndRates(times, count, samples, 6, sampleWords);
    }
    fit.first = first;
    fit.step = step;
  }
}
