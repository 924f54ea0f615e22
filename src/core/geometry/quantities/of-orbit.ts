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
import { noValue, type Quantity, requireDirection, SUN, NOT_NEGATIVE, POLE_TO_POLE, HALF_TURN } from './quantity';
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

type Element = Pick<Quantity, 'name' | 'title' | 'unit' | 'wraps' | 'bounds' | 'caption'> & {
  key: keyof OsculatingElements;
};

const ANGLE: Pick<Quantity, 'unit' | 'wraps'> = { unit: 'rad', wraps: [0, TURN] };

const OF_SHAPE: Element[] = [
  { name: 'semi-major-axis', title: 'Semi-major axis', key: 'semiMajorAxis', unit: 'km' },
  { name: 'periapsis', title: 'Periapsis radius', key: 'periapsis', unit: 'km', bounds: NOT_NEGATIVE },
  {
    name: 'eccentricity',
    title: 'Eccentricity',
    key: 'eccentricity',
    unit: '',
    bounds: NOT_NEGATIVE,
    caption: ({ set, query }) => `With the GM of ${set.bodies.describe(query.observer)} alone.`,
  },
];

/** These depend on the plane of reference. */
const OF_PLANE: Element[] = [
  { name: 'inclination', title: 'Inclination', key: 'inclination', unit: 'rad', bounds: HALF_TURN },
  { name: 'ascending-node', title: 'Ascending node', key: 'ascendingNode', ...ANGLE },
  { name: 'argument-of-periapsis', title: 'Argument of periapsis', key: 'argumentOfPeriapsis', ...ANGLE },
];

const OF_TIMING: Element[] = [
  { name: 'true-anomaly', title: 'True anomaly', key: 'trueAnomaly', ...ANGLE },
  { name: 'mean-anomaly', title: 'Mean anomaly', key: 'meanAnomaly', ...ANGLE },
  { name: 'period', title: 'Period', key: 'period', unit: 's', bounds: NOT_NEGATIVE },
];

const element = ({ key, ...entry }: Element, convention = "osculating, with the observer's GM alone"): Quantity => ({
  ...entry,
  convention,
  suits: canOrbit,
  formula: ofElement(key, entry.title),
  groups: ['elements'],
});

const equatorial = (entry: Element): Quantity => ({
  ...element(entry, "osculating, referred to the observer's equator of date"),
  name: `equatorial-${entry.name}`,
  title: `${entry.title} (equator)`,
  suits: (set, query) => canOrbit(set, query) && isNaturalBody(query.observer),
  formula: ofElement(entry.key, entry.title, inEquator),
  groups: ['equator'],
  shortTitle: entry.title,
  caption: entry.key === 'inclination' ? 'The equator of date.' : undefined,
});

export const ORBIT_QUANTITIES: readonly Quantity[] = [
  ...OF_SHAPE.map((entry) => element(entry)),
  ...OF_PLANE.map((entry) => element(entry, "osculating, in the query's frame if that is inertial, else in J2000")),
  ...OF_TIMING.map((entry) => element(entry)),
  ...OF_PLANE.map(equatorial),
  {
    name: 'beta-angle',
    title: 'Beta angle',
    unit: 'rad',
    bounds: POLE_TO_POLE,
    convention: "of the Sun over the orbit's plane, positive towards its angular momentum",
    suits: (set, query) => canOrbit(set, query) && query.observer !== SUN && query.observer !== 0,
    formula: betaAngle,
    groups: ['equator'],
    caption: 'Beta is the Sun over the plane of the orbit.',
  },
];
