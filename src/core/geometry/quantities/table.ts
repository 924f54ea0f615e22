// Every quantity that can be shown, plotted, exported or searched. A new one is one more entry here.
import { KernelError } from '../../base/errors';
import { quote } from '../../base/format';
import { SPEED_OF_LIGHT_KM_S, TURN } from '../../base/units';
import { direction, norm } from '../../math/vector';
import type { Query, ResolvedQuery } from '../../set/query';
import type { Formula } from './measurement';
import type { Unit } from './units';

export interface Quantity {
  name: string;
  title: string;
  unit: Unit;
  /** The ends of its range, if it jumps from one to the other as a longitude does. */
  wraps?: [low: number, high: number];
  /** Whether it belongs to a difference of time scales. All others belong to a state vector. */
  isOfTime?: true;
  formula: Formula;
  /** The quantity that is its rate of change, if there is one. Its extremes are then where that is zero. */
  rate?: string;
}

/** A formula that needs one state: the query's, or that of one that differs from it. */
const ofState =
  (value: (state: Float64Array) => number, changes?: Partial<Query>): Formula =>
  (measurement) => {
    const state = measurement.state(changes);
    return () => value(state);
  };

const component = (index: number): Formula => ofState((state) => state[index]);
const rangeRate = (s: Float64Array): number => (s[0] * s[3] + s[1] * s[4] + s[2] * s[5]) / (norm(s) || 1);
const speed = (s: Float64Array): number => Math.sqrt(s[3] * s[3] + s[4] * s[4] + s[5] * s[5]);
const latitude = (s: Float64Array): number => direction(s).latitude;
const IN_J2000 = { frame: 'J2000' };

export const QUANTITIES: readonly Quantity[] = [
  { name: 'range', title: 'Range', unit: 'km', formula: ofState(norm), rate: 'range-rate' },
  ...['x', 'y', 'z'].map((name, i): Quantity => ({
    name,
    title: name,
    unit: 'km',
    formula: component(i),
    rate: `v${name}`,
  })),
  ...['vx', 'vy', 'vz'].map((name, i): Quantity => ({ name, title: name, unit: 'km/s', formula: component(3 + i) })),
  { name: 'range-rate', title: 'Range rate', unit: 'km/s', formula: ofState(rangeRate) },
  { name: 'speed', title: 'Speed', unit: 'km/s', formula: ofState(speed) },
  {
    name: 'light-time',
    title: 'Light time',
    unit: 's',
    formula: ofState((state) => norm(state) / SPEED_OF_LIGHT_KM_S),
    rate: 'range-rate',
  },
  {
    name: 'ra',
    title: 'RA',
    unit: 'rad',
    wraps: [0, TURN],
    formula: ofState((state) => direction(state).longitude, IN_J2000),
  },
  { name: 'dec', title: 'Dec', unit: 'rad', formula: ofState(latitude, IN_J2000) },
  {
    name: 'longitude',
    title: 'Longitude',
    unit: 'rad',
    wraps: [-Math.PI, Math.PI],
    formula: ofState((state) => Math.atan2(state[1], state[0])),
  },
  { name: 'latitude', title: 'Latitude', unit: 'rad', formula: ofState(latitude) },
  {
    name: 'time-difference',
    title: 'Time difference',
    unit: 's',
    isOfTime: true,
    formula: component(0),
    rate: 'time-difference-rate',
  },
  { name: 'time-difference-rate', title: 'Its rate', unit: 's/s', isOfTime: true, formula: component(3) },
];

/** The quantities that a query has. */
export const quantitiesOf = ({ isTimeDifference }: ResolvedQuery): Quantity[] =>
  QUANTITIES.filter(({ isOfTime = false }) => isOfTime === isTimeDifference);

export function findQuantity(name: string): Quantity {
  const quantity = QUANTITIES.find((each) => each.name === name);
  if (quantity) return quantity;
  const suggestions = QUANTITIES.map((each) => each.name);
  const message = `${quote(String(name))} is no quantity. Use one of ${suggestions.join(', ')}.`;
  throw new KernelError('bad-argument', message, { suggestions });
}
