// The quantities of how the target looks from the observer: beside the Sun, beside another body, and in size.
import { SPEED_OF_LIGHT_KM_S } from '../../base/units';
import { findCorrection } from '../../ephemeris/corrections';
import { angleBetween, norm } from '../../math/vector';
import type { Formula, Measurement } from './measurement';
import { IN_J2000, noValue, type Quantity, requireDirection, SUN, HALF_TURN } from './quantity';
import { isNaturalBody, ellipsoidOf } from '../../set/body-constants';

/** The target sees the Sun, with the same correction, at the epoch at which the observer sees the target. */
export function sunAtTarget(measurement: Measurement): Float64Array {
  const { query } = measurement;
  const { sense, passes } = findCorrection(query.correction);
  const target = measurement.state(IN_J2000);
  const delay = (): number => (passes > 0 ? (sense * norm(target)) / SPEED_OF_LIGHT_KM_S : 0);
  return measurement.delayedState({ ...IN_J2000, target: SUN, observer: query.target, site: undefined }, delay);
}

/** As phaseq. */
const phaseAngle: Formula = (measurement) => {
  const [target, sun] = [measurement.state(IN_J2000), sunAtTarget(measurement)];
  return () => Math.PI - angleBetween(requireDirection(measurement, target), requireDirection(measurement, sun));
};

const separation: Formula = (measurement) => {
  const target = measurement.state(IN_J2000);
  const other = measurement.state({ ...IN_J2000, target: measurement.argument('other') });
  return () => angleBetween(requireDirection(measurement, target), requireDirection(measurement, other));
};

const angularDiameter: Formula = (measurement) => {
  const { set, query } = measurement;
  const radius = ellipsoidOf(set, query.target).outerRadius;
  const state = measurement.state();
  return () => {
    if (norm(state) >= radius) return 2 * Math.asin(radius / norm(state));
    throw noValue(measurement, 'angular diameter', `the observer is within ${radius} km, the target's largest radius`);
  };
};

export const SKY_QUANTITIES: readonly Quantity[] = [
  {
    name: 'phase-angle',
    title: 'Phase angle',
    unit: 'rad',
    bounds: HALF_TURN,
    convention: 'Sun–target–observer',
    suits: (_, { target, observer }) => target !== SUN && observer !== SUN,
    formula: phaseAngle,
    groups: ['appearance'],
    caption: 'Phase is Sun–target–observer.',
  },
  {
    name: 'separation',
    title: 'Separation',
    unit: 'rad',
    bounds: HALF_TURN,
    convention: 'between the centres, as the observer sees them',
    parameters: ['other'],
    formula: separation,
  },
  {
    name: 'angular-diameter',
    title: 'Angular diameter',
    unit: 'rad',
    bounds: HALF_TURN,
    convention: "of the sphere with the target's largest radius",
    suits: (_, { target }) => isNaturalBody(target),
    formula: angularDiameter,
    groups: ['appearance'],
    caption: 'The diameter is of the largest radius.',
  },
];
