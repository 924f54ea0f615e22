import type { KernelSet, Query } from '../../set/kernel-set';
import type { ErrorCode } from '../../base/errors';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { TURN } from '../../base/units';
import { Curve } from './curve';
import { middleOf, requireSpan, totalDuration, within } from '../coverage/intervals';
import { Landmarks } from './landmarks';
import { March } from './march';
import { probeOf } from '../coverage/probe';
import { routeOf } from '../coverage/route';
import { sharedCoverage } from '../coverage/spans';

export interface Gap {
  /** From the last sample before it to the first after it, or to an end of the span. */
  span: Interval;
  reason: string;
  code: ErrorCode;
}

export interface Trajectory {
  /** Rising. */
  ets: Float64Array;
  /** Six for each epoch. One row of NaN, at an epoch inside it, marks each gap. */
  states: Float64Array;
  /** The first 1,000. */
  gaps: Gap[];
  gapCount: number;
  /** Where one segment of the chain hands over to another; an even choice of them, past 2,000. */
  boundaries: number[];
  /** Present if only the first part was sampled. `orbits` is an estimate for the whole span. */
  tooDense?: { orbits: number; drawn: Interval; cause: 'orbits' | 'gaps' };
}

/** Even the smoothest motion gets this many steps, for the time series. */
const MIN_STEPS = 800;
const MAX_GAPS = 1000;
/** With fewer rows than this to a gap, it is the gaps that use up the samples. */
const ROWS_TO_GAP = 20;
const TOO_BRIEF = 'The data here are too brief to draw. Evaluate single epochs instead.';

/** Samples a query closely enough that straight lines between the samples show the motion truly. */
export function* sampleTrajectory(set: KernelSet, query: Query, span: Interval): Job<Trajectory> {
  const [start, stop] = requireSpan(span);
  const covered = within(yield* sharedCoverage(set, query), [start, stop]);
  const route = routeOf(set, query);
  const evaluator = set.evaluator(query);
  const landmarks = new Landmarks(set, route, evaluator);
  const longestStep = totalDuration(covered) / MIN_STEPS;
  const curve = new Curve(route, longestStep);
  const march = new March(evaluator, route, curve, yield* landmarks.knots(covered), longestStep);

  const gaps: Gap[] = [];
  let gapCount = 0;
  const probe = probeOf((et) => evaluator.evaluate(et, new Float64Array(6)));
  const addGap = (gap: Interval, refused?: number): void => {
    const middle = middleOf(gap);
    // A gap at an end of the span can be too narrow to have a middle.
    const et = middle > gap[0] && middle < gap[1] ? middle : curve.ets.length === 0 ? gap[0] : gap[1];
    curve.breakAt(et);
    if (++gapCount > MAX_GAPS) return;
    const refusal = probe(refused ?? et);
    gaps.push({ span: gap, reason: refusal?.message ?? TOO_BRIEF, code: refusal?.code ?? 'no-coverage' });
  };

  const progress = (et: number): number => (et - start) / (stop - start);
  let refused: number | undefined;
  let isCut = false;
  for (const [first, last] of covered) {
    for (let from: number | undefined = first; from !== undefined && !(isCut = march.isSpent); from = refused) {
      const good: number | undefined = yield* march.firstGood([from, last]);
      if (good === undefined) break;
      if (curve.ets.length > 0) addGap([march.reached, good], refused);
      else if (good > start) addGap([start, good]);
      refused = yield* march.draw(good, last, progress);
      isCut = refused === undefined && march.reached < last;
      yield;
    }
    if (isCut) break;
  }
  if (curve.ets.length === 0) addGap([start, stop]);
  else if (!isCut && march.reached < stop) addGap([march.reached, stop], refused);

  const drawn: Interval = [start, isCut ? march.reached : stop];
  const drawnParts = within(covered, drawn);
  const trajectory: Trajectory = {
    ets: Float64Array.from(curve.ets),
    states: new Float64Array(curve.states),
    gaps,
    gapCount,
    boundaries: yield* landmarks.boundaries(drawnParts),
  };
  if (!isCut) return trajectory;
  const turns = curve.turning.radians / TURN;
  const orbits = turns > 0 ? Math.round((turns * totalDuration(covered)) / totalDuration(drawnParts)) : 0;
  const cause = gapCount * ROWS_TO_GAP > curve.ets.length ? 'gaps' : 'orbits';
  return { ...trajectory, tooDense: { orbits, drawn, cause } };
}
