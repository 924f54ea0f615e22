// How long a step through time may be, judged from the motion at its ends and at one epoch inside it.
import { distance } from '../../math/vector';
import type { ResolvedQuery } from '../../set/query';
import type { Sample, Track } from '../quantities/measurement';

/** Steps towards an observer that the path meets would otherwise shrink without end. */
const MIN_RANGE_KM = 1e-3;

/** The length of the 3-vector that starts at `at`. */
export const lengthAt = (values: ArrayLike<number>, at: number): number =>
  Math.sqrt(values[at] * values[at] + values[at + 1] * values[at + 1] + values[at + 2] * values[at + 2]);

/**
 * The rounding noise of a velocity, in km/s. Differentiating a fit leaves some in proportion to the range, and a
 * correction subtracts barycentric states at rounded epochs.
 */
export function velocityNoise({ correction, isTimeDifference }: ResolvedQuery, range: number): number {
  if (isTimeDifference) return 1e-20;
  return 1e-15 * range + (correction === 'NONE' ? 1e-13 : 1e-10);
}

/**
 * The length of the step from `from` to `to`, as a share of the longest in which no track turns by more than
 * `maxRadians`. The velocity at `inner` shows curvature, of the path or of a wiggle on it. The distance moved beside
 * the range shows a pass by the observer, however straight.
 */
export function stepRatio(
  tracks: readonly Track[],
  maxRadians: number,
  from: Sample,
  inner: Sample,
  to: Sample,
): number {
  const a = from.states;
  const b = inner.states;
  const c = to.states;
  const seconds = to.et - from.et;
  const part = (inner.et - from.et) / seconds;
  // On a circle, the middle of an arc of that angle lies this share of the radius off its chord.
  const sagitta = (maxRadians * maxRadians) / 8;
  let ratio = 0;
  for (let index = 0, at = 0; index < tracks.length; index++, at += 6) {
    const { query } = tracks[index];
    let squares = 0;
    for (let i = at + 3; i < at + 6; i++) squares += (b[i] - a[i] - part * (c[i] - a[i])) ** 2;
    const speed = Math.max(lengthAt(a, at + 3), lengthAt(b, at + 3), lengthAt(c, at + 3));
    const range = Math.min(lengthAt(a, at), lengthAt(b, at), lengthAt(c, at));
    ratio = Math.max(ratio, Math.sqrt(Math.sqrt(squares) / (sagitta * speed + velocityNoise(query, range))));
    // A time difference passes through zero with nothing to see there.
    if (query.isTimeDifference) continue;
    const moved = Math.max(distance(a, b, at) + distance(b, c, at), speed * seconds);
    ratio = Math.max(ratio, moved / (maxRadians * Math.max(range, MIN_RANGE_KM)));
  }
  return ratio;
}
