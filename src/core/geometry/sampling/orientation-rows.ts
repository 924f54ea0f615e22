// The rows of an orientation's plot, from the sampler's epochs.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { middleOf } from '../../base/intervals';
import { describeOrientation, type FramePair, type OrientationValues } from '../../frames/orientation-report';
import type { Sample } from '../quantities/measurement';
import type { Curve } from './orientation-curves';
import type { Gap, SampleSink } from './sampler';

const MAX_GAPS = 2000;

/** A row of NaN breaks the lines at a gap. One more row breaks a line between two samples that straddle its wrap. */
export class OrientationRows implements SampleSink {
  readonly rows: { et: number; values: number[] }[] = [];
  readonly gaps: Gap[] = [];
  private previous?: OrientationValues;

  constructor(
    private readonly pair: FramePair,
    private readonly curves: readonly Curve[],
  ) {}

  get isFull(): boolean {
    return this.gaps.length >= MAX_GAPS;
  }

  add({ et }: Sample): void {
    const { previous, curves, rows } = this;
    const last = rows.at(-1);
    const now = this.at(et);
    const wraps = curves.map((curve) => !!(previous && now && curve.wraps?.(previous, now)));
    const middle = last ? middleOf([last.et, et]) : NaN;
    if (last && wraps.includes(true) && middle > last.et && middle < et) {
      rows.push({ et: middle, values: this.valuesOf(this.at(middle)).map((value, i) => (wraps[i] ? NaN : value)) });
    }
    rows.push({ et, values: this.valuesOf(now) });
    this.previous = now;
  }

  addGap(gap: Gap, et: number): void {
    this.gaps.push(gap);
    this.rows.push({ et, values: this.valuesOf(undefined) });
    this.previous = undefined;
  }

  private valuesOf(orientation: OrientationValues | undefined): number[] {
    return this.curves.map((curve) => (orientation ? curve.valueOf(orientation) : NaN));
  }

  private at(et: number): OrientationValues | undefined {
    const orientation = faultOr(() => describeOrientation(this.pair, et));
    return orientation instanceof KernelError ? undefined : orientation;
  }
}
