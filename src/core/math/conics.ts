import { TURN } from '../base/units';
import { combine, cross, dot, norm, positiveAngle, type Vector, vectorAt } from './vector';

/** Stumpff's functions c₂ and c₃. */
function stumpff(z: number): [number, number] {
  if (Math.abs(z) > 1) {
    const root = Math.sqrt(Math.abs(z));
    const [cosine, sine] = z > 0 ? [Math.cos(root), Math.sin(root)] : [Math.cosh(root), Math.sinh(root)];
    return [(1 - cosine) / z, (1 - sine / root) / z];
  }
  let c2 = 1;
  let c3 = 1;
  for (let k = 10; k > 0; k--) {
    c2 = 1 - (z * c2) / ((2 * k + 1) * (2 * k + 2));
    c3 = 1 - (z * c3) / ((2 * k + 2) * (2 * k + 3));
  }
  return [c2 / 2, c3 / 6];
}

/** The root of an increasing function between two bounds: Newton's method, with bisection where a step leaves the bounds or gains too little. */
function increasingRoot(
  valueAndSlope: (x: number) => [number, number],
  low: number,
  high: number,
  guess: number,
): number {
  let x = guess;
  let lastStep = high - low;
  for (let pass = 0; pass < 2200; pass++) {
    const [value, slope] = valueAndSlope(x);
    if (value === 0) return x;
    // An overflow counts as lying beyond the root.
    if (Number.isNaN(value) ? x > 0 : value > 0) high = x;
    else low = x;
    const newton = x - value / slope;
    if (Math.abs(newton - x) <= 4e-16 * Math.abs(x) && Number.isFinite(slope)) return newton;
    const next = newton > low && newton < high && Math.abs(newton - x) < lastStep / 2 ? newton : (low + high) / 2;
    if (next === x) return x;
    lastStep = Math.abs(next - x);
    x = next;
  }
  return NaN;
}

/** Two-body motion on any conic over `elapsed` seconds, by universal variables (Danby, chapter 6). */
export function propagate(gm: number, state: ArrayLike<number>, elapsed: number, out: Float64Array): void {
  const position = vectorAt(state);
  const velocity = vectorAt(state, 3);
  const r0 = norm(position);
  const radial = dot(position, velocity);
  const beta = (2 * gm) / r0 - dot(velocity, velocity);
  const functionsAt = (s: number): [g1: number, g2: number, g3: number, radius: number] => {
    const z = beta * s * s;
    const [c2, c3] = stumpff(z);
    const [g1, g2] = [s * (1 - z * c3), s * s * c2];
    return [g1, g2, s * s * s * c3, r0 * (1 - z * c2) + radial * g1 + gm * g2];
  };
  const kepler = (s: number): [number, number] => {
    const [g1, g2, g3, radius] = functionsAt(s);
    return [r0 * g1 + radial * g2 + gm * g3 - elapsed, radius];
  };

  // ds/dt = 1/r, so the distance at periapsis bounds s.
  const momentum = cross(position, velocity);
  const semiLatus = dot(momentum, momentum) / gm;
  const periapsis = semiLatus / (1 + Math.sqrt(Math.max(0, 1 - (semiLatus * beta) / gm)));
  const bound = (1.001 * elapsed) / periapsis;
  const guess = beta > 0 ? (elapsed * beta) / gm : elapsed / r0;
  const [g1, g2, , radius] = functionsAt(increasingRoot(kepler, Math.min(0, bound), Math.max(0, bound), guess));

  out.set(combine(1 - (gm * g2) / r0, position, r0 * g1 + radial * g2, velocity));
  out.set(combine((-gm * g1) / (radius * r0), position, 1 - (gm * g2) / radius, velocity), 3);
}

/** Solves Kepler's equation M = E − e·sin E for an ellipse. */
export function eccentricAnomaly(meanAnomaly: number, eccentricity: number): number {
  const kepler = (e: number): [number, number] => [
    e - eccentricity * Math.sin(e) - meanAnomaly,
    1 - eccentricity * Math.cos(e),
  ];
  return increasingRoot(kepler, meanAnomaly - 1, meanAnomaly + 1, meanAnomaly);
}

export interface OsculatingElements {
  periapsis: number;
  eccentricity: number;
  inclination: number;
  ascendingNode: number;
  argumentOfPeriapsis: number;
  trueAnomaly: number;
  /** Negative for a hyperbola; absent for a parabola. */
  semiMajorAxis?: number;
  /** Ellipses only. */
  meanAnomaly?: number;
  period?: number;
}

/** Nothing for motion along a line. An equatorial orbit has its node at x, and a circle its periapsis at the node. */
export function osculatingElements(gm: number, state: ArrayLike<number>): OsculatingElements | undefined {
  const position = vectorAt(state);
  const velocity = vectorAt(state, 3);
  const momentum = cross(position, velocity);
  const h = norm(momentum);
  if (!(h > 0 && gm > 0)) return undefined;
  const apse = combine(1 / gm, cross(velocity, momentum), -1 / norm(position), position);
  const eccentricity = norm(apse);
  const tilt = Math.hypot(momentum[0], momentum[1]);
  const node: Vector = tilt > 1e-10 * h ? [-momentum[1], momentum[0], 0] : [1, 0, 0];
  const towardPeriapsis = eccentricity > 0 ? apse : node;
  const angleFrom = (a: Vector, b: Vector): number =>
    positiveAngle(Math.atan2(dot(cross(a, b), momentum) / h, dot(a, b)));
  const periapsis = (h * h) / gm / (1 + eccentricity);
  const trueAnomaly = angleFrom(towardPeriapsis, position);
  const elements: OsculatingElements = {
    periapsis,
    eccentricity,
    inclination: Math.atan2(tilt, momentum[2]),
    ascendingNode: positiveAngle(Math.atan2(node[1], node[0])),
    argumentOfPeriapsis: angleFrom(node, towardPeriapsis),
    trueAnomaly,
  };
  if (eccentricity !== 1) elements.semiMajorAxis = periapsis / (1 - eccentricity);
  if (eccentricity < 1) {
    const eccentric = Math.atan2(
      Math.sqrt(1 - eccentricity ** 2) * Math.sin(trueAnomaly),
      eccentricity + Math.cos(trueAnomaly),
    );
    elements.meanAnomaly = positiveAngle(eccentric - eccentricity * Math.sin(eccentric));
    elements.period = TURN * Math.sqrt((periapsis / (1 - eccentricity)) ** 3 / gm);
  }
  return Object.values(elements).every(Number.isFinite) ? elements : undefined;
}
