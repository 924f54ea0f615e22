// The region in which a DSK segment counts. Its plates may reach beyond it.
import type { Interval } from '../../base/intervals';
import type { ShapeDescriptor } from '../../containers/das/dsk';
import { toGeodetic } from '../../math/ellipsoid';
import { norm, positiveAngle, type Vector } from '../../math/vector';

/** How far outside a point may lie, in radians or as a part of the size. It is CSPICE's margin too. */
const MARGIN = 1e-7;
const TURN = 2 * Math.PI;

const isWithin = (value: number, bounds: Interval, margin: number): boolean =>
  value >= bounds[0] - margin && value <= bounds[1] + margin;

/** Longitudes run eastward from the first bound to the second, which may be the smaller. */
const longitudeWidth = ([west, east]: Interval): number => (east > west ? east - west : east - west + TURN);

/** Whether a segment's bounds take in every longitude and latitude. */
export const coversAllDirections = ({ system, bounds: [longitudes, latitudes] }: ShapeDescriptor): boolean =>
  system !== 'rectangular' &&
  longitudeWidth(longitudes) >= TURN - MARGIN &&
  latitudes[0] <= MARGIN - Math.PI / 2 &&
  latitudes[1] >= Math.PI / 2 - MARGIN;

/** A test of whether a point, in the segment's frame, lies inside its bounds. */
export function boundsTest(descriptor: ShapeDescriptor): (point: Vector) => boolean {
  const { system, bounds, parameters } = descriptor;
  if (system === 'rectangular')
    return (point) => bounds.every((range, i) => isWithin(point[i], range, MARGIN * (range[1] - range[0])));

  const [longitudes, latitudes, heights] = bounds;
  const width = longitudeWidth(longitudes);
  const isGlobal = coversAllDirections(descriptor);
  const hasDirection = (up: Vector): boolean => {
    if (isGlobal) return true;
    const latitude = Math.atan2(up[2], Math.sqrt(up[0] * up[0] + up[1] * up[1]));
    if (!isWithin(latitude, latitudes, MARGIN)) return false;
    // Meridians meet at the poles, so the same distance is a wider angle there.
    const margin = MARGIN / Math.cos(latitude);
    return positiveAngle(Math.atan2(up[1], up[0]) - longitudes[0] + margin) <= width + 2 * margin;
  };
  if (system === 'latitudinal')
    return (point) => isWithin(norm(point), heights, MARGIN * norm(point)) && hasDirection(point);

  const [radius, flattening] = parameters;
  return (point) => {
    const { height, normal } = toGeodetic([radius, radius, radius * (1 - flattening)], point);
    return isWithin(height, heights, MARGIN * norm(point)) && hasDirection(normal);
  };
}
