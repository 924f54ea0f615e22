// Points on a surface and their lighting, against the answers that scripts/oracle/surface_points.py has from CSPICE.
import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { loadKernels, type SurfaceQuery } from '../../src/library';
import { DAY, fixture, SAMPLE, scratchFolder, START } from '../support/kernels';

interface Case {
  query: SurfaceQuery & { et: number };
  point: null | {
    position: number[];
    targetEpoch: number;
    range: number;
    angles: number[];
    lit: boolean;
    visible: boolean;
    planetocentric: number[];
    planetographic: number[];
  };
}

const scratch = scratchFolder();
const CASES: Case[] = JSON.parse(readFileSync(fixture('surface-points.json'), 'utf8'));
const PHOBOS = [fixture('phobos.bsp'), fixture('phobos.tpc')];
const kernels = loadKernels([SAMPLE, ...PHOBOS, fixture('shape.bds')]);
afterAll(() => kernels.close());

const et = START + 1.5 * DAY;
const MARS = { target: 'MARS', observer: 'EARTH', et, point: 'sub-observer' } as const;
const OVER_PHOBOS = { target: 'PHOBOS', observer: -76, et, point: 'sub-observer' } as const;

function expectNear(ours: (number | undefined)[], theirs: number[], tolerance: number, what: string) {
  expect(Math.max(...theirs.map((value, i) => Math.abs(ours[i]! - value))), what).toBeLessThan(tolerance);
}

function withKernels(paths: string[], use: (set: typeof kernels) => void) {
  const set = loadKernels(paths);
  try {
    use(set);
  } finally {
    set.close();
  }
}

describe.each(['ellipsoid', 'dsk'])('on the %s', (shape) => {
  const cases = CASES.filter(({ query }) => query.shape === shape);

  test.each(['sub-observer', 'sub-solar', 'intercept'])("%s points are CSPICE's, with every correction", (kind) => {
    for (const { query, point } of cases.filter((each) => each.query.point === kind)) {
      const [ours, what] = [kernels.surfacePoint({ ...query, planetographic: true }), JSON.stringify(query)];
      expect(ours !== undefined, what).toBe(point !== null);
      if (!ours || !point) continue;
      // An epoch's last digit is worth 4 mm at a planet's speed.
      const km = (query.correction === 'NONE' ? 1e-7 : 3e-5) + 1e-11 * point.range;
      const radians = 1e-11 + (3 * km) / Math.hypot(...point.position);
      expectNear(ours.position, point.position, km, what);
      // subslr's one pass takes stellar aberration at a rougher first guess of the point than ours.
      const isRough = kind === 'sub-solar' && query.correction === 'LT+S';
      expectNear([ours.range], [point.range], isRough ? 0.03 : km, what);
      expectNear([ours.targetEpoch], [point.targetEpoch], 3e-7, what);
      expectNear([ours.incidence, ours.emission, ours.phase], point.angles, radians, what);
      expectNear([ours.longitude, ours.latitude], point.planetocentric, 10 * radians, what);
      const { longitude, latitude } = ours.planetographic!;
      expectNear([longitude, latitude], point.planetographic, 10 * radians, what);
      expect(ours, what).toMatchObject({ lit: point.lit, visible: point.visible, shape, frame: `IAU_${query.target}` });
    }
  });

  test('the quantities are the same numbers', () => {
    for (const { query, point } of cases.filter((each) => each.query.point !== 'intercept')) {
      const measured = (...names: string[]) => names.map((name) => kernels.measure(`${query.point}-${name}`, query));
      const what = JSON.stringify(query);
      expectNear(measured('longitude', 'latitude'), point!.planetocentric, 1e-4, what);
      expectNear(measured('planetographic-longitude', 'planetographic-latitude'), point!.planetographic, 1e-4, what);
      if (query.point === 'sub-observer')
        expectNear(measured('incidence', 'emission', 'phase', 'range'), [...point!.angles, point!.range], 1e-3, what);
    }
  });
});

test('the cases have misses, and points that face the Sun from the shadow of a hill', () => {
  expect(CASES.some(({ point }) => point === null)).toBe(true);
  expect(CASES.some(({ point }) => point && !point.lit && point.angles[0] < 1.5)).toBe(true);
});

test('planetographic longitudes run against the spin, east on the Earth, or as a kernel says', () => {
  const senseOf = (set: typeof kernels, target: string) =>
    set.surfacePoint({ ...MARS, target, observer: 'MOON', planetographic: true })!.planetographic!.positive;
  expect(['MARS', 'VENUS', 'EARTH'].map((body) => senseOf(kernels, body))).toEqual(['west', 'east', 'east']);
  const override = scratch.write('east.tpc', "\\begindata\nBODY499_PGR_POSITIVE_LON = 'EAST'\n");
  withKernels([SAMPLE, ...PHOBOS, override], (set) => expect(senseOf(set, 'MARS')).toBe('east'));
});

test('the ellipsoid is the default, and the altitude over a DSK is the distance to its nadir', () => {
  expect(kernels.surfacePoint(OVER_PHOBOS)!.shape).toBe('ellipsoid');
  const swapped = { target: -76, observer: 'PHOBOS', et };
  for (const shape of [undefined, 'dsk'] as const) {
    const { range } = kernels.surfacePoint({ ...OVER_PHOBOS, shape })!;
    expect(kernels.measure('altitude', { ...swapped, shape })).toBeCloseTo(range, 9);
  }
});

test('a search on the DSK ends its intervals where that altitude has the value', () => {
  const query = { target: -76, observer: 'PHOBOS' };
  const { intervals } = kernels.findEvents({ ...query, start: START, stop: START + DAY, when: 'altitude on dsk < 25' });
  const ends = intervals.flat().filter((end) => end > START && end < START + DAY);
  expect(ends.length).toBeGreaterThan(1);
  for (const end of ends) expect(kernels.measure('altitude', { ...query, shape: 'dsk', et: end })).toBeCloseTo(25, 4);
});

test('without the Sun there is a point, no lighting, and a note', () => {
  withKernels(PHOBOS, (set) => {
    const point = set.surfacePoint(OVER_PHOBOS)!;
    expect(point.position).toEqual(kernels.surfacePoint(OVER_PHOBOS)!.position);
    expect(point).not.toHaveProperty('incidence');
    expect(point.notes).toEqual([expect.stringContaining('do not give the Sun')]);
  });
});

test('a ray from below the ellipsoid gives where it leaves, with a note', () => {
  const ray = { frame: 'IAU_MARS', direction: [1, 0, 0] };
  const point = kernels.surfacePoint({ ...MARS, observer: 'MARS@0,0,-5', point: 'intercept', ray })!;
  expect(point.range).toBeCloseTo(5, 9);
  expect(point.notes).toEqual([expect.stringContaining('below the ellipsoid')]);
});

test('a ray that is changed between calls is read again', () => {
  const ray = { frame: 'J2000', direction: kernels.state(OVER_PHOBOS).position };
  const query = { ...OVER_PHOBOS, point: 'intercept', ray } as const;
  expect(kernels.surfacePoint(query)).toBeDefined();
  ray.direction = ray.direction.map((part) => -1e300 * part);
  expect(kernels.surfacePoint(query)).toBeUndefined();
});

test.each([
  [{ frame: 'J2000' }, 'bad-argument', 'J2000 is not fixed to MARS. Use IAU_MARS'],
  [{ point: 'nadir' }, 'bad-argument', 'is no point'],
  [{ method: 'near' }, 'bad-argument', 'Use nadir or intercept'],
  [{ shape: 'plates' }, 'bad-argument', 'Use ellipsoid or dsk'],
  [{ shape: 'dsk' }, 'no-shape', 'MARS'],
  [{ abcorr: 'LT' }, 'bad-argument', 'correction'],
  [{ observer: 'MARS' }, 'bad-argument', 'The observer is the target'],
  [{ target: -76 }, 'no-constant', 'has no surface'],
  [{ point: 'intercept' }, 'bad-argument', 'either an instrument or a ray'],
  [{ point: 'intercept', ray: null }, 'bad-argument', 'A ray has a frame'],
  [{ point: 'intercept', ray: { frame: 'J2000', direction: [0, 0, 0] } }, 'bad-argument', 'not all zero'],
  [{ point: 'intercept', ray: { frame: 'J2000', direction: [0, NaN, 1] } }, 'bad-argument', 'three finite numbers'],
  [{ et: NaN }, 'bad-epoch', 'NaN'],
])('%j is an error', (change, code, text) => {
  expect(() => kernels.surfacePoint({ ...MARS, ...change } as never)).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(text) }),
  );
});

test('a quantity that has only the ellipsoid takes no DSK', () => {
  expect(() => kernels.measure('angular-diameter', { ...OVER_PHOBOS, shape: 'dsk' })).toThrow('does not use a DSK');
});
