// The quantities that go with a state. Of all that the table has, it shows those that say something of this query.
import { attempt, KernelError, type Refusal } from '../core/base/errors';
import { fixed } from '../core/base/format';
import { DEGREE } from '../core/base/units';
import type { Measurement } from '../core/geometry/quantities/measurement';
import { elementsFrame } from '../core/geometry/quantities/of-orbit';
import { horizonFrame, isFromCenter, isOnGround } from '../core/geometry/quantities/of-surface';
import { type Quantity, SUN } from '../core/geometry/quantities/quantity';
import { isFixedTo, isNaturalBody, radiiOf, surfaceFrame } from '../core/set/body-constants';
import { findQuantity, measurementOf, quantitiesOf } from '../core/geometry/quantities/table';
import { formatQuantity, shownUnit, type Unit } from '../core/geometry/quantities/units';
import type { KernelSet } from '../core/set/kernel-set';
import type { ResolvedQuery } from '../core/set/query';

export interface MeasuredValue {
  name: string;
  title: string;
  /** With every digit, in `unit`. */
  value: number;
  unit: Unit;
  /** For reading, in `shownUnit`. */
  text: string;
  shownUnit: string;
}

export interface QuantityGroup {
  title: string;
  /** How its values are reckoned. */
  convention?: string;
  values: MeasuredValue[];
}

/** The constants whose lack hides some quantities. */
export interface MissingConstants {
  refusals: Refusal[];
  /** The hidden quantities, in words. */
  gain: string;
}

export interface StateQuantities {
  groups: QuantityGroup[];
  missing?: MissingConstants;
  /** What was evaluated for them. */
  measurements: Measurement[];
  /** The constants that they used. */
  constants: { body: number; item: 'RADII' | 'GM' }[];
}

interface GroupPlan {
  title: string;
  names: string[];
  /** By the name of the quantity that brings it. */
  conventions?: Record<string, string>;
  /** What is hidden if constants are missing. */
  gain?: string;
  constant?: StateQuantities['constants'][number];
  /** Those whose angle is a longitude on a body. */
  eastward?: string[];
  isWanted?(values: MeasuredValue[]): boolean;
}

/** Within this a target is near a body: 100 radii take in the Moon, and the distance stands in where radii are missing. */
const NEAR_RADII = 100;
const NEAR_KM = 1e6;
const MAX_POLE_OFFSET = DEGREE;

const SOLAR_TIME = { 'local-solar-time': 'True solar time.' };
const PLANE = ['inclination', 'ascending-node', 'argument-of-periapsis'];

/** Whether a frame turns with the observer's body about its pole, so that its longitudes run east. */
function isMapFrame(set: KernelSet, query: ResolvedQuery, et: number): boolean {
  const frame = set.frames.definitions.byId(query.frameId);
  if (!isFromCenter(set, query) || !isFixedTo(set, frame, query.observer)) return false;
  const offset = attempt(() => set.frames.oriented(frame).offset?.at(et)[8] ?? 1);
  return typeof offset === 'number' && offset > Math.cos(MAX_POLE_OFFSET);
}

function plansFor(set: KernelSet, query: ResolvedQuery, et: number, range: number): GroupPlan[] {
  const { target, observer, frameId } = query;
  const [body, frame] = [set.bodies.describe(observer), set.names.frame(frameId)];
  const radius = attempt(() => radiiOf(set, observer)[0]);
  const isNear = range < (typeof radius === 'number' ? NEAR_RADII * radius : NEAR_KM);
  const isMap = isMapFrame(set, query, et);
  const surface = attempt(() => set.names.frame(surfaceFrame(set, observer, frameId).id));
  const horizon = horizonFrame(set, query);
  const isOrbiting = isNear || observer === SUN || observer === 0;
  const gm = { body: observer, item: 'GM' } as const;
  const plans: (GroupPlan | false)[] = [
    isOnGround(set, query) && {
      title: 'In the sky',
      conventions: {
        azimuth: `Azimuth from north through east${horizon ? `, in ${set.names.frame(horizon.id)}` : ''}.`,
        elevation: 'No refraction.',
        ...SOLAR_TIME,
      },
      names: ['azimuth', 'elevation', 'local-solar-time'],
      gain: 'azimuth and elevation',
      constant: query.site && { body: observer, item: 'RADII' },
    },
    isFromCenter(set, query) &&
      (isMap || (isNear && observer !== SUN)) && {
        title: `Over ${body}`,
        conventions: { altitude: `At the nearest point of the ellipsoid, in ${String(surface)}.`, ...SOLAR_TIME },
        names: ['altitude', 'geodetic-latitude', 'geodetic-longitude', 'local-solar-time'],
        eastward: ['geodetic-longitude'],
        gain: 'altitude and ground point',
        constant: { body: observer, item: 'RADII' },
        isWanted: ([first]) => first.name === 'altitude',
      },
    { title: 'Direction in J2000', names: ['ra', 'dec'] },
    frame !== 'J2000' && {
      title: `Spherical coordinates in ${frame}`,
      conventions: { longitude: isMap ? 'Planetocentric.' : 'Longitude runs from x towards y.' },
      names: ['latitude', 'longitude'],
      eastward: isMap ? ['longitude'] : [],
    },
    isNaturalBody(target) && {
      title: 'Appearance',
      conventions: {
        'phase-angle': 'Phase is Sun–target–observer.',
        'angular-diameter': 'The diameter is of the largest radius.',
      },
      names: ['phase-angle', 'angular-diameter'],
      constant: { body: target, item: 'RADII' },
    },
    {
      title: `Osculating elements, geometric, in ${set.names.frame(elementsFrame(set, query))}`,
      conventions: { eccentricity: `With the GM of ${body} alone.` },
      names: ['semi-major-axis', 'periapsis', 'eccentricity', ...PLANE, 'true-anomaly', 'mean-anomaly', 'period'],
      gain: isOrbiting ? 'orbital elements' : undefined,
      constant: gm,
      // Mars is on no orbit about the Earth, though any state has elements.
      isWanted: (values) => isOrbiting || values.some(({ name }) => name === 'period'),
    },
    isNear &&
      observer !== SUN && {
        title: `Orbit against the equator of ${body}`,
        conventions: {
          'equatorial-inclination': 'The equator of date.',
          'beta-angle': 'Beta is the Sun over the plane of the orbit.',
        },
        names: [...PLANE.map((name) => `equatorial-${name}`), 'beta-angle'],
        isWanted: ([first]) => first.name !== 'beta-angle',
      },
  ];
  return plans.filter((plan) => plan !== false);
}

const DECIMALS: Partial<Record<Unit, number>> = { rad: 7, s: 3 };

function shown(quantity: Quantity, value: number, isEastward: boolean): MeasuredValue {
  const { name, unit } = quantity;
  const { label, size } = shownUnit(quantity);
  // Distances go to the metre, or nearby to the millimetre.
  const decimals = unit === 'km' ? (Math.abs(value) < 1000 ? 6 : 3) : (DECIMALS[unit] ?? 9);
  const isClock = unit === 'solar s';
  return {
    name,
    title: quantity.title.replace(' (equator)', ''),
    value,
    unit,
    text: isClock ? formatQuantity(quantity, value) : fixed(value / size, decimals),
    shownUnit: isClock ? '' : isEastward ? `${label} east` : label,
  };
}

/** `range` is the target's distance. A quantity that cannot be had is left out. */
export function stateQuantities(set: KernelSet, query: ResolvedQuery, et: number, range: number): StateQuantities {
  const found: StateQuantities = { groups: [], measurements: [], constants: [] };
  if (query.isTimeDifference || range === 0) return found;
  // A fault in constants that the state itself does not need costs only the quantities.
  const planned = attempt(() => ({ suited: quantitiesOf(set, query), plans: plansFor(set, query, et, range) }));
  if (planned instanceof KernelError) return found;
  const { suited, plans } = planned;
  const lacks: { refusal: Refusal; gain: string }[] = [];
  for (const { title, conventions, names, gain, constant, eastward, isWanted } of plans) {
    const [values, measurements]: [MeasuredValue[], Measurement[]] = [[], []];
    for (const quantity of names.map(findQuantity).filter((each) => suited.includes(each))) {
      const refusal = attempt(() => {
        const measurement = measurementOf(set, query, [quantity]);
        values.push(shown(quantity, measurement.at(et)[0], eastward?.includes(quantity.name) ?? false));
        measurements.push(measurement);
      });
      if (refusal instanceof KernelError && refusal.code === 'file-changed') throw refusal;
      const isLack = refusal instanceof KernelError && ['no-constant', 'no-orientation'].includes(refusal.code);
      if (isLack && gain && quantity.name === names[0]) lacks.push({ refusal: refusal.toJSON(), gain });
    }
    if (values.length === 0 || isWanted?.(values) === false) continue;
    const convention = values.flatMap(({ name }) => conventions?.[name] ?? []).join(' ');
    found.groups.push({ title, convention: convention || undefined, values });
    found.measurements.push(...measurements);
    if (constant) found.constants.push(constant);
  }
  if (lacks.length === 0) return found;
  const gain = lacks
    .map((lack) => lack.gain)
    .join(' and ')
    .replace(/ and (?=.* and )/g, ', ');
  return { ...found, missing: { refusals: lacks.map(({ refusal }) => refusal), gain } };
}
