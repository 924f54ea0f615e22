// The quantities that need nothing but the query's state.
import { SPEED_OF_LIGHT_KM_S, TURN } from '../../base/units';
import { norm, positiveAngle } from '../../math/vector';
import type { Formula } from './measurement';
import { IN_J2000, latitudeOf, longitudeOf, ofDirection, ofState, type Quantity } from './quantity';

const component = (index: number): Formula => ofState((state) => state[index]);
const rangeRate = (s: Float64Array): number => (s[0] * s[3] + s[1] * s[4] + s[2] * s[5]) / (norm(s) || 1);
const speed = (s: Float64Array): number => Math.sqrt(s[3] * s[3] + s[4] * s[4] + s[5] * s[5]);

export const STATE_QUANTITIES: readonly Quantity[] = [
  { name: 'range', title: 'Range', unit: 'km', formula: ofState(norm), rate: 'range-rate' },
  ...['x', 'y', 'z'].map((name, i): Quantity => ({
    name,
    title: name,
    unit: 'km',
    formula: component(i),
    rate: `v${name}`,
    isComponent: true,
  })),
  ...['vx', 'vy', 'vz'].map((name, i): Quantity => ({ name, title: name, unit: 'km/s', formula: component(3 + i) })),
  { name: 'range-rate', title: 'Range rate', unit: 'km/s', formula: ofState(rangeRate) },
  { name: 'speed', title: 'Speed', unit: 'km/s', formula: ofState(speed) },
  {
    name: 'light-time',
    title: 'Light time',
    unit: 's',
    convention: 'one way',
    formula: ofState((state) => norm(state) / SPEED_OF_LIGHT_KM_S),
    rate: 'range-rate',
  },
  {
    name: 'ra',
    title: 'RA',
    unit: 'rad',
    convention: 'in J2000',
    wraps: [0, TURN],
    formula: ofDirection((state) => positiveAngle(longitudeOf(state)), IN_J2000),
  },
  { name: 'dec', title: 'Dec', unit: 'rad', convention: 'in J2000', formula: ofDirection(latitudeOf, IN_J2000) },
  {
    name: 'longitude',
    title: 'Longitude',
    unit: 'rad',
    convention: "of the position in the query's frame, from x towards y",
    wraps: [-Math.PI, Math.PI],
    formula: ofDirection(longitudeOf),
  },
  {
    name: 'latitude',
    title: 'Latitude',
    unit: 'rad',
    convention: "of the position in the query's frame",
    formula: ofDirection(latitudeOf),
  },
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
