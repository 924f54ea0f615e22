// What the numbers that a segment yields mean.
import type { Field } from './storage/layout';

/** What the numbers of a segment mean. */
export interface Components {
  names: readonly string[];
  unit: string;
  rateUnit: string;
}

export const POSITION: Components = { names: ['x', 'y', 'z', 'vx', 'vy', 'vz'], unit: 'km', rateUnit: 'km/s' };

export const TIME_DIFFERENCE: Components = {
  names: ['TT−TDB', 'unused y', 'unused z', 'TT−TDB rate', 'unused vy', 'unused vz'],
  unit: 's',
  rateUnit: 's/s',
};

/** The 3-1-3 angles from the base frame to the body's. */
export const EULER_ANGLES: Components = {
  names: ['φ', 'δ', 'w', 'φ rate', 'δ rate', 'w rate'],
  unit: 'rad',
  rateUnit: 'rad/s',
};

/** The pole and the prime meridian, then the angular velocity in the body's frame. */
export const POLE_AND_SPIN: Components = {
  names: ['RA', 'Dec', 'W', 'ωx', 'ωy', 'ωz'],
  unit: 'deg',
  rateUnit: 'deg/s',
};

/** A unit quaternion, and the angular velocity in the base frame. */
export const POINTING: Components = {
  names: ['q0', 'q1', 'q2', 'q3', 'ωx', 'ωy', 'ωz'],
  unit: 'rad',
  rateUnit: 'rad/s',
};

const fieldsByComponents = new Map<Components, readonly Field[]>();

/** Made once, since a file may have a million segments. */
export function stateFields(components: Components): readonly Field[] {
  const { names, unit, rateUnit } = components;
  const fields =
    fieldsByComponents.get(components) ?? names.map((name, i) => ({ name, unit: i < 3 ? unit : rateUnit }));
  fieldsByComponents.set(components, fields);
  return fields;
}
