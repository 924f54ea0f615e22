// One frame's orientation from another, in the forms that people use.
import type { EulerOrder } from '../base/euler-orders';
import { type EulerAxes, toEulerAngles } from '../math/euler';
import { angularVelocity, type Rotation, toEuler313, toQuaternion } from '../math/rotation';
import { dot, positiveAngle, vectorAt } from '../math/vector';
import { J2000 } from './definitions';
import type { FramePath } from './frame-path';
import type { OrientedFrame } from './frames';

/** A frame, and the one that its orientation is given from. */
export interface FramePair {
  name: string;
  /** From the reference frame to this one. */
  path: FramePath;
  /** Names the frames on the path, of which this one may have no definition. */
  nameOf(id: number): string;
  order: EulerOrder;
  /** Set for a PCK's class or a CK's instrument that no kernel names as a frame. */
  unnamed?: { frameClass: number; classId: number };
  /** Set if the frame turns with a body. */
  withBody?: OrientedFrame;
  /** Whether the Euler angles are those that the body's PCK holds, from its own base frame. */
  usesModelAngles: boolean;
}

/** A frame's orientation from a reference frame, which is J2000 unless another was asked for. Radians and seconds. */
export interface OrientationValues {
  /** The frame that `eulerAngles` start from: the reference, or by default a PCK's own base frame. */
  baseFrame: number;
  /** In the order of the turns. For 3-1-3 they are φ, δ and w, and the rotation is R₃(w)·R₁(δ)·R₃(φ). */
  eulerAngles: number[];
  eulerRates: number[];
  /** Where the frame's +Z axis points in the reference frame. */
  poleRa: number;
  poleDec: number;
  primeMeridian: number;
  /** From the reference frame to this one, by rows. */
  rotation: number[];
  /** The quaternion of `rotation`, with the scalar first, as in SPICE. */
  quaternion: number[];
  /** In the reference frame. */
  angularVelocity: number[];
  /** The same vector along the frame's own axes. */
  ownAngularVelocity: number[];
}

interface BasedAngles {
  baseFrame: number;
  /** Three angles, then their rates. */
  euler: number[];
}

/** The model's own angles and rates, unless an offset moves its pole. */
function modelAngles({ body, offset }: OrientedFrame, et: number, rotation: Rotation): BasedAngles {
  const shift = offset?.at(et);
  const keepsPole = !shift || (shift[6] === 0 && shift[7] === 0 && shift[8] > 0);
  if (!keepsPole) return { baseFrame: J2000, euler: toEuler313(rotation) };
  const euler = body.eulerAngles(et);
  if (shift) euler[2] += Math.atan2(shift[1], shift[0]);
  return { baseFrame: body.source(et).baseFrame, euler };
}

function chosenAngles({ path, order }: FramePair, rotation: Rotation): BasedAngles {
  const { angles, rates } = toEulerAngles(rotation, order.split('-').map(Number) as unknown as EulerAxes);
  return { baseFrame: path.from, euler: [...angles, ...rates] };
}

export function describeOrientation(pair: FramePair, et: number): OrientationValues {
  const rotation = pair.path.at(et).slice();
  const model = pair.usesModelAngles ? pair.withBody : undefined;
  const { baseFrame, euler } = model ? modelAngles(model, et, rotation) : chosenAngles(pair, rotation);
  // The model's own angles stay defined where the pole is J2000's, as the Earth's is.
  const [node, tilt, meridian] =
    model && baseFrame === J2000 && euler[1] >= 0 && euler[1] <= Math.PI ? euler : toEuler313(rotation);
  const velocity = angularVelocity(rotation);
  return {
    baseFrame,
    eulerAngles: euler.slice(0, 3),
    eulerRates: euler.slice(3),
    poleRa: positiveAngle(node - Math.PI / 2),
    poleDec: Math.PI / 2 - tilt,
    primeMeridian: positiveAngle(meridian),
    rotation: [...rotation.subarray(0, 9)],
    quaternion: toQuaternion(rotation),
    angularVelocity: velocity,
    ownAngularVelocity: [0, 3, 6].map((row) => dot(vectorAt(rotation, row), velocity)),
  };
}
