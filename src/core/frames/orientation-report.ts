import { angularVelocity, compose, identity, type Rotation, toEuler313, toQuaternion } from '../math/rotation';
import { positiveAngle } from '../math/vector';
import { J2000 } from './definitions';
import type { OrientedFrame } from './frames';

/** A body's orientation in the forms that people use. Radians and seconds. */
export interface Orientation {
  /** The inertial frame that `eulerAngles` start from; all else is relative to J2000. */
  baseFrame: number;
  /** φ, δ and w: the rotation from the base frame is R₃(w)·R₁(δ)·R₃(φ). */
  eulerAngles: number[];
  eulerRates: number[];
  poleRa: number;
  poleDec: number;
  primeMeridian: number;
  /** From J2000 to the body's frame, by rows. */
  rotation: number[];
  /** The quaternion of `rotation`, with the scalar first, as in SPICE. */
  quaternion: number[];
  angularVelocity: number[];
}

/** The model's own angles and rates, unless an offset moves its pole. */
function eulerAnglesOf(
  { body, offset }: OrientedFrame,
  et: number,
  rotation: Rotation,
): { baseFrame: number; euler: number[] } {
  const shift = offset?.at(et);
  const keepsPole = !shift || (shift[6] === 0 && shift[7] === 0 && shift[8] > 0);
  if (!keepsPole) return { baseFrame: J2000, euler: toEuler313(rotation) };
  const euler = body.eulerAngles(et);
  if (shift) euler[2] += Math.atan2(shift[1], shift[0]);
  return { baseFrame: body.source(et).baseFrame, euler };
}

export function describeOrientation(frame: OrientedFrame, et: number): Orientation {
  const rotation = identity();
  frame.body.rotation(et, rotation);
  if (frame.offset) compose(frame.offset.at(et), rotation, rotation);
  const { baseFrame, euler } = eulerAnglesOf(frame, et, rotation);
  // The model's own angles stay defined where the pole is J2000's, as the Earth's is.
  const [node, tilt, meridian] =
    baseFrame === J2000 && euler[1] >= 0 && euler[1] <= Math.PI ? euler : toEuler313(rotation);
  return {
    baseFrame,
    eulerAngles: euler.slice(0, 3),
    eulerRates: euler.slice(3),
    poleRa: positiveAngle(node - Math.PI / 2),
    poleDec: Math.PI / 2 - tilt,
    primeMeridian: positiveAngle(meridian),
    rotation: [...rotation.subarray(0, 9)],
    quaternion: toQuaternion(rotation),
    angularVelocity: angularVelocity(rotation),
  };
}
