// The sine and cosine of an angle in degrees, both at once, for series that need many.
import { DEGREE } from '../base/units';

/** Only angles up to 45° are converted to radians, so every entry has all its digits. */
function sineOfWhole(degrees: number): number {
  if (degrees >= 180) return -sineOfWhole(degrees - 180);
  if (degrees > 90) return sineOfWhole(180 - degrees);
  return degrees > 45 ? Math.cos((90 - degrees) * DEGREE) : Math.sin(degrees * DEGREE);
}

/** From 0° to 449°, so that a cosine is the entry 90 further on. */
const SINES = Float64Array.from({ length: 450 }, (_, degrees) => sineOfWhole(degrees));

/**
 * Writes the sine, then the cosine. The nearest whole degree comes from a table, and the rest r from Taylor's series,
 * whose first term left out is below 1e-18. Both parts are exact however many turns the angle has.
 */
export function sineAndCosine(degrees: number, out: Float64Array): void {
  const whole = Math.floor(degrees + 0.5);
  const inTurn = ((whole | 0) === whole ? (whole | 0) % 360 : whole % 360) | 0;
  const index = inTurn < 0 ? inTurn + 360 : inTurn;
  const r = (degrees - whole) * DEGREE;
  const square = r * r;
  const sine = r + r * square * (-1 / 6 + square * (1 / 120));
  const cosineLessOne = square * (-1 / 2 + square * (1 / 24 - square * (1 / 720)));
  out[0] = SINES[index] + (SINES[index] * cosineLessOne + SINES[index + 90] * sine);
  out[1] = SINES[index + 90] + (SINES[index + 90] * cosineLessOne - SINES[index] * sine);
}
