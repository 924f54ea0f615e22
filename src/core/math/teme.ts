import { ARCSECOND, CENTURY_SECONDS } from '../units';
import { NUTATION_1980 } from './nutation-table';
import { fixedRotation, identity, invert, type Rotation, turn } from './rotation';
import { cross, unit, vectorAt } from './vector';

const REVOLUTION = 1296000;

/** Delaunay's arguments l, l′, F, D and Ω of the 1980 theory: arcseconds, as cubics in Julian centuries. */
const DELAUNAY = [
  [485866.733, 1325 * REVOLUTION + 715922.633, 31.31, 0.064],
  [1287099.804, 99 * REVOLUTION + 1292581.224, -0.577, -0.012],
  [335778.877, 1342 * REVOLUTION + 295263.137, -13.257, 0.011],
  [1072261.307, 1236 * REVOLUTION + 1105601.328, -6.891, 0.019],
  [450160.28, -5 * REVOLUTION - 482890.539, 7.455, 0.008],
];

/** IAU 1976 precession angles and mean obliquity (Lieske 1977), likewise. */
const ZETA = [0, 2306.2181, 0.30188, 0.017998];
const THETA = [0, 2004.3109, -0.42665, -0.041833];
const Z = [0, 2306.2181, 1.09468, 0.018203];
const OBLIQUITY = [84381.448, -46.815, -0.00059, 0.001813];

/** Short beside the fastest nutation term, and long enough to keep the digits of a difference. */
const RATE_STEP_SECONDS = 600;

/** The rows of J2000 → TEME: z is the true pole of date, and x points toward the mean equinox. */
function temeAxes(et: number): number[] {
  const t = et / CENTURY_SECONDS;
  const angle = ([a, b, c, d]: number[]): number => (a + t * (b + t * (c + t * d))) * ARCSECOND;
  const [l, lSun, f, d, node] = DELAUNAY.map(angle);
  let longitude = 0;
  let obliquity = 0;
  for (const row of NUTATION_1980) {
    const phase = row[0] * l + row[1] * lSun + row[2] * f + row[3] * d + row[4] * node;
    longitude += (row[5] + (row[6] * t) / 10) * Math.sin(phase);
    obliquity += (row[7] + (row[8] * t) / 10) * Math.cos(phase);
  }

  const rotation = identity();
  turn(rotation, 3, -angle(ZETA));
  turn(rotation, 2, angle(THETA));
  turn(rotation, 3, -angle(Z));
  const meanEquinox = vectorAt(rotation);
  turn(rotation, 1, angle(OBLIQUITY));
  turn(rotation, 3, -longitude * 1e-4 * ARCSECOND);
  turn(rotation, 1, -angle(OBLIQUITY) - obliquity * 1e-4 * ARCSECOND);
  const pole = vectorAt(rotation, 6);
  const y = unit(cross(pole, meanEquinox));
  return [...cross(y, pole), ...y, ...pole];
}

export function temeToJ2000(et: number): Rotation {
  const [before, after] = [temeAxes(et - RATE_STEP_SECONDS), temeAxes(et + RATE_STEP_SECONDS)];
  const rate = after.map((value, i) => (value - before[i]) / (2 * RATE_STEP_SECONDS));
  return invert(fixedRotation([...temeAxes(et), ...rate]));
}
