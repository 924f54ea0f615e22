import type { DayTime } from '../../../time/scales';

/** One set of SGP4's mean elements, in the units of a TLE: degrees, revolutions and days. */
export interface ElementSet {
  line: number;
  /** NORAD's catalogue number. */
  number: number;
  /** Empty if the file gives none, as the designator may be. */
  name: string;
  designator: string;
  /** In UTC. */
  epoch: DayTime;
  /** What the elements are for, if that is not SGP4. */
  otherModel?: string;
  /** Half the first derivative of the mean motion, and a sixth of the second. SGP4 uses neither. */
  motionRate: number;
  motionAcceleration: number;
  /** B*, in inverse Earth radii. */
  drag: number;
  inclination: number;
  node: number;
  eccentricity: number;
  perigee: number;
  meanAnomaly: number;
  meanMotion: number;
}

/** The ephemeris types whose elements look like SGP4's, and give wrong states in it. */
export const OTHER_MODELS = new Map([
  ['4', 'SGP4-XP'],
  ['6', 'special perturbations'],
]);
