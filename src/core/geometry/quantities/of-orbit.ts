// The quantities of the target's osculating orbit about the observer. They are geometric, whatever the correction.
import { attempt, KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import { TURN } from '../../base/units';
import { J2000 } from '../../frames/definitions';
import { type OsculatingElements, osculatingElements } from '../../math/conics';
import { fixedRotation, rotateState } from '../../math/rotation';
import { angleBetween, combine, cross, norm, unit, type Vector, vectorAt } from '../../math/vector';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import type { Formula, Measurement } from './measurement';
import { noValue, type Quantity, requireDirection, SUN } from './quantity';
import { gmOf, isNaturalBody, surfaceFrame } from '../../set/body-constants';

const EARTH = 399;
const GEOMETRIC = { frame: 'J2000', correction: 'NONE' };

/** The Sun is in no orbit that the Earth's GM describes, and nothing orbits a site or a spacecraft. */
function canOrbit({ pool }: KernelSet, { target, observer, site }: ResolvedQuery): boolean {
  const [gm, targetGm] = [observer, target].map((body) => Number(pool.get(`BODY${body}_GM`)?.[0]));
  const isBarycenter = observer >= 0 && observer < SUN;
  return (
    !site && target !== observer && target !== SUN && !(targetGm > gm) && (isBarycenter || isNaturalBody(observer))
  );
}

/** Elements are in the query's frame if that is inertial, and else in J2000. */
export const elementsFrame = ({ frames }: KernelSet, { frameId }: ResolvedQuery): number =>
  attempt(() => frames.path(J2000, frameId).isFixed) === true ? frameId : J2000;

/**
 * The state in axes that do not turn, with z along the observer's pole of date. x is where its equator rises through
 * J2000's, as the IAU has it. The Earth's two equators all but coincide, so there x stays beside J2000's own.
 */
function inEquator(measurement: Measurement): () => Float64Array {
  const { set, query } = measurement;
  const inertial = measurement.state(GEOMETRIC);
  const toSurface = measurement.orientation(surfaceFrame(set, query.observer, query.frameId).id);
  return () => {
    const z = vectorAt(toSurface.at(measurement.et), 6);
    const node: Vector = [-z[1], z[0], 0];
    const x = unit(query.observer === EARTH || norm(node) < 1e-12 ? combine(1, [1, 0, 0], -z[0], z) : node);
    const state = inertial.slice();
    rotateState(fixedRotation([...x, ...cross(z, x), ...z]), state);
    return state;
  };
}

function inInertialFrame(measurement: Measurement): () => Float64Array {
  const state = measurement.state({ ...GEOMETRIC, frame: String(elementsFrame(measurement.set, measurement.query)) });
  return () => state;
}

function requireOrbit({ set, query }: Measurement): void {
  if (canOrbit(set, query)) return;
  const message = `${set.bodies.describe(query.target)} has no orbit about ${set.names.observer(query)}. Make the observer the body that it goes round.`;
  throw new KernelError('bad-argument', printable(message));
}

const ofElement =
  (key: keyof OsculatingElements, title: string, axes = inInertialFrame): Formula =>
  (measurement) => {
    requireOrbit(measurement);
    const gm = gmOf(measurement.set, measurement.query.observer);
    const state = axes(measurement);
    return () => {
      const elements = osculatingElements(gm, state());
      const value = elements?.[key];
      if (value !== undefined) return value;
      const because = elements ? 'the orbit is no ellipse then' : 'the motion is along a line through the observer';
      throw noValue(measurement, title.toLowerCase(), because);
    };
  };

const betaAngle: Formula = (measurement) => {
  requireOrbit(measurement);
  const state = measurement.state(GEOMETRIC);
  const sun = measurement.state({ ...GEOMETRIC, target: SUN });
  return () => {
    const normal = cross(state, vectorAt(state, 3));
    if (norm(normal) === 0) throw noValue(measurement, 'beta angle', 'the motion is along a line through the observer');
    return Math.PI / 2 - angleBetween(normal, requireDirection(measurement, sun));
  };
};

type Element = [name: string, title: string, key: keyof OsculatingElements, unit: Quantity['unit'], wraps?: true];

const OF_SHAPE: Element[] = [
  ['semi-major-axis', 'Semi-major axis', 'semiMajorAxis', 'km'],
  ['eccentricity', 'Eccentricity', 'eccentricity', ''],
  ['periapsis', 'Periapsis radius', 'periapsis', 'km'],
  ['period', 'Period', 'period', 's'],
  ['true-anomaly', 'True anomaly', 'trueAnomaly', 'rad', true],
  ['mean-anomaly', 'Mean anomaly', 'meanAnomaly', 'rad', true],
];

/** These depend on the plane of reference. */
const OF_PLANE: Element[] = [
  ['inclination', 'Inclination', 'inclination', 'rad'],
  ['ascending-node', 'Ascending node', 'ascendingNode', 'rad', true],
  ['argument-of-periapsis', 'Argument of periapsis', 'argumentOfPeriapsis', 'rad', true],
];

const element = ([name, title, key, ownUnit, wraps]: Element, convention: string): Quantity => ({
  name,
  title,
  unit: ownUnit,
  convention,
  ...(wraps && { wraps: [0, TURN] }),
  suits: canOrbit,
  formula: ofElement(key, title),
});

const equatorial = (entry: Element): Quantity => ({
  ...element(entry, "osculating, referred to the observer's equator of date"),
  name: `equatorial-${entry[0]}`,
  title: `${entry[1]} (equator)`,
  suits: (set, query) => canOrbit(set, query) && isNaturalBody(query.observer),
  formula: ofElement(entry[2], entry[1], inEquator),
});

export const ORBIT_QUANTITIES: readonly Quantity[] = [
  {
    name: 'beta-angle',
    title: 'Beta angle',
    unit: 'rad',
    convention: "of the Sun over the orbit's plane, positive towards its angular momentum",
    suits: (set, query) => canOrbit(set, query) && query.observer !== SUN && query.observer !== 0,
    formula: betaAngle,
  },
  ...OF_SHAPE.map((entry) => element(entry, "osculating, with the observer's GM alone")),
  ...OF_PLANE.map((entry) => element(entry, "osculating, in the query's frame if that is inertial, else in J2000")),
  ...OF_PLANE.map(equatorial),
];
