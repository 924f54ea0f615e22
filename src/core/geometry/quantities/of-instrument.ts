// The quantities of an instrument on the observer: where it points, and what its boresight meets on the target.
import { KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import { SPEED_OF_LIGHT_KM_S, TURN } from '../../base/units';
import { findCorrection } from '../../ephemeris/corrections';
import { angleBetween, norm, turned, vectorAt } from '../../math/vector';
import { isNaturalBody } from '../../set/body-constants';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import {
  findInstrument,
  type Instrument,
  instrumentsOn,
  notesOnViewpoint,
  requireLookingOut,
} from '../instruments/instruments';
import { type BoresightPointing, boresightPointing, clockAngle, pictureAxes } from '../instruments/picture-axes';
import { pixelOf } from '../instruments/pixel';
import { type Coordinates, planetocentric } from '../surface/coordinates';
import type { SeenPoint } from '../surface/surface-view';
import type { Formula, Measurement } from './measurement';
import { surfaceViewOf } from './of-points';
import { sunAtTarget } from './of-sky';
import {
  type Chart,
  HALF_TURN,
  IN_J2000,
  NOT_NEGATIVE,
  noValue,
  POLE_TO_POLE,
  type Quantity,
  requireDirection,
  SUN,
} from './quantity';

/** Light time differs across a body, which moves its limb by far less than this share of its radius. */
const LIMB_ALLOWANCE = 1.001;

/** An answer rather than a lack of data: a series goes on past it, and does not fail. */
export class BoresightMiss extends KernelError {}

/** The measurement then follows the instrument's turning, and the target across its field. */
function instrumentOf(measurement: Measurement): Instrument & { toField(): Float64Array } {
  const { set, query } = measurement;
  const instrument = findInstrument(set, measurement.argument('instrument'));
  requireLookingOut(set, instrument, query);
  for (const note of notesOnViewpoint(set, instrument, query)) measurement.note(note);
  measurement.positionAsOfNow(instrument.frame.id);
  const path = measurement.orientation(instrument.frame.id, true);
  return { ...instrument, toField: () => path.at(measurement.et) };
}

const pointing =
  (name: keyof BoresightPointing): Formula =>
  (measurement) => {
    const { field, toField } = instrumentOf(measurement);
    const axes = pictureAxes(field.boresight);
    return () => boresightPointing(axes, toField())[name];
  };

const offBoresight: Formula = (measurement) => {
  const { field, toField } = instrumentOf(measurement);
  const target = measurement.state(IN_J2000);
  return () => angleBetween(field.boresight, turned(toField(), requireDirection(measurement, target)));
};

const poleAngle: Formula = (measurement) => {
  const { field, toField } = instrumentOf(measurement);
  const [axes, view] = [pictureAxes(field.boresight), surfaceViewOf(measurement)];
  const toBody = measurement.orientation(view.frame.id);
  const target = measurement.state(IN_J2000);
  const { passes, sense } = findCorrection(measurement.query.correction);
  return () => {
    const delay = passes > 0 ? (sense * norm(target)) / SPEED_OF_LIGHT_KM_S : 0;
    return clockAngle(axes, toField(), vectorAt(toBody.at(measurement.et + delay), 6));
  };
};

function interceptOf(measurement: Measurement): () => SeenPoint {
  const { name, frame, field } = instrumentOf(measurement);
  const cast = surfaceViewOf(measurement).rayCaster(frame.id);
  const misses = `the boresight of ${name} misses ${measurement.set.bodies.describe(measurement.query.target)}`;
  return () => {
    const point = cast(measurement.et, field.boresight);
    if (point) return point;
    const { code, message, details } = noValue(measurement, 'intercept', misses);
    throw new BoresightMiss(code, message, details);
  };
}

/** Positive while the boresight meets the sphere around the target. */
const nearBoresight: Formula = (measurement) => {
  const angle = offBoresight(measurement);
  const radius = LIMB_ALLOWANCE * surfaceViewOf(measurement).surface.outerRadius;
  const target = measurement.state(IN_J2000);
  // This is the ray's distance from the sphere, as a share of the range. From inside, every ray meets it.
  return () => radius / norm(target) - Math.sin(Math.min(angle(), Math.PI / 2));
};

const ofIntercept =
  (value: (point: SeenPoint) => number): Formula =>
  (measurement) => {
    const point = interceptOf(measurement);
    return () => value(point());
  };

const pixelSize: Formula = (measurement) => {
  const instrument = instrumentOf(measurement);
  const pixel = pixelOf(measurement.set.pool, instrument);
  if (pixel) return ofIntercept(({ range }) => range * pixel.angle)(measurement);
  const message = `The kernels give no size for a pixel of ${printable(instrument.name)}. That needs PIXEL_SAMPLES or PIXEL_LINES, and an IFOV that fits the field's width.`;
  throw new KernelError('bad-argument', message);
};

const hasInstrument = (set: KernelSet, { target, observer }: ResolvedQuery): boolean =>
  target !== observer && instrumentsOn(set, observer).length > 0;
const seesBody = (set: KernelSet, query: ResolvedQuery): boolean =>
  isNaturalBody(query.target) && hasInstrument(set, query);

const chartOf = (title: string, key: string): Chart => ({ title, key: () => key });

const OF_POINTING = { unit: 'rad', parameters: ['instrument'], suits: hasInstrument } as const;
const OF_INTERCEPT = { parameters: ['instrument', 'shape'], suits: seesBody, domain: nearBoresight } as const;
const IN_PICTURE = "clockwise from up in the instrument's picture";
const SKY_CHART = chartOf('Boresight RA/Dec', 'boresight-ra');

const coordinate = (name: keyof Coordinates): Quantity => ({
  ...OF_INTERCEPT,
  name: `boresight-${name}`,
  title: `Boresight ${name}`,
  unit: 'rad',
  convention: 'planetocentric, east positive, where the boresight meets the target',
  formula: ofIntercept(({ position }) => planetocentric(position)[name]),
  chart: chartOf('Boresight point', 'boresight-longitude'),
});

const lighting = (name: 'incidence' | 'emission' | 'phase'): Quantity => ({
  ...OF_INTERCEPT,
  name: `boresight-${name}`,
  title: `Boresight ${name}`,
  unit: 'rad',
  bounds: HALF_TURN,
  convention: 'where the boresight meets the target',
  suits: (set, query) => query.target !== SUN && seesBody(set, query),
  formula: (measurement) => {
    const [point, view] = [interceptOf(measurement), surfaceViewOf(measurement)];
    sunAtTarget(measurement);
    return () => view.lighting(measurement.et, point())[name];
  },
  chart: chartOf('Boresight lighting', 'boresight-incidence'),
});

export const INSTRUMENT_QUANTITIES: readonly Quantity[] = [
  {
    ...OF_POINTING,
    name: 'boresight-ra',
    title: 'Boresight RA',
    wraps: [0, TURN],
    convention: 'in J2000',
    formula: pointing('ra'),
    chart: SKY_CHART,
  },
  {
    ...OF_POINTING,
    name: 'boresight-dec',
    title: 'Boresight Dec',
    bounds: POLE_TO_POLE,
    convention: 'in J2000',
    formula: pointing('dec'),
    chart: SKY_CHART,
  },
  {
    ...OF_POINTING,
    name: 'north-angle',
    title: 'North angle',
    wraps: [0, TURN],
    convention: `of celestial north, ${IN_PICTURE}`,
    formula: pointing('northAngle'),
  },
  {
    ...OF_POINTING,
    name: 'pole-angle',
    title: 'Pole angle',
    wraps: [0, TURN],
    convention: `of the target's north pole, ${IN_PICTURE}`,
    suits: seesBody,
    formula: poleAngle,
  },
  {
    ...OF_POINTING,
    name: 'off-boresight',
    title: 'Angle off the boresight',
    bounds: HALF_TURN,
    convention: "of the target's centre",
    formula: offBoresight,
  },
  { ...coordinate('longitude'), wraps: [0, TURN], sense: () => 'east' },
  { ...coordinate('latitude'), bounds: POLE_TO_POLE },
  lighting('incidence'),
  lighting('emission'),
  lighting('phase'),
  {
    ...OF_INTERCEPT,
    name: 'slant-range',
    title: 'Slant range',
    unit: 'km',
    bounds: NOT_NEGATIVE,
    convention: 'to where the boresight meets the target',
    formula: ofIntercept(({ range }) => range),
  },
  {
    ...OF_INTERCEPT,
    name: 'pixel-size',
    title: 'Pixel size',
    unit: 'km',
    bounds: NOT_NEGATIVE,
    convention: 'across the line of sight, where the boresight meets the target',
    formula: pixelSize,
  },
];
