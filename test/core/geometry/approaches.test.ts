import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findQuantity } from '../../../src/core/geometry/quantities/table';
import { findExtremes } from '../../../src/core/geometry/search/extremes';
import type { Query } from '../../../src/core/set/kernel-set';
import type { Interval } from '../../../src/core/base/intervals';
import { runToEnd } from '../../../src/core/base/job';
import { fixture, SAMPLE, START } from '../../support/kernels';
import { COMET, CRUISE, day, DECADE, ETERNAL_CIRCLE, FITTED_CIRCLE, load, SITE, SLOW_ORBITER, YEAR } from './cruise';

type Approach = { kind: string; et: number; range: number };

const CASES: Record<string, { query: Query; span: Interval; approaches: Approach[] }> = JSON.parse(
  readFileSync(fixture('approaches.json'), 'utf8'),
);
const set = load(SAMPLE, fixture('orbiter.bsp'), CRUISE, fixture('constants.tpc'));
const approachesIn = (query: Query, span: Interval): Approach[] =>
  runToEnd(findExtremes(set, query, findQuantity('range'), span)).extremes.map(({ kind, et, value }) => ({
    kind: kind === 'min' ? 'closest' : 'farthest',
    et,
    range: value,
  }));

describe("gfdist's extremes", () => {
  test.each(Object.entries(CASES))('%s', (_, { query, span, approaches }) => {
    const found = approachesIn(query, span);
    expect(approaches.length).toBeGreaterThan(0);
    expect(found.map(({ kind }) => kind)).toEqual(approaches.map(({ kind }) => kind));
    approaches.forEach(({ et, range }, i) => {
      expect(Math.abs(found[i].et - et)).toBeLessThan(1e-3);
      expect(found[i].range).toBeCloseTo(range, 4);
    });
  });

  test('a perigee is still found in a span of two seconds', () => {
    const { query, approaches } = CASES['the Moon over a year'];
    const { et } = approaches.find(({ kind }) => kind === 'closest')!;
    expect(approachesIn(query, [et - 1, et + 1])).toMatchObject([{ kind: 'closest', et: expect.closeTo(et, 3) }]);
  });
});

test.each([
  { target: SLOW_ORBITER, observer: 399, orbits: 160 },
  { target: COMET, observer: 10, orbits: 4 },
])('an ellipse has an apsis every half period, for $orbits orbits', ({ orbits, ...query }) => {
  const found = approachesIn(query, [day(1), DECADE[1] - 1000]);
  expect(found).toHaveLength(2 * orbits - 1);
  found.forEach(({ kind, et }, i) => {
    expect(kind).toBe(i % 2 === 0 ? 'farthest' : 'closest');
    expect(Math.abs(et - START - ((i + 1) * 5 * YEAR) / orbits)).toBeLessThan(1e-3);
  });
});

test.each([
  { target: ETERNAL_CIRCLE, observer: 399 },
  { target: ETERNAL_CIRCLE, observer: 399, frame: 'IAU_MARS' },
  { target: FITTED_CIRCLE, observer: 399 },
  { target: SITE, observer: 399 },
  { target: SITE, observer: 399, frame: 'IAU_EARTH' },
  { target: 399, observer: 399 },
])('a constant range has none: %o', (query) => {
  expect(approachesIn(query, [day(0), day(20)])).toEqual([]);
});

test("a gap's edges are none, and hide none beside them", () => {
  const query = { target: -999, observer: 499 };
  const apart = [...approachesIn(query, [day(0), day(14)]), ...approachesIn(query, [day(16), day(31)])];
  expect(apart.length).toBeGreaterThan(20);
  expect(approachesIn(query, [day(-5), day(40)]).map(({ et }) => et)).toEqual(
    apart.map(({ et }) => expect.closeTo(et, 3)),
  );
});
