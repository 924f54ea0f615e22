import { fixedRotation, invert, type Rotation } from '../math/rotation';
import { INERTIAL_ROTATIONS } from '../naif/inertial-table';

/** From a built-in inertial frame to J2000. */
export function inertialToJ2000(id: number): Rotation | undefined {
  const rows = INERTIAL_ROTATIONS.get(id);
  return rows && invert(fixedRotation(rows));
}
