// An area of a body as polygons of longitude and latitude, as RFC 7946 (GeoJSON) has them: cut at longitude 180°,
// closed along the map's edge round a pole, anticlockwise, and with clockwise holes. d3-geo does the cutting.
import { geoProjection, geoStream } from 'd3-geo';
import { clamp } from '../../base/numbers';
import { DEGREE } from '../../base/units';
import { angleBetween, turnAbout, type Vector } from '../../math/vector';

/** In degrees. The longitude runs east, from −180 to 180. */
export type MapPoint = [longitude: number, latitude: number];
/** Its outline, and then its holes. Each ends where it starts. */
export type MapPolygon = MapPoint[][];

/** A line that is straight on the map strays no more than about this many degrees from the great circle. */
const PRECISION = 0.002;
const DECIMALS = 8;
const TILT_AXES = [1, 2, 3].map((angle): Vector => [Math.cos(angle), Math.sin(angle), 0]);

const rounded = (degrees: number, most: number): number => clamp(Number(degrees.toFixed(DECIMALS)), -most, most) + 0;
const closed = (ring: MapPoint[]): MapPoint[] => [...ring, ring[0]];

const pointOf = ([x, y, z]: Vector): MapPoint => [Math.atan2(y, x) / DEGREE, Math.atan2(z, Math.hypot(x, y)) / DEGREE];

/**
 * d3 cannot tell the inside of a ring that passes exactly through a pole. Such a ring is tilted off it, by a part in
 * 100,000 of its longest step.
 */
function offPoles(ring: Vector[]): Vector[] {
  const next = (i: number): number => (i + 1) % ring.length;
  const tilt = 1e-5 * ring.reduce((most, point, i) => Math.max(most, angleBetween(point, ring[next(i)])), 0);
  const touchesPole = (points: Vector[]): boolean =>
    points.some(([x, y, z], i) => {
      const [toX, toY] = points[next(i)];
      return Math.hypot(x, y) < (tilt / 10) * Math.abs(z) || angleBetween([x, y, 0], [-toX, -toY, 0]) < 2e-6;
    });
  if (!touchesPole(ring)) return ring;
  const tilted = TILT_AXES.map((axis) => ring.map((point) => turnAbout(point, axis, tilt)));
  return tilted.find((points) => !touchesPole(points)) ?? tilted[0];
}

/** Twice the area. It is positive if the ring is anticlockwise. */
function signedArea(ring: MapPoint[]): number {
  const [[x0, y0]] = ring;
  return ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] - x0) * (y - y0) - (x - x0) * (ring[i][1] - y0), 0);
}

/** `rings` are directions from the body's centre, with the area to their right as seen from above. */
export function mapPolygons(rings: Vector[][]): MapPolygon[] {
  if (rings.length === 0) return [];
  // A projection's y runs down.
  const map = geoProjection((longitude, latitude) => [longitude, -latitude]);
  map.scale(1 / DEGREE);
  map.translate([0, 0]).precision(PRECISION);
  const cut: MapPoint[][] = [];
  const ignore = (): void => undefined;
  const collector = map.stream({
    lineStart: () => cut.push([]),
    point: (longitude, latitude) => cut.at(-1)?.push([rounded(longitude, 180), rounded(latitude, 90)]),
    lineEnd: ignore,
    polygonStart: ignore,
    polygonEnd: ignore,
  });
  geoStream({ type: 'Polygon', coordinates: rings.map((ring) => closed(offPoles(ring).map(pointOf))) }, collector);

  // d3 winds its rings the other way from the RFC.
  const wound = cut.filter((ring) => ring.length > 2).map((ring) => closed(ring).reverse());
  const holes = wound.filter((ring) => signedArea(ring) < 0);
  // Only a field with one outline has a hole, so its pieces lie on either side of the map.
  const spans = (outline: MapPoint[], [[longitude]]: MapPoint[]): boolean =>
    outline.some(([x]) => x < longitude) && outline.some(([x]) => x > longitude);
  return wound
    .filter((ring) => signedArea(ring) > 0)
    .map((outline) => [outline, ...holes.filter((hole) => spans(outline, hole))]);
}
