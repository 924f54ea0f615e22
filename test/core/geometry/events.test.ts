import { describe, expect, test } from 'vitest';
import { runToEnd } from '../../../src/core/base/job';
import { findQuantity, measurementOf } from '../../../src/core/geometry/quantities/table';
import { findEvents, type Search } from '../../../src/core/geometry/search/events';
import { occultationMargin } from '../../../src/core/geometry/search/limbs';
import type { KernelSet } from '../../../src/core/set/kernel-set';
import { errorFrom } from '../../support/expectations';
import { DAY, fixture, SAMPLE, scratchFolder, START } from '../../support/kernels';
import { CRUISE, day, DECADE, ETERNAL_CIRCLE, load, SITE, withDamagedRecord, YEAR } from './cruise';
import { orbitKernel, periodOf, stateOf } from './orbits';

const scratch = scratchFolder();
const GM = 398600.436233;
const all = load(SAMPLE, fixture('orbiter.bsp'), CRUISE, fixture('constants.tpc'));
const find = (search: object, set: KernelSet = all) => runToEnd(findEvents(set, search as Search));
const near = (ets: number[], digits = 3) => ets.map((et) => expect.closeTo(et, digits));

function orbiting(elements: Parameters<typeof stateOf>[1], gm = GM, center = 399): KernelSet {
  const kernel = orbitKernel([{ body: -9, center, gm, state: stateOf(gm, elements), span: DECADE }]);
  return load(
    SAMPLE,
    fixture('constants.tpc'),
    scratch.write(`${JSON.stringify(elements).replace(/\W/g, '')}.bsp`, kernel),
  );
}

describe('brief events', () => {
  test('ten seconds in ten years', () => {
    const elements = { periapsis: 7000, eccentricity: 0.999, trueAnomaly: Math.PI };
    const period = periodOf(GM, elements);
    // r = r₀ + GM·e·t²/2r₀², to second order.
    const value = 7000 + (GM * 0.999 * 25) / (2 * 7000 ** 2);
    const search = {
      target: -9,
      observer: 399,
      quantity: 'range',
      relation: '<',
      value,
      start: DECADE[0],
      stop: DECADE[1],
    };
    const { intervals } = find(search, orbiting(elements));
    expect(intervals).toEqual(
      [0.5, 1.5].map((turns) =>
        near(
          [-5, 5].map((s) => START + turns * period + s),
          2,
        ),
      ),
    );
  });

  test('a slow orbit about a distant body, which hardly bends the path that the observer sees', () => {
    const [gm, elements] = [1e-6, { periapsis: 3, eccentricity: 0, inclination: 1 }];
    const period = periodOf(gm, elements);
    const span = { start: START + period / 8, stop: START + 20.125 * period };
    const search = { target: -9, observer: 10, other: 399, quantity: 'separation', relation: 'local-max', ...span };
    const set = orbiting(elements, gm);
    const measurement = measurementOf(set, search, [findQuantity('separation')]);
    const dense = Array.from({ length: 20 * 200 }, (_, i) => measurement.at(span.start + (i * period) / 200)[0]);
    const peaks = dense.filter((value, i) => value > dense[i - 1] && value > dense[i + 1]);
    expect(peaks.length).toBeGreaterThan(38);
    expect(find(search, set).intervals).toHaveLength(peaks.length);
  });
});

describe('a quantity that wraps', () => {
  const elements = { periapsis: 8000, eccentricity: 0 };
  const [set, period] = [orbiting(elements), periodOf(GM, elements)];
  const search = { target: -9, observer: 399, quantity: 'longitude', start: START + 1, stop: START + 2.1 * period };
  const at = (...turns: number[]) => near(turns.map((each) => START + each * period));

  test.each([
    [Math.PI / 2, [0.25, 1.25]],
    [Math.PI, [0.5, 1.5]],
    [1.5 * Math.PI, [0.75, 1.75]],
  ])('equals %d once in each turn', (value, turns) => {
    expect(find({ ...search, relation: '=', value }, set).intervals.map(([et]) => et)).toEqual(at(...turns));
  });

  test('has no extreme at the wrap', () => {
    for (const relation of ['local-min', 'local-max']) expect(find({ ...search, relation }, set).intervals).toEqual([]);
  });

  test('is above a value until it wraps, and below it from there', () => {
    expect(find({ ...search, relation: '>', value: Math.PI / 2 }, set).intervals).toEqual([
      at(0.25, 0.5),
      at(1.25, 1.5),
    ]);
    expect(find({ ...search, relation: '<', value: -Math.PI / 2 }, set).intervals).toEqual([
      at(0.5, 0.75),
      at(1.5, 1.75),
    ]);
    expect(errorFrom(() => find({ ...search, relation: '>', value: 4 }, set)).message).toMatch(/-180 deg to 180 deg/);
  });
});

test.each([
  { target: ETERNAL_CIRCLE, observer: 399, quantity: 'speed' },
  { target: ETERNAL_CIRCLE, observer: 399, quantity: 'inclination' },
  { target: SITE, observer: 399, quantity: 'geodetic-latitude' },
  { target: SITE, observer: 'EARTH@40,35', quantity: 'elevation' },
])('a constant $quantity has no extremes', (query) => {
  expect(find({ ...query, relation: 'local-max', start: day(0), stop: day(5) }).intervals).toEqual([]);
});

describe('what cannot be searched', () => {
  const always = { quantity: 'range', relation: '>', value: 0 };

  test('a gap in the ephemeris cuts an event', () => {
    const { intervals, gaps } = find({ target: -999, observer: 499, ...always, start: day(10), stop: day(40) });
    expect(intervals).toEqual([
      [day(10), day(14)],
      [day(16), day(31)],
    ]);
    expect(gaps.map(({ span }) => span)).toEqual([
      [day(14), day(16)],
      [day(31), day(40)],
    ]);
  });

  test('a gap inside a segment of attitude', () => {
    const search = { target: 'KITE_CAMERA', observer: 'KITE', ...always, start: day(1), stop: day(7) };
    const { intervals, gaps } = find(search, load(fixture('archive/mk/kite.tm')));
    expect(gaps).toMatchObject([{ span: near([day(4), day(4.5)], 1), code: 'no-orientation' }]);
    expect(intervals).toHaveLength(2);
  });

  test('a damaged record', () => {
    const { bytes, span } = withDamagedRecord('planets.bsp', 1);
    const set = load(scratch.write('damaged.bsp', bytes));
    const { body, center, start, stop } = set.binaries[0].segments[0];
    expect(find({ target: body, observer: center, ...always, start, stop }, set).gaps).toMatchObject([
      { span: near(span), code: 'corrupt' },
    ]);
  });

  test('the time in which a quantity has no value', () => {
    const search = {
      target: -9,
      observer: 399,
      quantity: 'period',
      relation: '>',
      value: 0,
      start: START,
      stop: START + DAY,
    };
    const found = find(search, orbiting({ periapsis: 7000, eccentricity: 2 }));
    expect(found).toMatchObject({ intervals: [], gaps: [{ span: [START, START + DAY], code: 'no-value' }] });
  });
});

describe('the outlines of ellipsoids', () => {
  // Seen along x from far away, the flat body is an ellipse of 3 by 1, and the ball a circle of 0.5.
  const flat = (x: number) => ({ center: [x, 0, 0], radii: [2, 3, 1] as const, axes: [1, 0, 0, 0, 1, 0, 0, 0, 1] });
  const ball = (x: number, y: number, z: number) => ({ center: [x, y, z], radii: [0.5, 0.5, 0.5] as const });
  const FAR = 1e7;

  test.each([
    ['any', 3.5, 0],
    ['any', 0, 1.5],
    ['inside', 0, 0.5],
  ] as const)('touch (%s) at %d, %d', (contact, y, z) => {
    for (const [scale, sign] of [
      [0.9999, -1],
      [1.0001, 1],
    ]) {
      const [behind, before] = [100, -100].map((x) => ball(FAR + x, scale * y, scale * z));
      expect(Math.sign(occultationMargin(flat(FAR), behind, contact === 'any' ? 'any' : 'full'))).toBe(sign);
      expect(Math.sign(occultationMargin(before, flat(FAR), contact === 'any' ? 'any' : 'annular'))).toBe(sign);
      expect(occultationMargin(behind, flat(FAR), 'any')).toBeGreaterThan(0);
    }
  });
});

const MOON = { target: 301, observer: 399, start: START, stop: START + YEAR };
test.each([
  [{ quantity: 'height', relation: 'local-min' }, 'bad-argument', /no quantity.*altitude/],
  [{ quantity: 'range', relation: '<=' }, 'bad-argument', /no relation/],
  [{ quantity: 'range', relation: '<' }, 'bad-argument', /needs a value/],
  [{ quantity: 'range', relation: 'local-min', stop: NaN }, 'bad-epoch', /finite/],
  [{ quantity: 'range', relation: 'local-min', stop: 0 }, 'bad-argument', /start before the stop/],
  [{ quantity: 'separation', relation: 'local-min' }, 'bad-argument', /third body/],
  [{ quantity: 'elevation', relation: 'local-min' }, 'bad-argument', /no horizon/],
  [{ occultedBy: 299 }, 'no-constant', /BODY299_RADII/],
  [{ occultedBy: 399 }, 'bad-argument', /no outline/],
  [{ occultedBy: 301 }, 'bad-argument', /itself/],
  [{ occultedBy: 10, kind: 'total' }, 'bad-argument', /any, full/],
  [{}, 'bad-argument', /quantity/],
])('%o is rejected', (condition, code, message) => {
  expect(errorFrom(() => find({ ...MOON, ...condition }))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});
