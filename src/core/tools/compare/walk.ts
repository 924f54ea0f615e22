import { clamp } from '../../base/clamp';
import { asRefusal, attempt, KernelError } from '../../base/errors';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { interrupts } from '../../base/faults';
import { nextUp } from '../../base/doubles';
import { totalDuration } from '../../geometry/coverage/intervals';
import { type Leg, legAt, type Rivals, Sample } from './legs';
import type { Pair } from './pair';
import { nextRecordBound, sliverAt } from './record-bounds';

/** Gauss–Lobatto quadrature of 7 points, moved to [0, 1] (Abramowitz and Stegun, 25.4.32). It includes both ends. */
const [INNER, OUTER] = [-1, 1].map((sign) => Math.sqrt((5 + 2 * sign * Math.sqrt(5 / 3)) / 11));
const NODES = [-1, -OUTER, -INNER, 0, INNER, OUTER, 1].map((x) => (x + 1) / 2);
const [INNER_WEIGHT, OUTER_WEIGHT] = [1, -1].map((sign) => (124 + 7 * sign * Math.sqrt(15)) / 700);
export const WEIGHTS = [1 / 42, OUTER_WEIGHT, INNER_WEIGHT, 128 / 525, INNER_WEIGHT, OUTER_WEIGHT, 1 / 42];

const PANELS_IN_STEP = 16;

/** A stretch of time in which neither file changes its record. */
export interface Panel {
  leg: Leg;
  start: number;
  stop: number;
  /** One for each of `WEIGHTS`, or a single one if the panel is an instant. The next panel overwrites them. */
  samples: readonly Sample[];
}

/** Is told of all the time walked, in order. */
export interface Visitor {
  visit(panel: Panel): void;
  skip(fault: KernelError, span: Interval): void;
}

/** Into how many panels the time is cut where records are long: the most is for orbits that turn fast. */
export interface Density {
  least: number;
  most: number;
}

/** Costly evaluations get longer panels, so that the time of a walk stays bounded. */
function effortOf({ readers }: Leg, et: number): number {
  const efforts = attempt(() => readers.map((reader) => reader.effortAt?.(et) ?? 1));
  return efforts instanceof KernelError ? 1 : Math.max(...efforts);
}

/** Samples a body in both files over `coverage`, which both must have. */
export function* walk(
  pair: Pair,
  body: number,
  coverage: readonly Interval[],
  density: Density,
  visitor: Visitor,
): Job<void> {
  const priorities = [yield* pair.a.index.prepare(body), yield* pair.b.index.prepare(body)];
  const duration = totalDuration(coverage);
  const [shortest, longest] = [duration / density.most, duration / density.least];
  const samples = NODES.map(() => new Sample());
  let timeScale = shortest;
  let panels = 0;

  const rivalsAt = (et: number, limit = { after: -Infinity, before: Infinity }): Rivals | undefined => {
    const [inA, inB] = priorities.map((priority) => priority.at(et, limit));
    return inA && inB && [inA, inB];
  };

  const skip = (fault: KernelError, span: Interval): void => {
    if (interrupts(fault)) throw fault;
    visitor.skip(fault, span);
  };

  const samplePanel = (leg: Leg, start: number, stop: number): void => {
    // On a bound itself, rounding could set one file's earlier record against the other's later one.
    const inset = Math.min(2 * Math.max(sliverAt(start), sliverAt(stop)), (stop - start) / 2);
    const used = start === stop ? samples.slice(0, 1) : samples;
    try {
      for (let i = 0; i < used.length; i++)
        leg.measure(clamp(start + NODES[i] * (stop - start), start + inset, stop - inset), used[i]);
    } catch (error) {
      timeScale = longest;
      return skip(asRefusal(error), [start, stop]);
    }
    timeScale = leg.timeScale(used[used.length - 1]);
    visitor.visit({ leg, start, stop, samples: used });
  };

  /** Panels leave their bounds out, so they would miss what holds for only an instant. */
  const sampleInstant = (et: number, isAlone: boolean): void => {
    const rivals = rivalsAt(et);
    if (!rivals || !(isAlone || rivals.some(({ start, stop }) => start === stop))) return;
    const leg = attempt(() => legAt(pair, rivals, et, { before: et }));
    if (leg instanceof KernelError) skip(leg, [et, et]);
    else samplePanel(leg, et, et);
  };

  const panelEnd = (leg: Leg, start: number, limit: number): number => {
    const length = Math.max(clamp(timeScale, shortest, longest), shortest * effortOf(leg, start), 8 * sliverAt(start));
    let stop = Math.min(limit, start + length);
    for (const reader of leg.readers) {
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
      const rivals = rivalsAt(inside, limit);
      const leg = rivals && attempt(() => legAt(pair, rivals, inside, limit));
      do {
        const start = et;
        et = leg && !(leg instanceof KernelError) ? panelEnd(leg, start, limit.before) : limit.before;
        if (leg instanceof KernelError) skip(leg, [start, et]);
        else if (leg) samplePanel(leg, start, et);
        if (++panels % PANELS_IN_STEP === 0) yield progress();
      } while (et < limit.before);
      sampleInstant(et, false);
    }
    done += last - first;
  }
}
