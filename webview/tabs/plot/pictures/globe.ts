// An ellipsoid at the origin as an orthographic camera sees it. Scaling its axes to 1 makes it a sphere, whose outline
// and near side are plain.
import { TURN } from '../../../../src/core/base/units';
import type { Radii } from '../../../../src/core/math/ellipsoid';
import { combine, cross, dot, unit, type Vector, vectorAt } from '../../../../src/core/math/vector';
import type { Projection } from './camera';

export interface Globe {
  outline: Vector[];
  equator: Vector[];
  /** The north pole. */
  pole: Vector;
  /** Positive on the camera's side of the outline's plane. Inside the outline, the rest is hidden. */
  nearness(position: Vector): number;
}

const CIRCLE_PIECES = 180;

/** `axes` are the body's, by rows, in the frame of the picture. */
export function globeOf(radii: Radii, axes: ArrayLike<number>, { right, up }: Pick<Projection, 'right' | 'up'>): Globe {
  const rows = [0, 3, 6].map((at) => vectorAt(axes, at));
  const toSphere = (v: Vector): Vector => vectorAt(rows.map((row, i) => dot(row, v) / radii[i]));
  const fromSphere = ([x, y, z]: Vector): Vector =>
    combine(1, combine(x * radii[0], rows[0], y * radii[1], rows[1]), z * radii[2], rows[2]);
  const circle = (first: Vector, second: Vector): Vector[] =>
    Array.from({ length: CIRCLE_PIECES + 1 }, (_, i) => {
      const angle = (TURN * i) / CIRCLE_PIECES;
      return fromSphere(combine(Math.cos(angle), first, Math.sin(angle), second));
    });
  const toCamera = unit(toSphere(cross(right, up)));
  const across = unit(cross(toCamera, toSphere(up)));
  const gradient = vectorAt(
    [0, 1, 2].map((k) => rows.reduce((sum, row, i) => sum + (toCamera[i] * row[k]) / radii[i], 0)),
  );
  return {
    outline: circle(across, cross(toCamera, across)),
    equator: circle([1, 0, 0], [0, 1, 0]),
    pole: fromSphere([0, 0, 1]),
    nearness: (position) => dot(position, gradient),
  };
}
