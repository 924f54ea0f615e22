import { attempt, KernelError } from '../../base/errors';
import type { Job } from '../../base/job';
import type { DifferenceSize } from './comparison';
import { type Comparator, PairedValues } from './comparators';
import { type Panel, timeResolutionAt, WEIGHTS } from './walk';

/** A panel's largest sample, and its neighbours' epochs, between which the true peak lies. */
interface Peak {
  comparator: Comparator;
  value: number;
  et: number;
  low: number;
  high: number;
}

/** Samples miss the tops of peaks, so the highest sample need not be on the highest peak. */
const PEAKS_KEPT = 8;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const MAX_NARROWINGS = 32;

/** The largest and the RMS of one measure of difference, in constant memory. */
export class DifferenceStatistics {
  /** Sorted from the highest to the lowest. */
  private readonly peaks: Peak[] = [];
  private time = 0;
  private meanSquare = 0;
  private instants = 0;

  constructor(private readonly sizeOf: (sample: PairedValues) => number) {}

  add({ comparator, start, stop, samples }: Panel): void {
    let squares = 0;
    let top = 0;
    let topValue = -1;
    for (let i = 0; i < samples.length; i++) {
      const value = this.sizeOf(samples[i]);
      squares += (samples.length === 1 ? 1 : WEIGHTS[i]) * value * value;
      if (value > topValue) [top, topValue] = [i, value];
    }
    // Instants have weight only as long as there is nothing else.
    this.time += stop - start;
    this.meanSquare += (squares - this.meanSquare) * (this.time > 0 ? (stop - start) / this.time : 1 / ++this.instants);

    const { peaks } = this;
    if (peaks.length === PEAKS_KEPT && topValue <= peaks[PEAKS_KEPT - 1].value) return;
    const [low, et, high] = [top - 1, top, top + 1].map((i) => (samples[i] ?? samples[top]).et);
    peaks.push({ comparator, value: topValue, et, low, high });
    peaks.sort((one, other) => other.value - one.value).splice(PEAKS_KEPT);
  }

  /** Needs at least one panel. */
  *finish(): Job<{ size: DifferenceSize; comparator: Comparator }> {
    let [best] = this.peaks;
    for (const peak of this.peaks) {
      if (peak.value <= best.value / 2) continue;
      this.climb(peak);
      if (peak.value > best.value) best = peak;
      yield;
    }
    return {
      size: { max: best.value, rms: Math.min(best.value, Math.sqrt(this.meanSquare)), et: best.et },
      comparator: best.comparator,
    };
  }

  /** Golden-section search, which moves the peak to the highest point that it meets. */
  private climb(peak: Peak): void {
    const sample = new PairedValues();
    const valueAt = (et: number): number => {
      if (attempt(() => peak.comparator.measure(et, sample)) instanceof KernelError) return 0;
      const value = this.sizeOf(sample);
      if (value > peak.value) Object.assign(peak, { value, et });
      return value;
    };
    let { low, high } = peak;
    let [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
    let [atLeft, atRight] = [valueAt(left), valueAt(right)];
    for (let i = 0; i < MAX_NARROWINGS && high - low > timeResolutionAt(high); i++) {
      if (atLeft >= atRight) {
        [high, right, atRight] = [right, left, atLeft];
        atLeft = valueAt((left = high - GOLDEN * (high - low)));
      } else {
        [low, left, atLeft] = [left, right, atRight];
        atRight = valueAt((right = low + GOLDEN * (high - low)));
      }
    }
  }
}
