// The quantities that need nothing but the query's state.
import { SPEED_OF_LIGHT_KM_S, TURN } from '../../base/units';
import { J2000 } from '../../frames/definitions';
import { norm, positiveAngle } from '../../math/vector';
import { TOD } from '../../naif/frames-of-date';
import type { Formula } from './measurement';
import {
  type Chart,
  IN_J2000,
  latitudeOf,
  longitudeOf,
  ofDirection,
  ofState,
  type Quantity,
  NOT_NEGATIVE,
  POLE_TO_POLE,
  requireDirection,
} from './quantity';
import { bodyStoodOn } from './station';

const component = (index: number): Formula => ofState((state) => state[index]);
const rangeRate = (s: Float64Array): number => (s[0] * s[3] + s[1] * s[4] + s[2] * s[5]) / (norm(s) || 1);
const speed = (s: Float64Array): number => Math.sqrt(s[3] * s[3] + s[4] * s[4] + s[5] * s[5]);

const ofDate =
  (value: (position: Float64Array) => number): Formula =>
  (measurement) => {
    const position = measurement.positionAsOfNow(TOD.id);
    return () => value(requireDirection(measurement, position));
  };

const OF_DATE = {
  unit: 'rad',
  convention: "from the Earth's true equator and equinox of date",
  suits: (set, query) => bodyStoodOn(set, query) === TOD.center,
  groups: ['of-date'],
  chart: { title: 'RA/Dec of date', key: () => 'ra-dec-of-date' },
} satisfies Partial<Quantity>;

const POSITION: Chart = { title: 'Position', key: () => 'position' };
const VELOCITY: Chart = { title: 'Velocity', key: () => 'velocity' };
// The key "direction" follows the frame, so that a change of frame keeps a chart of the direction in it.
const RA_DEC: Chart = { title: 'RA/Dec', key: ({ frameId }) => (frameId === J2000 ? 'direction' : 'ra-dec') };
const SPHERICAL: Chart = {
  title: 'Longitude/latitude',
  key: ({ frameId }) => (frameId === J2000 ? 'longitude-latitude' : 'direction'),
};

export const STATE_QUANTITIES: readonly Quantity[] = [
  {
    name: 'range',
    title: 'Range',
    unit: 'km',
    bounds: NOT_NEGATIVE,
    formula: ofState(norm),
    rate: 'range-rate',
    column: 6,
  },
  ...['x', 'y', 'z'].map((name, i): Quantity => ({
    name,
    title: name,
    unit: 'km',
    formula: component(i),
    rate: `v${name}`,
    isComponent: true,
    chart: POSITION,
    column: i,
  })),
  ...['vx', 'vy', 'vz'].map((name, i): Quantity => ({
    name,
    title: name,
    unit: 'km/s',
    formula: component(3 + i),
    chart: VELOCITY,
    column: 3 + i,
  })),
  { name: 'range-rate', title: 'Range rate', unit: 'km/s', formula: ofState(rangeRate) },
  { name: 'speed', title: 'Speed', unit: 'km/s', bounds: NOT_NEGATIVE, formula: ofState(speed) },
  {
    name: 'light-time',
    title: 'Light time',
    unit: 's',
    bounds: NOT_NEGATIVE,
    convention: 'one way',
    formula: ofState((state) => norm(state) / SPEED_OF_LIGHT_KM_S),
    rate: 'range-rate',
    column: 7,
  },
  {
    name: 'ra',
    title: 'RA',
    unit: 'rad',
    convention: 'in J2000',
    wraps: [0, TURN],
    formula: ofDirection((state) => positiveAngle(longitudeOf(state)), IN_J2000),
    groups: ['direction'],
    chart: RA_DEC,
  },
  {
    name: 'dec',
    title: 'Dec',
    unit: 'rad',
    bounds: POLE_TO_POLE,
    convention: 'in J2000',
    formula: ofDirection(latitudeOf, IN_J2000),
    groups: ['direction'],
    chart: RA_DEC,
  },
  {
    ...OF_DATE,
    name: 'ra-of-date',
    title: 'RA of date',
    wraps: [0, TURN],
    formula: ofDate((position) => positiveAngle(longitudeOf(position))),
    caption: ({ query: { correction } }) =>
      `True equator and equinox.${['LT+S', 'CN+S'].includes(correction) ? '' : ' For the apparent place, choose the correction CN+S.'}`,
  },
  { ...OF_DATE, name: 'dec-of-date', title: 'Dec of date', bounds: POLE_TO_POLE, formula: ofDate(latitudeOf) },
  {
    name: 'latitude',
    title: 'Latitude',
    unit: 'rad',
    bounds: POLE_TO_POLE,
    convention: "of the position in the query's frame",
    formula: ofDirection(latitudeOf),
    groups: ['spherical'],
    chart: SPHERICAL,
  },
  {
    name: 'longitude',
    title: 'Longitude',
    unit: 'rad',
    convention: "of the position in the query's frame, from x towards y",
    wraps: [-Math.PI, Math.PI],
    formula: ofDirection(longitudeOf),
    groups: ['spherical'],
    caption: ({ isMap }) => (isMap ? 'Planetocentric.' : 'Longitude runs from x towards y.'),
    chart: SPHERICAL,
  },
  {
    name: 'time-difference',
    title: 'Time difference',
    unit: 's',
    isOfTime: true,
    formula: component(0),
    rate: 'time-difference-rate',
    column: 0,
  },
  { name: 'time-difference-rate', title: 'Its rate', unit: 's/s', isOfTime: true, formula: component(3), column: 1 },
];
