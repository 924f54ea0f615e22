// "In view of" against dense sampling, with tests of its own in the plane across the boresight.
import { expect, test } from 'vitest';
import { combine, cross, dot, norm, unit, type Vector } from '../../../src/core/math/vector';
import { seededRandom } from '../../support/cuts';
import { load } from '../../support/expectations';
import { scratchFolder } from '../../support/kernels';
import { orbitKernel, periodOf, stateOf } from './orbits';

type Flat = [number, number];

const scratch = scratchFolder();
const GM = 42828;
const COARSE_SAMPLES = 500;
/** In each coarse step near the field, for a point and for the slower test of an ellipsoid. */
const FINE_SAMPLES = { point: 150, ellipsoid: 10 };
const TURN = 2 * Math.PI;

const ring = (count: number, at: (angle: number, i: number) => Flat): Flat[] =>
  Array.from({ length: count }, (_, i) => at((TURN * i) / count, i));

/** Each field as a polygon in the plane z = 1, and as keywords. */
function fieldOf(kind: string, size: number): { polygon: Flat[]; shape: string; bounds: Flat[] } {
  const oval = (a: number, b: number) => ring(600, (t) => [a * Math.cos(t), b * Math.sin(t)]);
  const box = (a: number, b: number): Flat[] => [
    [a, b],
    [-a, b],
    [-a, -b],
    [a, -b],
  ];
  const cornered = (shape: string, polygon: Flat[]) => ({ shape, polygon, bounds: polygon });
  if (kind === 'circle') return { shape: 'CIRCLE', polygon: oval(size, size), bounds: [[size, 0]] };
  if (kind === 'thin ellipse')
    return {
      shape: 'ELLIPSE',
      polygon: oval(size, size / 40),
      bounds: [
        [size, 0],
        [0, size / 40],
      ],
    };
  if (kind === 'slit') return cornered('RECTANGLE', box(size, size / 300));
  if (kind === 'square') return cornered('RECTANGLE', box(size, size));
  return cornered(
    'POLYGON',
    ring(14, (t, i) => [Math.cos(t), Math.sin(t)].map((x) => x * size * (i % 2 ? 0.25 : 1)) as Flat),
  );
}

function isInside(polygon: Flat[], [x, y, z]: Vector): boolean {
  const [u, v] = [x / z, y / z];
  const crossings = polygon.filter(([a, b], i) => {
    const [c, d] = polygon.at(i - 1)!;
    return b > v !== d > v && u < a + ((v - b) * (c - a)) / (d - b);
  });
  return z > 0 && crossings.length % 2 === 1;
}

/** Whether the flat sector between two rays from the origin comes within 1 of a point. */
function touchesSphere(from: Vector, to: Vector, center: Vector): boolean {
  const [ff, ft, tt, cf, ct] = [dot(from, from), dot(from, to), dot(to, to), dot(center, from), dot(center, to)];
  const [p, q] = [cf * tt - ct * ft, ct * ff - cf * ft].map((each) => each / (ff * tt - ft * ft));
  const nearest =
    p >= 0 && q >= 0
      ? [[p, q]]
      : [
          [Math.max(0, cf / ff), 0],
          [0, Math.max(0, ct / tt)],
        ];
  return nearest.some(([a, b]) => norm(combine(1, combine(a, from, b, to), -1, center)) < 1);
}

const turned = (m: number[], v: number[]) => [0, 3, 6].map((row) => dot(m.slice(row), v)) as Vector;

const CASES = ['circle', 'thin ellipse', 'slit', 'square', 'star'].flatMap((kind, i) =>
  (['point', 'ellipsoid'] as const).flatMap((extent, j) =>
    (['through', 'grazing'] as const).map((pass, k) => ({ kind, extent, pass, seed: 1000 + 37 * (4 * i + 2 * j + k) })),
  ),
);

test.each(CASES)('field $kind, target $extent, pass $pass', ({ kind, extent, pass, seed }) => {
  const random = seededRandom(seed);
  const elements = { periapsis: 6000, eccentricity: 0.5 * random(), inclination: 3 * random(), node: 6 * random() };
  const span: Flat = [0, 1.5 * periodOf(GM, elements)];
  const orbit = scratch.write(
    `${seed}.bsp`,
    orbitKernel([{ body: 401, center: -9, gm: GM, state: stateOf(GM, elements), span }]),
  );
  const radii = [150, 60, 25].map((radius) => radius * (0.3 + random()));
  const { polygon, shape, bounds } = fieldOf(kind, 0.05 + 0.3 * random());

  // The field is aimed beside the target's track, at a random roll.
  const aimed = span[1] * (0.2 + 0.3 * random());
  const { position, velocity } = load([orbit]).state({ target: 401, observer: -9, et: aimed });
  const pole = unit(cross(position, velocity));
  const roll = TURN * random();
  const across = Math.max(...polygon.map(([x, y]) => x * Math.cos(roll) - y * Math.sin(roll)));
  const reach = Math.atan(across) + (extent === 'point' ? 0 : Math.min(...radii) / norm(position));
  const offset = pass === 'grazing' ? 0.97 * reach : 0.3 * reach * random();
  const z = unit(combine(Math.cos(offset), unit(position), -Math.sin(offset), pole));
  const beside = cross(z, cross(pole, z));
  const x = unit(combine(Math.cos(roll), unit(beside), Math.sin(roll), unit(cross(z, beside))));
  const inJ2000 = ([u, v]: Flat): Vector => combine(1, combine(u, x, v, cross(z, x)), 1, z);
  const text = `\\begindata
    BODY401_RADII = ( ${radii.join(' ')} )\n BODY401_POLE_RA = 300\n BODY401_POLE_DEC = 40\n BODY401_PM = ( 35 9000 )
    INS-9100_FOV_FRAME = 'J2000'\n INS-9100_FOV_SHAPE = '${shape}'\n INS-9100_BORESIGHT = ( ${z.join(' ')} )
    INS-9100_FOV_BOUNDARY_CORNERS = ( ${bounds.map((bound) => inJ2000(bound).join(' ')).join('\n')} )\n`;
  const set = load([orbit, scratch.write(`${seed}.ti`, text)]);

  const edges = polygon.map(inJ2000);
  const widest = Math.max(...polygon.map(([u, v]) => Math.atan(Math.hypot(u, v))));
  const centerAt = (et: number) => set.state({ target: 401, observer: -9, et }).position;
  const isNear = (center: number[], angle: number) => dot(unit(center), z) > Math.cos(widest + angle);
  function isInView(et: number): boolean {
    const center = centerAt(et);
    if (!isNear(center, 0.05)) return false;
    if (isInside(polygon, turned([...x, ...cross(z, x), ...z], center))) return true;
    if (extent === 'point') return false;
    const { rotation } = set.transform('J2000', 'IAU_PHOBOS', et);
    const squeezed = (v: number[]) => turned(rotation, v).map((part, i) => part / radii[i]) as Vector;
    const [rays, middle] = [edges.map(squeezed), squeezed(center)];
    return rays.some((ray, i) => touchesSphere(ray, rays.at(i - 1)!, middle));
  }

  const { intervals, gaps } = set.findEvents({
    target: 401,
    observer: -9,
    inViewOf: -9100,
    extent,
    start: span[0],
    stop: span[1],
  });
  expect(gaps).toEqual([]);
  expect(intervals.length).toBeGreaterThan(0);
  // A polygon of 600 sides stands in for an ellipse, so the ends are compared only to this.
  const slack = 0.05;
  const step = span[1] / COARSE_SAMPLES;
  const within = (start: number, count: number) => Array.from({ length: count }, (_, i) => start + (step * i) / count);
  const epochs = [
    ...Array.from({ length: COARSE_SAMPLES }, (_, i) => i * step).flatMap((et) =>
      within(et, isNear(centerAt(et), 0.08) ? FINE_SAMPLES[extent] : 1),
    ),
    ...intervals.flatMap(([start, stop]) => [start - 2 * slack, (start + stop) / 2, stop + 2 * slack]),
  ].filter((et) => et > span[0] && et < span[1] && intervals.flat().every((end) => Math.abs(et - end) > slack));
  const wrong = epochs.filter((et) => isInView(et) !== intervals.some(([start, stop]) => start < et && et < stop));
  expect(wrong).toEqual([]);
});
