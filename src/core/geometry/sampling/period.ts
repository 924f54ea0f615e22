import { clamp } from '../../base/clamp';
import type { Evaluator } from '../../ephemeris/geometry';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { distance, norm, vectorAt } from '../../math/vector';
import { TURN } from '../../base/units';
import { spacingAt } from '../../base/doubles';
import { velocityNoise } from './noise';
import { LONGEST_DEFAULT_SECONDS } from './placement';
import { probeOf } from '../coverage/probe';
import type { Route } from '../coverage/route';
import { angleBetween, Turning } from './turning';

const STEP_RADIANS = 0.05;
const LOOP_STEP_RADIANS = 0.3;
const MAX_STEPS = 4000;
/** An orbiter seen from afar shows this many of its orbits, not the year of its planet. */
const MAX_LOOPS = 8;
/** A little more than one orbit closes the curve. */
const ORBIT_MARGIN = 1.02;
/** A path with loops, such as a planet's seen from the Earth, needs longer to be sure of showing one. */
const LOOPING_MARGIN = 1.3;

/**
 * How long the target takes to go once round the observer's sky, or to make several loops. It follows the path from
 * `focus` through `arc`, and extrapolates if that ends first. Infinite for a body at rest.
 */
export function* tellingDuration(evaluator: Evaluator, route: Route, arc: Interval, focus: number): Job<number> {
  const [state, next] = [new Float64Array(6), new Float64Array(6)];
  const probe = probeOf((et) => evaluator.evaluate(et, next));
  const loops = new Turning();
  let swept = 0;
  let elapsed = 0;
  const progress = (): number => Math.max(swept, loops.radians / MAX_LOOPS) / TURN;

  for (const direction of [1, -1]) {
    if (probe(focus)) break;
    state.set(next);
    loops.restart();
    for (let et = focus, step = 1, count = 0; count < MAX_STEPS && progress() < 1; count++) {
      const to = clamp(et + direction * Math.max(step, spacingAt(et)), ...arc);
      if (to === et || Math.abs(to - focus) > LONGEST_DEFAULT_SECONDS || probe(to)) break;
      const angle = angleBetween(state, next);
      const change = distance(state, next, 3);
      const isMoving = change > velocityNoise(route, norm(next));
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
