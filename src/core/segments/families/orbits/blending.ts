import type { Interval } from '../../../base/intervals';
import type { Job } from '../../../base/job';
import type { EpochTable } from '../../storage/epochs';
import type { RecordRange, ReportFault } from '../../reader';

/** What types 5 and 10 share: each record is propagated, and the two around an epoch are blended. */
export abstract class BlendedRecords {
  readonly isPropagated = true;
  /** Beyond the ends, the nearest record serves alone. */
  readonly held: Interval = [-Infinity, Infinity];
  protected abstract readonly epochs: EpochTable;
  private readonly later = new Float64Array(6);

  get recordCount(): number {
    return this.epochs.count;
  }

  recordSpan(record: number): Interval {
    return [this.epochs.at(record), this.epochs.at(record)];
  }

  recordsAt(et: number): RecordRange {
    const before = this.epochs.countBefore(et);
    return { first: Math.max(0, before - 1), count: before === 0 || before === this.epochs.count ? 1 : 2 };
  }

  /** The earlier record's weight falls from 1 to 0 along half a cosine wave. */
  evaluate(et: number, out: Float64Array): void {
    const { first, count } = this.recordsAt(et);
    this.propagate(first, et, out);
    if (count === 1) return;
    const { later } = this;
    this.propagate(first + 1, et, later);
    const start = this.epochs.at(first);
    const pace = Math.PI / (this.epochs.at(first + 1) - start);
    const weight = 0.5 + 0.5 * Math.cos(pace * (et - start));
    const weightRate = -0.5 * pace * Math.sin(pace * (et - start));
    for (let axis = 0; axis < 3; axis++) {
      out[3 + axis] = weight * out[3 + axis] + (1 - weight) * later[3 + axis] + weightRate * (out[axis] - later[axis]);
      out[axis] = weight * out[axis] + (1 - weight) * later[axis];
    }
  }

  check(report: ReportFault): Job<void> {
    return this.epochs.check(report);
  }

  protected abstract propagate(record: number, et: number, out: Float64Array): void;
}
