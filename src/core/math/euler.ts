// Euler angles in any order of axes, with the ranges of CSPICE's xf2eul.
import { angularVelocity, type Axis, type Rotation, turn } from './rotation';
import { cross, dot, vectorAt } from './vector';

/** The axes of the first, second and third turn: the rotation is R_third · R_second · R_first. */
export type EulerAxes = readonly [Axis, Axis, Axis];

/** Nearer than this, the first and third axes are one line, and only the sum of their angles is defined. */
const LOCKED_RADIANS = 1e-15;

export interface EulerAngles {
  /** The first and third are from −π to π. The second is from 0 to π if their axes are the same, else within ±π/2. */
  angles: number[];
  rates: number[];
}

/** Where the first and third axes coincide, the third angle and its rate are 0. */
export function toEulerAngles(rotation: Rotation, [first, second, third]: EulerAxes): EulerAngles {
  const [i, j] = [first - 1, second - 1];
  const k = 3 - i - j;
  const sign = j === (i + 1) % 3 ? 1 : -1;
  // The first axis, as the turned frame sees it, depends on the last two angles alone.
  const [alongI, alongJ, alongK] = [i, j, k].map((row) => rotation[3 * row + i]);
  const isRepeated = first === third;
  const [y, x] = isRepeated ? [alongJ, sign * alongK] : [-sign * alongJ, alongI];
  const across = Math.hypot(x, y);
  const isLocked = across < LOCKED_RADIANS;
  const secondAngle = isRepeated ? Math.atan2(across, alongI) : Math.atan2(sign * alongK, across);
  const thirdAngle = isLocked ? 0 : Math.atan2(y, x);

  // Undoing the third turn leaves the second axis, which only the first turn has moved.
  const undone = rotation.slice();
  turn(undone, third, -thirdAngle);
  const secondAxis = vectorAt(undone, 3 * j);
  const thirdAxis = vectorAt(rotation, 3 * (third - 1));
  // The angular velocity is the sum of each rate along its axis.
  const velocity = angularVelocity(rotation);
  const normal = cross([i === 0 ? 1 : 0, i === 1 ? 1 : 0, i === 2 ? 1 : 0], secondAxis);
  const thirdRate = isLocked ? 0 : dot(velocity, normal) / dot(thirdAxis, normal);
  return {
    angles: [Math.atan2(sign * secondAxis[k], secondAxis[j]), secondAngle, thirdAngle].map((angle) => angle + 0),
    rates: [velocity[i] - thirdRate * thirdAxis[i], dot(velocity, secondAxis), thirdRate].map((rate) => rate + 0),
  };
}
