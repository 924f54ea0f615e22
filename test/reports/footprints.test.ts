// Footprints on a unit sphere, whose areas are known in closed form, and on Mars from the command.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runToEnd } from '../../src/core/base/job';
import type { FieldOfView } from '../../src/core/geometry/instruments/field-of-view';
import { footprintOf } from '../../src/core/geometry/instruments/footprint';
import { type MapPoint, type MapPolygon, mapPolygons } from '../../src/core/geometry/surface/map-polygons';
import { directionOf } from '../../src/core/math/ellipsoid';
import { combine, cross, scaled, unit, type Vector } from '../../src/core/math/vector';
import { Ellipsoid } from '../../src/core/surfaces/ellipsoid';
import { run } from '../support/command';
import { fixture, scratchFolder } from '../support/kernels';

const scratch = scratchFolder();
const DEGREE = Math.PI / 180;
const SPHERE = new Ellipsoid([1, 1, 1]);

/** The field's vectors are given with +Z towards the centre. */
function seen(latitude: number, longitude: number, range: number, shape: string, bounds: Vector[], ahead = 1) {
  const z = scaled(directionOf(latitude * DEGREE, longitude * DEGREE), -1);
  const x = unit(cross(z, [0.3, 0.5, 0.1]));
  const turn = (v: Vector) => combine(1, combine(v[0], x, v[1], cross(z, x)), v[2], z);
  const field = { shape, frame: '', boresight: scaled(z, ahead), bounds: bounds.map(turn) } as FieldOfView;
  const meet = (ray: Vector) => SPHERE.intercept(scaled(z, -range), ray)?.position;
  const { rings, edge } = runToEnd(
    footprintOf({ name: 'A', field }, { center: scaled(z, range), outerRadius: 1, meet }),
  );
  return { edge, polygons: mapPolygons(rings) };
}

/** −∮ sin(latitude) d(longitude), which is positive for a ring that is anticlockwise on the map. */
const ringArea = (ring: MapPoint[]) =>
  ring
    .slice(1)
    .reduce((sum, [x, y], i) => sum - (x - ring[i][0]) * DEGREE * Math.sin(((y + ring[i][1]) / 2) * DEGREE), 0);

function expectArea(polygons: MapPolygon[], area: number) {
  for (const [i, ring] of polygons.flatMap((polygon) => [...polygon.entries()])) {
    expect(ring.at(-1)).toEqual(ring[0]);
    expect(Math.sign(ringArea(ring))).toBe(i === 0 ? 1 : -1);
    expect(ring.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90)).toBe(true);
  }
  expect(polygons.flat().reduce((sum, ring) => sum + ringArea(ring), 0) / area).toBeCloseTo(1, 2.7);
}

const circle = (angle: number): Vector[] => [[Math.sin(angle), 0, Math.cos(angle)]];
/** The law of sines gives the cap's radius. */
const capArea = (range: number, angle: number) =>
  4 * Math.PI * Math.sin((Math.asin(range * Math.sin(angle)) - angle) / 2) ** 2;
const discArea = (range: number) => 2 * Math.PI * (1 - 1 / range);
const PLACES = [
  [10, 20],
  [0, 180],
  [-40, -175],
  [90, 0],
  [-90, 0],
  [85, 100],
];

test.each(PLACES)('a circle straight down at %d, %d covers a cap', (latitude, longitude) => {
  for (const angle of [0.3, 1e-5]) {
    const { polygons, edge } = seen(latitude, longitude, 2, 'CIRCLE', circle(angle));
    expect(edge).toBe('field');
    expectArea(polygons, capArea(2, angle));
  }
});

test('a footprint is cut in two at longitude 180°, and closed along the edge of the map at a pole', () => {
  const halves = seen(0, 180, 2, 'CIRCLE', circle(0.3)).polygons;
  expect(halves.map(([ring]) => [...new Set(ring.map(([x]) => Math.sign(x)))]).sort()).toEqual([[-1], [1]]);
  const [[cap], ...others] = seen(-90, 0, 2, 'CIRCLE', circle(0.3)).polygons;
  expect(others).toEqual([]);
  expect(cap).toEqual(
    expect.arrayContaining([
      [-180, -90],
      [180, -90],
    ]),
  );
  expect(Math.max(...cap.map(([, y]) => y))).toBeCloseTo((Math.asin(2 * Math.sin(0.3)) - 0.3) / DEGREE - 90, 6);
});

test.each(PLACES)('over %d, %d a field is cut at the limb, however its corners run', (latitude, longitude) => {
  const quarter: Vector[] = [
    [0, 0, 1],
    [2, 0, 1],
    [2, 2, 1],
    [0, 2, 1],
  ];
  const half: Vector[] = [
    [0, -1.7, 1],
    [2, -1.7, 1],
    [2, 2, 1],
    [0, 2, 1],
  ];
  for (const range of [1.5, 1e5]) {
    const whole = seen(latitude, longitude, range, 'CIRCLE', circle(1));
    expect(whole.edge).toBe('limb');
    expectArea(whole.polygons, discArea(range));
    for (const [bounds, share] of [
      [quarter, 0.25],
      [half.toReversed(), 0.5],
    ] as const) {
      const { polygons, edge } = seen(latitude, longitude, range, 'POLYGON', bounds);
      expect(edge).toBe('field and limb');
      expectArea(polygons, share * discArea(range));
    }
  }
});

test.each([90, -90])('an edge or a corner may lie on the pole at %d', (latitude) => {
  for (let turn = 0; turn < 360; turn += 15) {
    const at = (off: number, longitude: number) =>
      directionOf(Math.sign(latitude) * (90 - off) * DEGREE, (turn - Math.sign(latitude) * longitude) * DEGREE);
    const arc = (end: number) => Array.from({ length: end + 1 }, (_, i) => at(30, i));
    const cap = 2 * Math.PI * (1 - Math.cos(30 * DEGREE));
    expectArea(mapPolygons([[at(0, 0), ...arc(90)]]), cap / 4);
    expectArea(mapPolygons([[at(0, 0), ...arc(180)]]), cap / 2);
    expectArea(mapPolygons([arc(180)]), cap / 2);
    expectArea(mapPolygons([[at(0, 0), ...arc(270)]]), 0.75 * cap);
  }
});

test('a field that comes over the limb twice has two pieces', () => {
  const fork: Vector[] = [
    [0.1, 0, 1],
    [0.1, 2, 1],
    [-0.1, 2, 1],
    [-0.1, 0, 1],
    [-3, 0, 1],
    [-3, 3, 1],
    [3, 3, 1],
    [3, 0, 1],
  ];
  const { polygons } = seen(0, 0, 2, 'POLYGON', fork);
  expect(polygons).toHaveLength(2);
  expectArea([polygons[0]], ringArea(polygons[1][0]));
});

test('a field that looks away has no footprint, unless it is so wide that only a hole is left', () => {
  expect(seen(0, 0, 2, 'CIRCLE', circle(2), -1).polygons).toEqual([]);
  for (const [latitude, longitude] of [
    [0, 0],
    [0, 150],
    [90, 0],
  ])
    expectArea(seen(latitude, longitude, 2, 'CIRCLE', circle(0.2), -1).polygons, discArea(2) - capArea(2, 0.2));
});

test("the command's GeoJSON passes through the corners' intercepts, and a miss is an error", async () => {
  const look = ['look', fixture('archive/mk/kite.tm'), fixture('kite.ti'), '--epoch', '1/31642688.248', '--instrument'];
  const { corners } = JSON.parse((await run(...look, 'KITE_MAPPER', '--json')).stdout);
  const printed = JSON.parse((await run(...look, 'KITE_MAPPER', '--geojson')).stdout);
  const [{ properties, geometry }] = printed.features;
  expect(properties).toMatchObject({ target: 'MARS', shape: 'ellipsoid', correction: 'CN+S', edge: 'field' });
  for (const { longitude, latitude } of corners)
    expect(geometry.coordinates[0]).toContainEqual(
      [longitude, latitude].map((angle) => expect.closeTo(angle / DEGREE, 6)),
    );
  await run(...look, 'KITE_MAPPER', '--geojson', '--out', scratch.file('a.geojson'));
  expect(JSON.parse(readFileSync(scratch.file('a.geojson'), 'utf8'))).toEqual(printed);
  const missed = await run(...look, 'KITE_MAPPER', '--geojson', '--target', 'SUN', '--constants');
  expect([missed.status, missed.stderr]).toEqual([1, expect.stringContaining('its field misses SUN')]);
});
