// What the picture of an instrument's view is drawn from. Every vector has its parts to the right, down and ahead.
import { inPicture, nearestAxis } from '../core/geometry/instruments/picture-axes';
import type { SkyBody } from '../core/geometry/instruments/sky';
import { SUN } from '../core/geometry/quantities/quantity';
import type { Radii } from '../core/math/ellipsoid';
import { turned, unit, type Vector, vectorAt } from '../core/math/vector';
import type { KernelSet } from '../core/set/kernel-set';
import type { Look } from './look-answer';

export interface PicturedBody {
  name: string;
  /** In km from the observer. */
  center: Vector;
  /** Absent for a point. */
  radii?: Radii;
  /** Its own x, y and z axes, as unit vectors. Absent for a sphere whose orientation is not known. */
  axes?: Vector[];
  toSun?: Vector;
  isSun: boolean;
  isHidden: boolean;
  isTarget: boolean;
}

export interface LookPicture {
  /** Unit vectors along the edge of the field. */
  outline: Vector[];
  /** The field's bounds, in their order. */
  corners: Vector[];
  /** The farthest first, which is the order to draw them in. */
  bodies: PicturedBody[];
  /** The axes of the field's frame that are nearest to right and to down. */
  right: string;
  down: string;
  northAngle: number;
}

const OUTLINE_POINTS = 96;

export function pictureOf(set: KernelSet, { answer, cone, axes, toField, sky }: Look): LookPicture {
  const seen = (inJ2000: ArrayLike<number>): Vector => inPicture(axes, turned(toField, inJ2000));
  const pictured = ({ id, shape: { center, radii, axes: own }, toSun, behind }: SkyBody): PicturedBody => ({
    name: set.bodies.describe(id),
    center: seen(center),
    radii,
    axes: own && [0, 3, 6].map((row) => seen(vectorAt(own, row))),
    toSun: toSun && seen(unit(toSun)),
    isSun: id === SUN,
    isHidden: behind !== undefined,
    isTarget: id === answer.target,
  });
  return {
    outline: cone.outline(OUTLINE_POINTS).map((edge) => inPicture(axes, edge)),
    corners: answer.field.bounds.map((bound) => inPicture(axes, unit(bound))),
    bodies: sky.bodies.map(pictured).reverse(),
    right: nearestAxis(axes.right),
    down: nearestAxis(axes.down),
    northAngle: answer.boresight.northAngle,
  };
}
