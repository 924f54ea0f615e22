// The span that a plot or a table starts with, when the user has not chosen one.
import { faultOr } from '../../base/faults';
import { durationOf, hullOf, type Interval, middleOf, nearestSpan, within } from '../../base/intervals';
import type { Job } from '../../base/job';
import { clamp, spacingAt } from '../../base/numbers';
import { TURN } from '../../base/units';
import { J2000 } from '../../frames/definitions';
import { angularVelocity } from '../../math/rotation';
import { angleBetween, distance, norm, vectorAt } from '../../math/vector';
import type { KernelSet } from '../../set/kernel-set';
import type { Query, ResolvedQuery } from '../../set/query';
import { YEAR_SECONDS } from '../../time/duration';
import { probeOf } from '../coverage/probe';
import { requireCoverage } from '../coverage/spans';
import { stationOf } from '../quantities/station';
import { OrbitCounter } from './orbit-counter';
import { velocityNoise } from './step-length';

const STEP_RADIANS = 0.05;
const LOOP_STEP_RADIANS = 0.3;
const MAX_STEPS = 4000;
/** An orbiter seen from afar shows this many of its orbits, not the year of its planet. */
const MAX_LOOPS = 8;
/** A little more than one orbit closes the curve. */
const ORBIT_MARGIN = 1.02;
/** A path with loops, such as a planet's seen from the Earth, needs longer to be sure of showing one. */
const LOOPING_MARGIN = 1.3;
/** Two orbits of Pluto. It matters for a body at rest in a segment that claims all time. */
const MAX_DEFAULT_SECONDS = 500 * YEAR_SECONDS;
/** A coverage that is only this much longer than the wanted span is shown whole. */
const WHOLE_RATIO = 1.5;

/** `around` if it is covered, else a covered epoch near the middle of the coverage. */
export function focusOf(coverage: readonly Interval[], around?: number): number {
  if (around !== undefined && Number.isFinite(around) && within(coverage, [around, around]).length > 0) return around;
  const lasting = coverage.filter((span) => durationOf(span) > 0);
  const spans = lasting.length > 0 ? lasting : coverage;
  // The middle of a claim on all future time is of no interest.
  const modern = within(spans, [-MAX_DEFAULT_SECONDS, MAX_DEFAULT_SECONDS]);
  const middle = middleOf(hullOf(modern.length > 0 ? modern : spans));
  return clamp(middle, ...nearestSpan(spans, middle));
}

/** A span of about `seconds` that holds `focus`, and starts and ends in the coverage. */
export function spanAbout(coverage: readonly Interval[], focus: number, seconds: number): Interval {
  const length = Math.min(seconds, MAX_DEFAULT_SECONDS);
  const hull = hullOf(coverage);
  if (durationOf(hull) <= WHOLE_RATIO * length) return hull;
  const own = nearestSpan(coverage, focus);
  const [first, last] = durationOf(own) >= length ? own : hull;
  const start = clamp(focus - length / 2, first, last - length);
  return hullOf(within(coverage, [Math.min(start, focus), Math.max(start + length, focus)]));
}

/**
 * How long the target takes to go once round the observer's sky, or to make several loops. It follows the path from
 * `focus` through `arc`, and extrapolates if that ends first. Infinite for a body at rest.
 */
function* revolutionTime(set: KernelSet, query: ResolvedQuery, arc: Interval, focus: number): Job<number> {
  const evaluator = set.evaluator(query);
  const [state, next] = [new Float64Array(6), new Float64Array(6)];
  const probe = probeOf((et) => evaluator.evaluate(et, next));
  const loops = new OrbitCounter();
  let swept = 0;
  let elapsed = 0;
  const progress = (): number => Math.max(swept, loops.radians / MAX_LOOPS) / TURN;

  for (const direction of [1, -1]) {
    if (probe(focus)) break;
    state.set(next);
    loops.restart();
    for (let et = focus, step = 1, count = 0; count < MAX_STEPS && progress() < 1; count++) {
      const to = clamp(et + direction * Math.max(step, spacingAt(et)), ...arc);
      if (to === et || Math.abs(to - focus) > MAX_DEFAULT_SECONDS || probe(to)) break;
      const angle = angleBetween(state, next);
      const change = distance(state, next, 3);
      const isMoving = change > velocityNoise(query, norm(next));
      const bend = isMoving ? change / Math.max(norm(vectorAt(state, 3)), norm(vectorAt(next, 3))) : 0;
      const loop = isMoving ? loops.add(state, next) : 0;
      swept += angle;
      elapsed += Math.abs(to - et);
      step *= clamp(Math.min(STEP_RADIANS / Math.max(angle, bend), LOOP_STEP_RADIANS / loop), 0.5, 2);
      state.set(next);
      et = to;
      yield;
    }
  }
  if (progress() === 0) return Infinity;
  return ((loops.radians > LOOPING_MARGIN * swept ? LOOPING_MARGIN : ORBIT_MARGIN) * elapsed) / progress();
}

/** How long the ground under a site or a station takes to turn once. */
function dayOf(set: KernelSet, { site, observer }: ResolvedQuery, et: number): number | undefined {
  const ground = site?.frameId ?? stationOf(set, observer, et)?.surface.id;
  if (ground === undefined) return undefined;
  const seconds = faultOr(() => TURN / norm(angularVelocity(set.frames.path(J2000, ground).at(et))));
  return typeof seconds === 'number' ? ORBIT_MARGIN * seconds : undefined;
}

/** A span that suits the motion: a day on the ground, about one orbit, or the whole arc of something that makes less than one. */
export function* defaultSpan(set: KernelSet, query: Query, around?: number): Job<Interval> {
  const coverage = yield* requireCoverage(set, query, around);
  const focus = focusOf(coverage, around);
  const arc = nearestSpan(coverage, focus);
  const resolved = set.resolve(query);
  return spanAbout(coverage, focus, dayOf(set, resolved, focus) ?? (yield* revolutionTime(set, resolved, arc, focus)));
}
