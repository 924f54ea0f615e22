// Which way is up in an instrument's view, and where it points in the sky.
import {
  combine,
  cross,
  direction,
  dot,
  positiveAngle,
  turned,
  turnedBack,
  unit,
  type Vector,
} from '../../math/vector';

/** Unit vectors in the field's frame, as one sees them who looks along the boresight: right × down = ahead. */
export interface PictureAxes {
  right: Vector;
  down: Vector;
  ahead: Vector;
}

/** To the right is the frame's +X axis, or +Y if the boresight is within 45° of the X axis. */
export function pictureAxes(boresight: Vector): PictureAxes {
  const ahead = unit(boresight);
  const axis: Vector = Math.abs(ahead[0]) < Math.SQRT1_2 ? [1, 0, 0] : [0, 1, 0];
  const right = unit(combine(1, axis, -dot(axis, ahead), ahead));
  return { right, down: cross(ahead, right), ahead };
}

/** A vector of the field's frame as its parts to the right, down and ahead. */
export const inPicture = ({ right, down, ahead }: PictureAxes, v: ArrayLike<number>): Vector => [
  dot(v, right),
  dot(v, down),
  dot(v, ahead),
];

/** The frame's axis that is nearest to a direction: "+X", "−Y". */
export function nearestAxis(v: Vector): string {
  const sizes = v.map(Math.abs);
  const index = sizes.indexOf(Math.max(...sizes));
  return `${v[index] < 0 ? '−' : '+'}${'XYZ'[index]}`;
}

/** The angle in the picture, clockwise from up, to a direction in J2000. `toField` turns J2000 into the field's frame. */
export function clockAngle(axes: PictureAxes, toField: ArrayLike<number>, inJ2000: ArrayLike<number>): number {
  const [right, down] = inPicture(axes, turned(toField, inJ2000));
  return positiveAngle(Math.atan2(right, -down));
}

export interface BoresightPointing {
  /** In J2000, with no correction for aberration. */
  ra: number;
  dec: number;
  /** Clockwise from up in the picture to celestial north. */
  northAngle: number;
}

export function boresightPointing(axes: PictureAxes, toField: ArrayLike<number>): BoresightPointing {
  const { longitude, latitude } = direction(turnedBack(toField, axes.ahead));
  return { ra: longitude, dec: latitude, northAngle: clockAngle(axes, toField, [0, 0, 1]) };
}
