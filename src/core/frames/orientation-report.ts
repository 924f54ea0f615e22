import { angularVelocity, identity, toEuler313, toQuaternion } from '../math/rotation';
import { positiveAngle } from '../math/vector';
import type { BodyOrientation } from './body-orientation';
import { J2000 } from './definitions';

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
  /** Of `rotation`, in SPICE's convention: scalar first. */
  quaternion: number[];
  angularVelocity: number[];
}

export function describeOrientation(body: BodyOrientation, et: number): Orientation {
  const rotation = identity();
  body.rotation(et, rotation);
  const { baseFrame } = body.source(et);
  const euler = body.eulerAngles(et);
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
