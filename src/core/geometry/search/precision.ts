// How much of a measured value is rounding noise. A search must not take that for motion.
import { spacingAt } from '../../base/numbers';
import { DAY_SECONDS } from '../../base/units';
import type { Measurement, Sample } from '../quantities/measurement';
import type { Unit } from '../quantities/units';
import { lengthAt, velocityNoise } from '../sampling/step-length';

/** A direction's noise in radians, which comes from angles of many turns, such as a prime meridian's. */
const DIRECTION_NOISE = 1e-11;
/** No body is faster about the barycentre. A corrected position is off by this times the rounding of its epoch. */
const MAX_SPEED_KM_S = 200;

/** The size against which a value's errors are measured. A component of a vector shares that of the vector. */
export function magnitudeOf(unit: Unit, { states }: Sample, value: number): number {
  if (unit === 'km') return Math.max(lengthAt(states, 0), Math.abs(value));
  if (unit === 'km/s') return lengthAt(states, 3);
  if (unit === 'solar s') return DAY_SECONDS;
  return unit === 'rad' || unit === '' ? 1 : Math.abs(value);
}

export function noiseOf({ tracks }: Measurement, unit: Unit, sample: Sample, value: number): number {
  // A frame's attitude alone needs no track.
  if (tracks.length === 0) return DIRECTION_NOISE;
  const { query } = tracks[0];
  const range = lengthAt(sample.states, 0);
  const blur = query.correction === 'NONE' || range === 0 ? 0 : (MAX_SPEED_KM_S * spacingAt(sample.et)) / range;
  const ofVelocity = unit === 'km/s' ? velocityNoise(query, range) : 0;
  return (DIRECTION_NOISE + blur) * magnitudeOf(unit, sample, value) + ofVelocity;
}
