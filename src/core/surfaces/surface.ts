// What geometry asks of a body's shape. Vectors are from the body's centre, in km, in the body-fixed frame that the
// surface was made for. An epoch matters to a DSK, whose segments have dates and frames of their own.
import { distance, dot, scaled, type Vector } from '../math/vector';

export type SurfaceShape = 'ellipsoid' | 'dsk';
export const SURFACE_SHAPES: readonly SurfaceShape[] = ['ellipsoid', 'dsk'];

/** The nearest point, or the one on the line to the target's centre. */
export type SubPointMethod = 'nadir' | 'intercept';

export interface Spot {
  position: Vector;
  /** Outward, and of unit length. */
  normal: Vector;
}

export interface SpotBelow extends Spot {
  /** Negative under the surface. */
  height: number;
}

export interface Surface {
  readonly shape: SurfaceShape;
  /** No part of it is further from the centre. */
  readonly outerRadius: number;
  /**
   * Where a ray first meets it. The direction may have any length. As in CSPICE, a ray passes through a plate from
   * behind, unless `isTwoSided`; an ellipsoid stops it from either side.
   */
  intercept(
    vertex: ArrayLike<number>,
    direction: ArrayLike<number>,
    et: number,
    isTwoSided?: boolean,
  ): Spot | undefined;
  /** The nadir: on the line through the nearest point of the body's ellipsoid. A DSK may not cover that place. */
  pointBelow(position: ArrayLike<number>, et: number): SpotBelow | undefined;
}

/** Where the line through a position meets the surface: beneath it or, from under the ground, above it. */
export function pointAlong(
  surface: Surface,
  position: ArrayLike<number>,
  up: ArrayLike<number>,
  et: number,
): SpotBelow | undefined {
  const beneath = surface.intercept(position, scaled(up, -1), et, true);
  if (beneath && dot(beneath.normal, up) >= 0) return { ...beneath, height: distance(position, beneath.position) };
  const above = surface.intercept(position, up, et, true);
  return above && { ...above, height: -distance(position, above.position) };
}
