// Latitude and longitude on a body. Planetocentric longitudes run east on every body; planetographic ones are those of
// most maps and labels, and run as CSPICE's recpgr has them.
import { KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import { direction, positiveAngle } from '../../math/vector';
import { constantVariable, ellipsoidOf } from '../../set/body-constants';
import type { KernelSet } from '../../set/kernel-set';

export type LongitudeSense = 'east' | 'west';

/** In radians. The longitude is from 0 to 2π. */
export interface Coordinates {
  longitude: number;
  latitude: number;
}

/** The Sun, the Moon and the Earth, whose longitudes run east by tradition. */
const EASTWARD_BODIES = [10, 301, 399];

/** Against the body's spin, so that the longitude below a distant observer grows, unless a kernel says otherwise. */
export function planetographicSense(set: KernelSet, body: number): LongitudeSense {
  const { pool } = set;
  const variable = constantVariable(set, body, 'PGR_POSITIVE_LON');
  const given = pool.get(variable)?.[0];
  if (given !== undefined) {
    const sense = String(given).trim().toLowerCase();
    if (sense === 'east' || sense === 'west') return sense;
    throw pool.reject(variable, "must be 'EAST' or 'WEST'.");
  }
  if (EASTWARD_BODIES.includes(body)) return 'east';
  const spin = pool.numbers(constantVariable(set, body, 'PM'))?.at(1);
  if (spin !== undefined) return spin >= 0 ? 'west' : 'east';
  const message = `The kernels do not say which way planetographic longitudes run on ${printable(set.bodies.label(body))}. Add a text PCK (.tpc) that sets BODY${body}_PM or ${variable}.`;
  throw new KernelError('no-constant', message, { body });
}

export const planetocentric = (position: ArrayLike<number>): Coordinates => direction(position);

/** The latitude is that of the normal of the spheroid with the body's first and third radii. */
export function planetographicOn(set: KernelSet, body: number): (position: ArrayLike<number>) => Coordinates {
  const { spheroid } = ellipsoidOf(set, body);
  const sign = planetographicSense(set, body) === 'east' ? 1 : -1;
  return (position) => ({
    longitude: positiveAngle(sign * Math.atan2(position[1], position[0])),
    latitude: direction(spheroid.pointBelow(position).normal).latitude,
  });
}
