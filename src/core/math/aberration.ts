// Stellar aberration, as in NAIF's Aberration Corrections Required Reading.

/**
 * Turns the position at `at` toward the observer's velocity β (in units of c) by the angle whose sine is β's part
 * across the line of sight u: p′ = p·cos φ + |p|·(β − (u·β)·u). The velocity gets the derivative of that. `motion` is
 * the observer's velocity and acceleration, and `toBeta` is 1/c for light that arrives and −1/c for light that leaves.
 */
export function applyStellarAberration(states: Float64Array, at: number, motion: Float64Array, toBeta: number): void {
  // prettier-ignore
  const x = states[at], y = states[at + 1], z = states[at + 2],
    vx = states[at + 3], vy = states[at + 4], vz = states[at + 5],
    bx = toBeta * motion[0], by = toBeta * motion[1], bz = toBeta * motion[2],
    dbx = toBeta * motion[3], dby = toBeta * motion[4], dbz = toBeta * motion[5];
  const range = Math.sqrt(x * x + y * y + z * z);
  if (range === 0) return;
  const rangeRate = (x * vx + y * vy + z * vz) / range;
  const along = (x * bx + y * by + z * bz) / range;
  const alongRate = (vx * bx + x * dbx + (vy * by + y * dby) + (vz * bz + z * dbz) - along * rangeRate) / range;
  const cosine = Math.sqrt(1 - (bx * bx + by * by + bz * bz) + along * along);
  const scale = cosine - along;
  const scaleRate = (along * alongRate - (bx * dbx + by * dby + bz * dbz)) / cosine - alongRate;
  states[at] = scale * x + range * bx;
  states[at + 1] = scale * y + range * by;
  states[at + 2] = scale * z + range * bz;
  states[at + 3] = scale * vx + scaleRate * x + rangeRate * bx + range * dbx;
  states[at + 4] = scale * vy + scaleRate * y + rangeRate * by + range * dby;
  states[at + 5] = scale * vz + scaleRate * z + rangeRate * bz + range * dbz;
}
