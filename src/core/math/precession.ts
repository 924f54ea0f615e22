// The Earth's equator and equinox of date, by the IAU 1976 precession and the IAU 1980 nutation.
import { ARCSECOND, CENTURY_SECONDS } from '../base/units';
import { NUTATION_1980 } from './nutation-table';
import { type Axis, identity, invert, reset, rotateState, type Rotation, turn } from './rotation';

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

/** In radians, and radians a second. */
type AngleAndRate = [angle: number, rate: number];

const cubicAt = ([a, b, c, d]: number[], t: number): AngleAndRate => [
  (a + t * (b + t * (c + t * d))) * ARCSECOND,
  ((b + t * (2 * c + 3 * t * d)) * ARCSECOND) / CENTURY_SECONDS,
];

/** `t` is in Julian centuries past J2000. */
export function nutationAt(t: number): { longitude: AngleAndRate; obliquity: AngleAndRate } {
  const delaunay = DELAUNAY.map((cubic) => cubicAt(cubic, t));
  let [longitude, longitudeRate, obliquity, obliquityRate] = [0, 0, 0, 0];
  for (const row of NUTATION_1980) {
    let phase = 0;
    let phaseRate = 0;
    for (let i = 0; i < 5; i++) {
      phase += row[i] * delaunay[i][0];
      phaseRate += row[i] * delaunay[i][1];
    }
    const sine = Math.sin(phase);
    const cosine = Math.cos(phase);
    const inLongitude = row[5] + (row[6] * t) / 10;
    const inObliquity = row[7] + (row[8] * t) / 10;
    longitude += inLongitude * sine;
    obliquity += inObliquity * cosine;
    longitudeRate += (row[6] * sine) / (10 * CENTURY_SECONDS) + inLongitude * cosine * phaseRate;
    obliquityRate += (row[8] * cosine) / (10 * CENTURY_SECONDS) - inObliquity * sine * phaseRate;
  }
  const unit = 1e-4 * ARCSECOND;
  return { longitude: [longitude * unit, longitudeRate * unit], obliquity: [obliquity * unit, obliquityRate * unit] };
}

/** The right ascension of the mean equinox on the true equator. */
function meanEquinox([longitude, longitudeRate]: AngleAndRate, [tilt, tiltRate]: AngleAndRate): AngleAndRate {
  const [x, y] = [Math.cos(longitude), Math.sin(longitude) * Math.cos(tilt)];
  const sweep = longitudeRate * Math.cos(tilt) - tiltRate * x * Math.sin(longitude) * Math.sin(tilt);
  return [Math.atan2(y, x), sweep / (x * x + y * y)];
}

const turnBy = (rotation: Rotation, axis: Axis, sign: number, [angle, rate]: AngleAndRate): void =>
  turn(rotation, axis, sign * angle, sign * rate);

/** Writes the rotation from J2000 to the mean equator and equinox of date. */
export function toMeanEquator(et: number, out: Rotation): void {
  const t = et / CENTURY_SECONDS;
  reset(out);
  turnBy(out, 3, -1, cubicAt(ZETA, t));
  turnBy(out, 2, 1, cubicAt(THETA, t));
  turnBy(out, 3, -1, cubicAt(Z, t));
}

/** Writes the rotation from J2000 to the mean ecliptic and equinox of date. */
export function toMeanEcliptic(et: number, out: Rotation): void {
  toMeanEquator(et, out);
  turnBy(out, 1, 1, cubicAt(OBLIQUITY, et / CENTURY_SECONDS));
}

/** Writes the rotation from J2000 to the true equator of date, with x toward the true equinox or the mean one. */
export function toTrueEquator(et: number, out: Rotation, equinox: 'true' | 'mean' = 'true'): void {
  const t = et / CENTURY_SECONDS;
  const { longitude, obliquity } = nutationAt(t);
  const meanTilt = cubicAt(OBLIQUITY, t);
  const trueTilt: AngleAndRate = [meanTilt[0] + obliquity[0], meanTilt[1] + obliquity[1]];
  toMeanEcliptic(et, out);
  turnBy(out, 3, -1, longitude);
  turnBy(out, 1, -1, trueTilt);
  if (equinox === 'mean') turnBy(out, 3, 1, meanEquinox(longitude, trueTilt));
}

/**
 * The series costs more than SGP4 does, and two satellites or two files are mostly asked for one epoch in turn. Only
 * `temeToJ2000` sees this, and it evaluates nothing else, so no nested evaluation can spoil it.
 */
const lastTeme = { et: NaN, toJ2000: identity() };

/** Takes a state from TEME, which has the true equator and the mean equinox, to J2000. */
export function temeToJ2000(et: number, state: Float64Array): void {
  if (et !== lastTeme.et) {
    toTrueEquator(et, lastTeme.toJ2000, 'mean');
    invert(lastTeme.toJ2000);
    lastTeme.et = et;
  }
  rotateState(lastTeme.toJ2000, state);
}
