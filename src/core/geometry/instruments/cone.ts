// A field of view as a cone of directions, and how far a point or an ellipsoid lies inside it.
import { KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import { TURN } from '../../base/units';
import { angleBetween, combine, cross, dot, norm, scaled, unit, type Vector } from '../../math/vector';
import type { Instrument } from './instruments';

/** A linear map of directions. It keeps cones cones, and keeps what is inside what. */
export type Stretch = (direction: Vector) => Vector;

/** All directions are in the field's frame. */
export interface Cone {
  contains(direction: Vector): boolean;
  /** The angle from a direction to the nearest edge, measured after both have been stretched. */
  angleToEdge(direction: Vector, stretch?: Stretch): number;
  /** About `count` unit vectors along the edge, in order, with every corner among them. */
  outline(count: number): Vector[];
  /** For a polygon that is not convex, which a straight pass can enter several times: its shortest side, as an angle. */
  notch?: number;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Narrows a quarter turn to 1e-12 rad. */
const GOLDEN_PASSES = 58;
const UNSTRETCHED: Stretch = (direction) => direction;

/** Golden-section search. */
function leastBetween(valueAt: (t: number) => number, low: number, high: number): number {
  let [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
  let [atLeft, atRight] = [valueAt(left), valueAt(right)];
  for (let pass = 0; pass < GOLDEN_PASSES; pass++) {
    if (atLeft < atRight) {
      high = right;
      right = left;
      atRight = atLeft;
      atLeft = valueAt((left = high - GOLDEN * (high - low)));
    } else {
      low = left;
      left = right;
      atLeft = atRight;
      atRight = valueAt((right = low + GOLDEN * (high - low)));
    }
  }
  return Math.min(atLeft, atRight);
}

/** The least angle from a unit vector to the directions middle + u·cos t + v·sin t. */
function angleToEllipse(to: Vector, [middle, u, v]: Vector[]): number {
  const chordSquared = (t: number): number => {
    const [cosine, sine] = [Math.cos(t), Math.sin(t)];
    const x = middle[0] + cosine * u[0] + sine * v[0];
    const y = middle[1] + cosine * u[1] + sine * v[1];
    const z = middle[2] + cosine * u[2] + sine * v[2];
    const length = Math.sqrt(x * x + y * y + z * z);
    return (x / length - to[0]) ** 2 + (y / length - to[1]) ** 2 + (z / length - to[2]) ** 2;
  };
  // Between the ends of two neighbouring axes, as the observer sees them, the angle has at most one minimum.
  const [p, q] = [cross(middle, u), cross(middle, v)];
  const axis = Math.atan2(2 * dot(p, q), dot(p, p) - dot(q, q)) / 2;
  const quarters = [0, 1, 2, 3].map((i) =>
    leastBetween(chordSquared, axis + (i * TURN) / 4, axis + ((i + 1) * TURN) / 4),
  );
  return 2 * Math.asin(Math.min(1, Math.sqrt(Math.min(...quarters)) / 2));
}

const ellipseOutline = ([middle, u, v]: Vector[], count: number): Vector[] =>
  Array.from({ length: count }, (_, i) =>
    unit(combine(1, middle, 1, combine(Math.cos((TURN * i) / count), u, Math.sin((TURN * i) / count), v))),
  );

/** It may be wider than a hemisphere. */
function circularCone(axis: Vector, bound: Vector): Cone {
  const radius = angleBetween(axis, bound);
  const side = unit(cross(axis, Math.abs(axis[0]) < Math.abs(axis[1]) ? [1, 0, 0] : [0, 1, 0]));
  const edge = [scaled(axis, Math.cos(radius)), ...[side, cross(axis, side)].map((v) => scaled(v, Math.sin(radius)))];
  return {
    contains: (direction) => angleBetween(axis, direction) < radius,
    angleToEdge: (direction, stretch) =>
      stretch
        ? angleToEllipse(unit(stretch(direction)), edge.map(stretch))
        : Math.abs(angleBetween(axis, direction) - radius),
    outline: (count) => ellipseOutline(edge, count),
  };
}

/** Its section across the boresight is an ellipse through both bounds. */
function ellipticalCone(axis: Vector, bounds: Vector[]): Cone {
  const [u, v] = bounds.map((bound) => combine(1 / dot(bound, axis), bound, -1, axis));
  const [alongU, alongV, area] = [cross(v, axis), cross(axis, u), dot(axis, cross(u, v))];
  return {
    contains: (to) => Math.hypot(dot(to, alongU), dot(to, alongV)) < Math.abs(area) * dot(to, axis),
    angleToEdge: (direction, stretch = UNSTRETCHED) =>
      angleToEllipse(unit(stretch(direction)), [axis, u, v].map(stretch)),
    outline: (count) => ellipseOutline([axis, u, v], count),
  };
}

/** The angle from a direction to the side of a polygon, or to that side's first corner if it is not beside it. */
function angleToSide(direction: Vector, from: Vector, to: Vector): number {
  const pole = cross(from, to);
  const isBeside = dot(cross(from, direction), pole) > 0 && dot(cross(direction, to), pole) > 0;
  return isBeside
    ? Math.atan2(Math.abs(dot(direction, pole)), norm(cross(direction, pole)))
    : angleBetween(direction, from);
}

/** How often a polygon winds about a point: the sides that cross the ray to its right, upward less downward. */
function windingsAbout(x: number, y: number, xs: readonly number[], ys: readonly number[]): number {
  let windings = 0;
  for (let from = xs.length - 1, to = 0; to < xs.length; from = to++) {
    if (ys[from] <= y === ys[to] <= y) continue;
    const crossing = xs[from] + ((y - ys[from]) / (ys[to] - ys[from])) * (xs[to] - xs[from]);
    if (crossing > x) windings += Math.sign(ys[to] - ys[from]);
  }
  return windings;
}

/** It need not be convex. All of its corners lie within 90° of `axis`. */
function polygonalCone(axis: Vector, corners: Vector[]): Cone {
  const next = (i: number): number => (i + 1) % corners.length;
  const sides = corners.map((corner, i) => combine(1, corners[next(i)], -1, corner)).filter((side) => norm(side) > 0);
  const bends = sides.map((side, i) => dot(axis, cross(side, sides[(i + 1) % sides.length])));
  const isNotched = bends.some((bend) => bend > 0) && bends.some((bend) => bend < 0);
  // On the plane that touches the sky at the axis, the sides are straight lines.
  const right = unit(cross(axis, Math.abs(axis[0]) < Math.abs(axis[1]) ? [1, 0, 0] : [0, 1, 0]));
  const up = cross(axis, right);
  const [xs, ys] = [right, up].map((along) => corners.map((corner) => dot(corner, along) / dot(corner, axis)));
  return {
    notch: isNotched ? sides.reduce((least, side) => Math.min(least, norm(side)), Infinity) : undefined,
    contains(direction) {
      const ahead = dot(direction, axis);
      return ahead > 0 && windingsAbout(dot(direction, right) / ahead, dot(direction, up) / ahead, xs, ys) !== 0;
    },
    angleToEdge(direction, stretch = UNSTRETCHED) {
      const [to, ends] = [stretch(direction), corners.map(stretch)];
      return ends.reduce((least, end, i) => Math.min(least, angleToSide(to, end, ends[next(i)])), Math.PI);
    },
    outline(count) {
      const steps = Math.ceil(count / corners.length);
      return corners.flatMap((corner, i) =>
        Array.from({ length: steps }, (_, step) => unit(combine(steps - step, corner, step, corners[next(i)]))),
      );
    },
  };
}

export function coneOf({ name, field: { shape, boresight, bounds } }: Pick<Instrument, 'name' | 'field'>): Cone {
  const noCone = (problem: string): KernelError =>
    new KernelError('unsupported', `The field of view of ${printable(name)} ${problem}. Check its instrument kernel.`);
  if (bounds.some((bound) => norm(bound) === 0)) throw noCone('has a zero vector on its boundary');
  const [ahead, edges] = [unit(boresight), bounds.map(unit)];
  if (shape === 'CIRCLE') return circularCone(ahead, edges[0]);
  const middle = unit(edges.reduce((sum, edge) => combine(1, sum, 1, edge)));
  const axis = (shape === 'ELLIPSE' ? [ahead] : [middle, ahead]).find((each) =>
    edges.every((edge) => dot(edge, each) > 1e-9),
  );
  if (!axis) throw noCone('reaches 90° from its centre, which only a circle may');
  return shape === 'ELLIPSE' ? ellipticalCone(axis, edges) : polygonalCone(axis, edges);
}

/** The angle by which a direction is inside a cone. It is negative outside. */
export const depthIn = (cone: Cone, direction: Vector, stretch?: Stretch): number =>
  (cone.contains(direction) ? 1 : -1) * cone.angleToEdge(direction, stretch);
