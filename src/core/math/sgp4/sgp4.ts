// The SGP4 model of an Earth satellite: Spacetrack Report No. 3 (1980), as revised in AIAA 2006-6753, whose symbols
// are used here. Lengths are in Earth radii and times in minutes.
//
// satellite.js has one set of geophysical constants built in, and a kernel brings its own. So the part of the model
// that uses them is here, and only the Sun's, the Moon's and the resonance terms come from that library.

import { clamp } from '../../base/numbers';
import { TURN } from '../../base/units';
import { identity, reset, rotateState, type Rotation, turn } from '../rotation';
import { DeepSpace, type Elements } from './deep-space';

export interface Geophysics {
  j2: number;
  j3: number;
  j4: number;
  /** √GM, in Earth radii^1.5 a minute. */
  ke: number;
  /** In km. */
  radius: number;
}

/** Why the model gives no state. */
export type Sgp4Failure = 'decayed' | 'no-ellipse';

type Rates = Record<'meanAnomaly' | 'perigee' | 'node' | 'nodeJ2', number>;
/** The report's η, C and D. Each `l` multiplies that power of time in the mean longitude. */
type Drag = Record<
  'eta' | 'c1' | 'c4' | 'c5' | 'd2' | 'd3' | 'd4' | 'l3' | 'l4' | 'l5' | 'perigeeRate' | 'anomalyScale',
  number
>;

/** An orbit with this period or more feels the Sun and the Moon. */
const DEEP_SPACE_MINUTES = 225;
/** The density function's parameters, as heights. CSPICE uses these, whatever a kernel says. */
const DENSITY_Q0_KM = 120;
const DENSITY_S_KM = 78;
const MAX_KEPLER_STEPS = 10;

/** Two-line elements hold Kozai's mean motion; the model needs Brouwer's. */
function brouwerMotion({ meanMotion, eccentricity, inclination }: Elements, { ke, j2 }: Geophysics): number {
  const oblateness = (0.75 * j2 * (3 * Math.cos(inclination) ** 2 - 1)) / (1 - eccentricity ** 2) ** 1.5;
  const a1 = (ke / meanMotion) ** (2 / 3);
  const delta1 = oblateness / a1 ** 2;
  const a0 = a1 * (1 - delta1 / 3 - delta1 ** 2 - (134 / 81) * delta1 ** 3);
  return meanMotion / (1 + oblateness / a0 ** 2);
}

/** The steady rates that J2 and J4 give to the angles. `nodeJ2` is the first-order part of the node's. */
function secularRates({ meanMotion: n, eccentricity: e, inclination }: Elements, { ke, j2, j4 }: Geophysics): Rates {
  const theta = Math.cos(inclination);
  const [theta2, theta4, beta] = [theta ** 2, theta ** 4, Math.sqrt(1 - e * e)];
  const p2 = ((ke / n) ** (2 / 3) * (1 - e * e)) ** 2;
  const first = (1.5 * j2 * n) / p2;
  const second = (0.5 * first * j2) / p2;
  const fourth = (-0.46875 * j4 * n) / p2 ** 2;
  return {
    meanAnomaly: n + 0.5 * first * beta * (3 * theta2 - 1) + (second * beta * (13 - 78 * theta2 + 137 * theta4)) / 16,
    perigee:
      -0.5 * first * (1 - 5 * theta2) +
      (second * (7 - 114 * theta2 + 395 * theta4)) / 16 +
      fourth * (3 - 36 * theta2 + 49 * theta4),
    node: -first * theta + (0.5 * second * (4 - 19 * theta2) + 2 * fourth * (3 - 7 * theta2)) * theta,
    nodeJ2: -first * theta,
  };
}

/** The coefficients of drag. A low perigee or a deep-space orbit gets the short form, which lacks the higher terms. */
function dragTerms(elements: Elements, bStar: number, earth: Geophysics, isDeep: boolean): Drag {
  const { meanMotion: n, eccentricity: e, inclination, perigee } = elements;
  const a = (earth.ke / n) ** (2 / 3);
  const height = (a * (1 - e) - 1) * earth.radius;
  const sHeight = height >= 156 ? DENSITY_S_KM : height >= 98 ? height - DENSITY_S_KM : 20;
  const s = 1 + sHeight / earth.radius;
  const xi = 1 / (a - s);
  const eta = a * e * xi;
  const [eta2, eEta, psi2, theta2] = [eta ** 2, e * eta, Math.abs(1 - eta ** 2), Math.cos(inclination) ** 2];
  const density = (((DENSITY_Q0_KM - sHeight) / earth.radius) * xi) ** 4;
  const scale = density / psi2 ** 3.5;
  const oblate = (earth.j2 * xi) / psi2;

  const c2 =
    scale *
    n *
    (a * (1 + 1.5 * eta2 + eEta * (4 + eta2)) + 0.375 * oblate * (3 * theta2 - 1) * (8 + 3 * eta2 * (8 + eta2)));
  const c1 = bStar * c2;
  const c4Oblate =
    3 * (1 - 3 * theta2) * (1 - 2 * eEta + eta2 * (1.5 - 0.5 * eEta)) +
    0.75 * (1 - theta2) * (2 * eta2 - eEta * (1 + eta2)) * Math.cos(2 * perigee);
  const outer = 2 * scale * a * (1 - e * e);
  const c4 = outer * n * (eta * (2 + 0.5 * eta2) + e * (0.5 + 2 * eta2) - (oblate / a) * c4Oblate);
  const short = { eta, c1, c4, c5: 0, d2: 0, d3: 0, d4: 0, l3: 0, l4: 0, l5: 0, perigeeRate: 0, anomalyScale: 0 };
  if (isDeep || height < 220) return short;

  const isRound = e <= 1e-4;
  const c3 = isRound ? 0 : (-2 * density * xi * (earth.j3 / earth.j2) * n * Math.sin(inclination)) / e;
  const d2 = 4 * a * xi * c1 ** 2;
  const d3 = (4 / 3) * a * xi ** 2 * (17 * a + s) * c1 ** 3;
  const d4 = (2 / 3) * a ** 2 * xi ** 3 * (221 * a + 31 * s) * c1 ** 4;
  return {
    ...short,
    ...{ d2, d3, d4 },
    c5: outer * (1 + 2.75 * (eta2 + eEta) + eEta * eta2),
    l3: d2 + 2 * c1 ** 2,
    l4: (3 * d3 + c1 * (12 * d2 + 10 * c1 ** 2)) / 4,
    l5: (3 * d4 + 12 * c1 * d3 + 6 * d2 ** 2 + 15 * c1 ** 2 * (2 * d2 + c1 ** 2)) / 5,
    perigeeRate: bStar * c3 * Math.cos(perigee),
    anomalyScale: isRound ? 0 : (-(2 / 3) * density * bStar) / eEta,
  };
}

/** Solves Kepler's equation for E + ω, with the model's own bounds on each step and on their number. */
function solveKepler(u: number, axN: number, ayN: number): number {
  let angle = u;
  for (let count = 1; ; count++) {
    const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
    const step = (u - ayN * cosine + axN * sine - angle) / (1 - cosine * axN - sine * ayN);
    if (!(Math.abs(step) >= 1e-12) || count === MAX_KEPLER_STEPS) return angle;
    angle += clamp(step, -0.95, 0.95);
  }
}

/** Adds the periodic terms of J2 and J3 to mean elements, and writes the state in km and km/s. */
function writeState(
  mean: Elements,
  earth: Geophysics,
  fromOrbit: Rotation,
  out: Float64Array,
): Sgp4Failure | undefined {
  const { eccentricity: e, inclination, perigee, node, meanMotion: n } = mean;
  const { ke, j2, j3, radius } = earth;
  const a = (ke / n) ** (2 / 3);
  const [sinI, theta] = [Math.sin(inclination), Math.cos(inclination)];

  const longPeriod = (-0.5 * (j3 / j2) * sinI) / (a * (1 - e * e));
  const axN = e * Math.cos(perigee);
  const ayN = e * Math.sin(perigee) + longPeriod;
  const shift = (0.5 * longPeriod * axN * (3 + 5 * theta)) / Math.max(1 + theta, 1.5e-12);
  const angle = solveKepler((mean.meanAnomaly + perigee + shift) % TURN, axN, ayN);
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  const [eCosE, eSinE] = [axN * cosine + ayN * sine, axN * sine - ayN * cosine];
  const beta2 = 1 - axN ** 2 - ayN ** 2;
  if (!(beta2 > 0)) return 'no-ellipse';
  const [p, r, beta] = [a * beta2, a * (1 - eCosE), Math.sqrt(beta2)];
  const u = Math.atan2(sine - ayN - (axN * eSinE) / (1 + beta), cosine - axN + (ayN * eSinE) / (1 + beta));

  const [sin2u, cos2u, theta2] = [Math.sin(2 * u), Math.cos(2 * u), theta ** 2];
  const [k1, k2] = [(0.5 * j2) / p, (0.5 * j2) / p ** 2];
  const distance = r * (1 - 1.5 * k2 * beta * (3 * theta2 - 1)) + 0.5 * k1 * (1 - theta2) * cos2u;
  if (distance < 1) return 'decayed';
  const radial = (ke * Math.sqrt(a) * eSinE) / r - n * k1 * (1 - theta2) * sin2u;
  const transverse = (ke * Math.sqrt(p)) / r + n * k1 * ((1 - theta2) * cos2u + 1.5 * (3 * theta2 - 1));

  const speed = radius / 60;
  out.set([distance * radius, 0, 0, radial * speed, transverse * speed, 0]);
  reset(fromOrbit);
  turn(fromOrbit, 3, -(u - 0.25 * k2 * (7 * theta2 - 1) * sin2u));
  turn(fromOrbit, 1, -(inclination + 1.5 * k2 * theta * sinI * cos2u));
  turn(fromOrbit, 3, -(node + 1.5 * k2 * theta * sin2u));
  rotateState(fromOrbit, out);
  return undefined;
}

/** One set of two-line elements, ready to be propagated. */
export class Sgp4 {
  private readonly start: Elements;
  private readonly rates: Rates;
  private readonly drag: Drag;
  private readonly deepSpace?: DeepSpace;
  private readonly fromOrbit = identity();

  /** `julianDate` is the epoch of the elements, in UTC. */
  constructor(
    elements: Elements,
    private readonly bStar: number,
    julianDate: number,
    private readonly earth: Geophysics,
  ) {
    this.start = { ...elements, meanMotion: brouwerMotion(elements, earth) };
    const isDeep = TURN / this.start.meanMotion >= DEEP_SPACE_MINUTES;
    this.rates = secularRates(this.start, earth);
    this.drag = dragTerms(this.start, bStar, earth, isDeep);
    if (isDeep) this.deepSpace = new DeepSpace(this.start, this.rates, julianDate, earth.ke);
  }

  /** Writes the state in the TEME frame, `t` minutes after the epoch of the elements. */
  propagate(t: number, out: Float64Array): Sgp4Failure | undefined {
    const { start, rates, drag, bStar, deepSpace } = this;
    const anomaly = start.meanAnomaly + rates.meanAnomaly * t;
    const cubed = (angle: number): number => (1 + drag.eta * Math.cos(angle)) ** 3;
    const shift = drag.perigeeRate * t + drag.anomalyScale * (cubed(anomaly) - cubed(start.meanAnomaly));
    const mean: Elements = {
      meanMotion: start.meanMotion,
      eccentricity: start.eccentricity,
      inclination: start.inclination,
      meanAnomaly: anomaly + shift,
      perigee: start.perigee + rates.perigee * t - shift,
      node: start.node + rates.node * t + 3.5 * (1 - start.eccentricity ** 2) * rates.nodeJ2 * drag.c1 * t * t,
    };
    const eccentricityLoss =
      bStar * (drag.c4 * t + drag.c5 * (Math.sin(mean.meanAnomaly) - Math.sin(start.meanAnomaly)));
    deepSpace?.addSecular(t, mean);

    // The semi-major axis shrinks by the square of this.
    const shrinkage = 1 - t * (drag.c1 + t * (drag.d2 + t * (drag.d3 + t * drag.d4)));
    mean.meanMotion /= Math.abs(shrinkage) ** 3;
    mean.eccentricity -= eccentricityLoss;
    if (!(mean.meanMotion > 0 && mean.eccentricity < 1 && mean.eccentricity >= -0.001)) return 'no-ellipse';
    mean.eccentricity = Math.max(mean.eccentricity, 1e-6);
    mean.meanAnomaly += start.meanMotion * t * t * (1.5 * drag.c1 + t * (drag.l3 + t * (drag.l4 + t * drag.l5)));
    mean.meanAnomaly %= TURN;
    mean.perigee %= TURN;
    mean.node %= TURN;

    deepSpace?.addPeriodic(t, mean);
    return mean.eccentricity >= 0 && mean.eccentricity < 1
      ? writeState(mean, this.earth, this.fromOrbit, out)
      : 'no-ellipse';
  }
}
