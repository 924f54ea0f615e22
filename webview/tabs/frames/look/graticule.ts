// A grid of planetocentric latitude and east longitude that suits the part of a body that is in the picture.
import { DEGREE } from '../../../../src/core/base/units';
import { directionOf } from '../../../../src/core/math/ellipsoid';
import { angleBetween, combine, direction, type Vector } from '../../../../src/core/math/vector';
import type { Globe } from './globe';
import { isInFrame, type Point } from './sky-plane';

export interface Label {
  text: string;
  point: Point;
}

/** In degrees. */
type Range = [low: number, high: number];

const FINE_STEPS = [1e-5, 1e-4, 1e-3, 0.01, 0.1, 1].flatMap((power) => [power, 2 * power, 5 * power]);
const STEPS = [...FINE_STEPS, 10, 15, 30];
const LINES_ACROSS = 6;
const POINTS_IN_LINE = 48;
/** Nearer to the limb than this cosine, lines crowd too much to be labelled. */
const MIN_FACING = 0.35;

const stepFor = (degrees: number): number => STEPS.find((step) => degrees / step <= LINES_ACROSS) ?? 30;

function multiples([low, high]: Range, step: number): number[] {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.max(0, Math.ceil(high / step) - first) }, (_, i) => (first + i) * step);
}

const spread = ([low, high]: Range): number[] =>
  Array.from({ length: POINTS_IN_LINE + 1 }, (_, i) => low + ((high - low) * i) / POINTS_IN_LINE);

const placeOf = (latitude: number, longitude: number): Vector => directionOf(latitude * DEGREE, longitude * DEGREE);
const rounded = (degrees: number): number => Number(degrees.toFixed(6));

/** Half the range of longitudes in a circle of the surface. All of them, if it holds a pole. */
const halfLongitudes = (latitude: number, radius: number): number =>
  Math.abs(latitude) + radius >= 90 ? 180 : Math.asin(Math.sin(radius * DEGREE) / Math.cos(latitude * DEGREE)) / DEGREE;

/** `seen` are places from all over the part that is in the picture. With `isWhole`, that is the whole disc. */
export function graticuleOf(globe: Globe, seen: Vector[], isWhole: boolean): { path: string; labels: Label[] } {
  const middle = seen.reduce((sum, place) => combine(1, sum, 1, place));
  const radius = isWhole ? 90 : Math.max(...seen.map((place) => angleBetween(middle, place))) / DEGREE;
  const [latitude, longitude] = [direction(middle).latitude / DEGREE, direction(middle).longitude / DEGREE];
  // The surface near a limb is so foreshortened that the places seen miss much of it.
  const drawn = 4 * radius;
  const latitudes: Range = [Math.max(-90, latitude - drawn), Math.min(90, latitude + drawn)];
  const longitudes: Range = [longitude - halfLongitudes(latitude, drawn), longitude + halfLongitudes(latitude, drawn)];
  const [latitudeStep, longitudeStep] = [radius, halfLongitudes(latitude, radius)].map((half) => stepFor(1.5 * half));
  const parallels = multiples(latitudes, latitudeStep).filter((each) => Math.abs(each) < 90);
  const meridians = multiples(longitudes, longitudeStep);
  const path = globe.lines([
    ...parallels.map((each) => spread(longitudes).map((east) => placeOf(each, east))),
    ...meridians.map((each) => spread(latitudes).map((north) => placeOf(north, each))),
  ]);

  // Each line is named halfway between two that cross it, near the middle of the view.
  const between = (value: number, step: number): number => (Math.floor(value / step) + 0.5) * step;
  const row = between(Math.sign(latitude) * Math.min(Math.abs(latitude), 90 - radius / 2), latitudeStep);
  const named = [
    ...parallels.map((each) => ({
      text: `${rounded(Math.abs(each))}°${each > 0 ? 'N' : each < 0 ? 'S' : ''}`,
      place: placeOf(each, between(longitude, longitudeStep)),
    })),
    ...meridians.map((each) => ({ text: `${rounded((each + 360) % 360)}°E`, place: placeOf(row, each) })),
  ];
  const labels = named.flatMap(({ text, place }) => {
    const { point, facing } = globe.find(place);
    return facing > MIN_FACING && isInFrame(point, 18) ? { text, point } : [];
  });
  return { path, labels };
}
