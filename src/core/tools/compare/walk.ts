// Cuts the time that two files share at their record bounds, and samples each part.
import { clamp, nextUp } from '../../base/numbers';
import { asKernelError, attempt, KernelError } from '../../base/errors';
import type { Job } from '../../base/job';
import { interrupts } from '../../base/faults';
import { type Interval, totalDuration } from '../../base/intervals';
import { type Comparator, comparatorAt, type SegmentPair, PairedValues } from './comparators';
import type { Pair } from './pair';
import type { SegmentReader } from '../../segments/reader';
import { bisect } from '../../base/search';

/** Gauss–Lobatto quadrature of 7 points, moved to [0, 1] (Abramowitz and Stegun, 25.4.32). It includes both ends. */
const [INNER, OUTER] = [-1, 1].map((sign) => Math.sqrt((5 + 2 * sign * Math.sqrt(5 / 3)) / 11));
const NODES = [-1, -OUTER, -INNER, 0, INNER, OUTER, 1].map((x) => (x + 1) / 2);
const [INNER_WEIGHT, OUTER_WEIGHT] = [1, -1].map((sign) => (124 + 7 * sign * Math.sqrt(15)) / 700);
export const WEIGHTS = [1 / 42, OUTER_WEIGHT, INNER_WEIGHT, 128 / 525, INNER_WEIGHT, OUTER_WEIGHT, 1 / 42];

const PANELS_IN_STEP = 16;

/** A stretch of time in which neither file changes its record. */
export interface Panel {
  comparator: Comparator;
  start: number;
  stop: number;
  /** One for each of `WEIGHTS`, or a single one if the panel is an instant. The next panel overwrites them. */
  samples: readonly PairedValues[];
}

/** Is told of all the time walked, in order. */
export interface Visitor {
  visit(panel: Panel): void;
  skip(fault: KernelError, span: Interval): void;
}

/** Into how many panels the time is cut where records are long: `max` is for orbits that turn fast. */
export interface Density {
  min: number;
  max: number;
}

/** Times nearer than this are one time, rounded differently. */
export const timeResolutionAt = (et: number): number => Math.max(1e-6, 2e-15 * Math.abs(et));

/** The first time after `et` at which a record starts, ends or has its epoch, or else `limit`. */
function nextRecordBound(reader: SegmentReader, et: number, limit: number): number {
  const after = et + timeResolutionAt(et);
  if (after >= limit) return limit;
  const { first, count } = reader.recordsAt(after);
  let next = limit;
  for (let record = first; record < first + count && next === limit; record++) {
    for (const bound of reader.recordSpan(record)) if (bound > after && bound < next) next = bound;
  }

  // Other records can take over sooner than these say, as at the end of a mini-segment that is padded.
  const hasPassed = (at: number): boolean => reader.recordsAt(at).first >= first + count;
  const latest = next - timeResolutionAt(next);
  if (latest <= after || !hasPassed(latest)) return next;
  return bisect(latest, after, hasPassed, Math.min(timeResolutionAt(after), timeResolutionAt(latest)) / 2)[0];
}

/** Samples a body in both files over `coverage`, which both must have. */
export function* walk(
  pair: Pair,
  body: number,
  coverage: readonly Interval[],
  density: Density,
  visitor: Visitor,
): Job<void> {
  const priorities = [yield* pair.a.priorityOf(body), yield* pair.b.priorityOf(body)];
  const duration = totalDuration(coverage);
  const [shortest, longest] = [duration / density.max, duration / density.min];
  const samples = NODES.map(() => new PairedValues());
  const ets = new Float64Array(NODES.length);
  let timeScale = shortest;
  let panels = 0;

  const segmentsAt = (et: number, limit = { after: -Infinity, before: Infinity }): SegmentPair | undefined => {
    const [inA, inB] = priorities.map((priority) => priority.at(et, limit));
    return inA && inB && [inA, inB];
  };

  const skip = (fault: KernelError, span: Interval): void => {
    if (interrupts(fault)) throw fault;
    visitor.skip(fault, span);
  };

  const samplePanel = (comparator: Comparator, start: number, stop: number): void => {
    // On a bound itself, rounding could set one file's earlier record against the other's later one.
    const inset = Math.min(2 * Math.max(timeResolutionAt(start), timeResolutionAt(stop)), (stop - start) / 2);
    const used = start === stop ? samples.slice(0, 1) : samples;
    try {
      for (let i = 0; i < ets.length; i++)
        ets[i] = clamp(start + NODES[i] * (stop - start), start + inset, stop - inset);
      if (start < stop) comparator.expect?.(ets);
      for (let i = 0; i < used.length; i++) comparator.measure(ets[i], used[i]);
    } catch (error) {
      timeScale = longest;
      return skip(asKernelError(error), [start, stop]);
    }
    timeScale = comparator.timeScale(used[used.length - 1]);
    visitor.visit({ comparator, start, stop, samples: used });
  };

  /** Panels leave their bounds out, so they would miss what holds for only an instant. */
  const sampleInstant = (et: number, isAlone: boolean): void => {
    const segments = segmentsAt(et);
    if (!segments || !(isAlone || segments.some(({ start, stop }) => start === stop))) return;
    const comparator = attempt(() => comparatorAt(pair, segments, et, { before: et }));
    if (comparator instanceof KernelError) skip(comparator, [et, et]);
    else samplePanel(comparator, et, et);
  };

  const panelEnd = (comparator: Comparator, start: number, limit: number): number => {
    const length = Math.max(clamp(timeScale, shortest, longest), 8 * timeResolutionAt(start));
    let stop = Math.min(limit, start + length);
    for (const reader of comparator.readers) {
      // Epochs that are damaged give no bound; measuring there reports them.
      const bound = attempt(() => nextRecordBound(reader, start, stop));
      if (typeof bound === 'number') stop = bound;
    }
    return stop;
  };

  let done = 0;
  for (const [first, last] of coverage) {
    let et = first;
    const progress = (): number => Math.min(1, (done + (et - first)) / duration) || 0;
    sampleInstant(et, first === last);
    if (++panels % PANELS_IN_STEP === 0) yield progress();
    while (et < last) {
      const inside = Math.min(last, nextUp(et));
      const limit = { after: et, before: last };
      const segments = segmentsAt(inside, limit);
      const comparator = segments && attempt(() => comparatorAt(pair, segments, inside, limit));
      do {
        const start = et;
        et =
          comparator && !(comparator instanceof KernelError) ? panelEnd(comparator, start, limit.before) : limit.before;
        if (comparator instanceof KernelError) skip(comparator, [start, et]);
        else if (comparator) samplePanel(comparator, start, et);
        if (++panels % PANELS_IN_STEP === 0) yield progress();
      } while (et < limit.before);
      sampleInstant(et, false);
    }
    done += last - first;
  }
}
