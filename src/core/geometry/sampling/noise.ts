import type { Route } from '../coverage/route';

/**
 * The rounding noise of a velocity, in km/s. Differentiating a fit leaves some in proportion to the range, and a
 * correction subtracts barycentric states at rounded epochs.
 */
export function velocityNoise({ correction, isTimeDifference }: Route, range: number): number {
  if (isTimeDifference) return 1e-20;
  return 1e-15 * range + (correction.passes > 0 ? 1e-10 : 1e-13);
}
