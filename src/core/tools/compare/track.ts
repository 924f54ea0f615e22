// Splits a difference in position along an orbit's own axes.
import { combine, cross, dot, norm, unit, type Vector, vectorAt } from '../../math/vector';

export const TRACK_PARTS = { radial: 'Radial', alongTrack: 'Along-track', crossTrack: 'Cross-track' } as const;

const X: Vector = [1, 0, 0];
const Z: Vector = [0, 0, 1];

/**
 * Writes B − A along A's radius, at a right angle to that in its orbit's plane, and along its angular momentum. A body
 * with no track, such as a station, gets up, east and north; one at its centre gets x, y and z.
 */
export function splitAlongTrack(a: Float64Array, b: Float64Array, out: Float64Array): void {
  const radial = norm(a) > 1e-100 ? unit(a) : X;
  const velocity = vectorAt(a, 3);
  const momentum = cross(radial, velocity);
  const hasTrack = radial !== X && norm(momentum) > Math.max(1e-100, 1e-12 * norm(velocity));
  const pole = hasTrack ? momentum : Math.hypot(radial[0], radial[1]) > 1e-12 ? Z : X;
  const along = unit(cross(pole, radial));
  const difference = combine(1, b, -1, a);
  out[0] = dot(radial, difference);
  out[1] = dot(along, difference);
  out[2] = dot(cross(radial, along), difference);
}
