// Constants of time, length and angle. Angles are in radians.

export const SPEED_OF_LIGHT_KM_S = 299792.458;
/** IAU 2012 Resolution B2. */
export const AU_KM = 149597870.7;
export const FOOT_KM = 0.0003048;
export const DAY_SECONDS = 86400;
export const CENTURY_SECONDS = 36525 * DAY_SECONDS;
export const J2000_JULIAN_DATE = 2451545;
export const TURN = 2 * Math.PI;
export const DEGREE = Math.PI / 180;
export const ARCSECOND = DEGREE / 3600;

/** The units of angle that text kernels can name. */
export const ANGLE_UNITS = {
  RADIANS: 1,
  DEGREES: DEGREE,
  ARCMINUTES: 60 * ARCSECOND,
  ARCSECONDS: ARCSECOND,
  HOURANGLE: 15 * DEGREE,
  MINUTEANGLE: 900 * ARCSECOND,
  SECONDANGLE: 15 * ARCSECOND,
};
