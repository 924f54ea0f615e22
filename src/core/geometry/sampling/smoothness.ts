import { distance, norm } from '../../math/vector';
import { velocityNoise } from './noise';
import type { Route } from '../coverage/route';

export interface Sample {
  et: number;
  state: Float64Array;
}

/** The most that one straight piece of a drawn curve may turn: 63 pieces to a circle. */
const STEP_RADIANS = 0.1;
/** On a circle, the middle of such a step lies this share of the radius off the chord. */
const SAG = STEP_RADIANS ** 2 / 8;

const speedOf = (state: Float64Array): number => Math.sqrt(state[3] ** 2 + state[4] ** 2 + state[5] ** 2);

/**
 * The length of the step from `from` to `to`, as a share of the longest that can be drawn straight. The velocity at
 * `inner` shows curvature, of the path or of a wiggle on it; the distance moved beside the range shows a pass by the
 * observer, however straight.
 */
export function strainOf(route: Route, from: Sample, inner: Sample, to: Sample): number {
  const [a, b, c] = [from.state, inner.state, to.state];
  const seconds = to.et - from.et;
  const part = (inner.et - from.et) / seconds;
  let squares = 0;
  for (let i = 3; i < 6; i++) squares += (b[i] - a[i] - part * (c[i] - a[i])) ** 2;
  const speed = Math.max(speedOf(a), speedOf(b), speedOf(c));
  const range = Math.min(norm(a), norm(b), norm(c));
  const curving = Math.sqrt(Math.sqrt(squares) / (SAG * speed + velocityNoise(route, range)));
  // A time difference passes through zero with nothing to see there.
  if (route.isTimeDifference) return curving;
  const moved = Math.max(distance(a, b) + distance(b, c), speed * seconds);
  // Steps towards an observer that the path meets would otherwise shrink without end.
  const leastRange = 1e-3;
  return Math.max(curving, moved / (STEP_RADIANS * Math.max(range, leastRange)));
}
