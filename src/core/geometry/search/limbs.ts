// How the outlines of two ellipsoids lie in an observer's sky. Space is first squeezed so that the nearer one is a
// sphere. That keeps lines straight, and so keeps what hides what, and it makes that body's outline a circle.
import { TURN } from '../../base/units';
import type { Radii } from '../../math/ellipsoid';
import { angleBetween, cross, dot, norm, scaled, unit, type Vector } from '../../math/vector';

/** A body as the observer sees it. */
export interface Shape {
  /** From the observer, in J2000. */
  center: ArrayLike<number>;
  /** Absent for a point. */
  radii?: Radii;
  /** The rotation from J2000 to its axes, by rows. A sphere needs none. */
  axes?: ArrayLike<number>;
}

/** Where an outline's edge is tried before the best try is refined. Its distance has at most two minima. */
const EDGE_TRIES = 12;
const REFINING_PASSES = 5;

/** Into the space in which the shape is a sphere of radius 1. */
export function squeeze({ radii, axes }: Shape, v: ArrayLike<number>): Vector {
  if (!radii) return [v[0], v[1], v[2]];
  if (!axes) return scaled(v, 1 / radii[0]);
  return [
    (axes[0] * v[0] + axes[1] * v[1] + axes[2] * v[2]) / radii[0],
    (axes[3] * v[0] + axes[4] * v[1] + axes[5] * v[2]) / radii[1],
    (axes[6] * v[0] + axes[7] * v[1] + axes[8] * v[2]) / radii[2],
  ];
}

function unsqueeze({ radii = [1, 1, 1], axes }: Shape, v: Vector): Vector {
  const [x, y, z] = [v[0] * radii[0], v[1] * radii[1], v[2] * radii[2]];
  if (!axes) return [x, y, z];
  return [0, 1, 2].map((i) => axes[i] * x + axes[3 + i] * y + axes[6 + i] * z) as Vector;
}

export const holdsObserver = (shape: Shape): boolean => !!shape.radii && norm(squeeze(shape, shape.center)) <= 1;

/** The square of the distance to a shape's limb. Of two that overlap in the sky, the front one has the smaller. */
function depthOf(shape: Shape): number {
  const inRadii = squeeze(shape, shape.center);
  return dot(shape.center, shape.center) * (shape.radii ? 1 - 1 / dot(inRadii, inRadii) : 1);
}

/** The least value of a smooth periodic function, by parabolas through ever closer points about the best of a few. */
function leastOf(valueAt: (angle: number) => number): number {
  let step = TURN / EDGE_TRIES;
  let [best, least] = [0, Infinity];
  for (let i = 0; i < EDGE_TRIES; i++) {
    const value = valueAt(i * step);
    if (value < least) [best, least] = [i * step, value];
  }
  for (let pass = 0; pass < REFINING_PASSES; pass++) {
    const [before, after] = [valueAt(best - step), valueAt(best + step)];
    const bend = before + after - 2 * least;
    const shift = bend > 0 ? ((before - after) / (2 * bend)) * step : before < after ? -step : step;
    const next = best + Math.max(-step, Math.min(step, shift));
    const value = valueAt(next);
    if (value < least) [best, least] = [next, value];
    step /= 6;
  }
  return least;
}

/** The angle from the front's centre to the nearest (for `sign` 1) or the farthest (−1) point of the back's limb. */
function angleToLimb(front: Shape, back: Shape, sign: number): number {
  const toCenter = squeeze(back, back.center);
  const nearness = 1 / dot(toCenter, toCenter);
  const first = unit(cross(toCenter, Math.abs(toCenter[0]) < Math.abs(toCenter[1]) ? [1, 0, 0] : [0, 1, 0]));
  const second = unit(cross(toCenter, first));
  // A sphere's limb is a circle, and here it becomes an ellipse with this centre and these semi-diameters.
  const [middle, u, v] = [
    scaled(toCenter, 1 - nearness),
    scaled(first, Math.sqrt(1 - nearness)),
    scaled(second, Math.sqrt(1 - nearness)),
  ].map((each) => squeeze(front, unsqueeze(back, each)));
  const axis = unit(squeeze(front, front.center));
  const chordSquared = (angle: number): number => {
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    const x = middle[0] + cosine * u[0] + sine * v[0];
    const y = middle[1] + cosine * u[1] + sine * v[1];
    const z = middle[2] + cosine * u[2] + sine * v[2];
    const length = Math.sqrt(x * x + y * y + z * z);
    return sign * ((x / length - axis[0]) ** 2 + (y / length - axis[1]) ** 2 + (z / length - axis[2]) ** 2);
  };
  const angle = 2 * Math.asin(Math.min(1, Math.sqrt(Math.abs(leastOf(chordSquared))) / 2));
  const isCenterCovered = angleBetween(toCenter, squeeze(back, front.center)) < Math.asin(Math.sqrt(nearness));
  return sign > 0 && isCenterCovered ? -angle : angle;
}

const angularRadius = (radius: number, distance: number): number => Math.asin(Math.min(1, radius / distance));

/**
 * An angle that is negative while `front` hides any of `back`, all of it, or a part inside its outline, and zero at the
 * contacts. Neither may hold the observer.
 */
export function occultationMargin(front: Shape, back: Shape, kind: 'any' | 'full' | 'annular'): number {
  const [toFront, toBack] = [squeeze(front, front.center), squeeze(front, back.center)];
  const separation = angleBetween(toFront, toBack);
  const frontRadius = front.radii ? angularRadius(1, norm(toFront)) : 0;
  // The back's outline lies between two circles.
  const [own, by] = [back.radii ?? [0, 0, 0], front.radii ?? [1, 1, 1]];
  const inner = angularRadius(Math.min(own[0], own[1], own[2]) / Math.max(by[0], by[1], by[2]), norm(toBack));
  const outer = angularRadius(Math.max(own[0], own[1], own[2]) / Math.min(by[0], by[1], by[2]), norm(toBack));
  const edge = kind === 'full' ? -1 : 1;
  const offset = kind === 'annular' ? frontRadius : -frontRadius;
  const rough = separation - (edge * (inner + outer)) / 2 + offset;
  if (depthOf(front) > depthOf(back)) return Math.max(rough, frontRadius + outer);
  return Math.abs(rough) >= 2 * (outer - inner) ? rough : angleToLimb(front, back, edge) + offset;
}
