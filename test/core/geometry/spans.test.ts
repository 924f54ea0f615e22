import { describe, expect, test } from 'vitest';
import { defaultSpan } from '../../../src/core/geometry/sampling/default-span';
import { queryCoverage } from '../../../src/core/geometry/coverage/spans';
import { CORRECTIONS } from '../../../src/core/ephemeris/corrections';
import type { KernelSet, Query } from '../../../src/core/set/kernel-set';
import { attempt, KernelError } from '../../../src/core/base/errors';
import type { Interval } from '../../../src/core/base/intervals';
import { runToEnd } from '../../../src/core/base/job';
import {
  DAY,
  fixture,
  fixtureBytes,
  patched,
  SAMPLE,
  scratchFolder,
  START,
  summaryOffsets,
} from '../../support/kernels';
import * as cruise from './cruise';
import { errorFrom } from '../../support/expectations';
import { day, DECADE, load, YEAR } from './cruise';

const scratch = scratchFolder();
const all = load(SAMPLE, cruise.CRUISE, ...['orbiter.bsp', 'constants.tpc', 'spin.bpc'].map(fixture));
const coverageOf = (query: Query, set = all): Interval[] => runToEnd(queryCoverage(set, query));
const spanOf = (query: Query, around?: number): Interval => runToEnd(defaultSpan(all, query, around));
const daysOf = ([start, stop]: Interval): number => (stop - start) / DAY;

/** Each bound evaluates, and a millisecond outside it does not. */
function expectTight(set: KernelSet, query: Query, count: number): void {
  const evaluates = (et: number): boolean =>
    !(attempt(() => set.evaluator(query).evaluate(et, new Float64Array(6))) instanceof KernelError);
  expect(coverageOf(query, set).map(([a, b]) => [a - 1e-3, a, b, b + 1e-3].map(evaluates))).toEqual(
    Array(count).fill([false, true, true, false]),
  );
}

describe('queryCoverage', () => {
  test('joins chains and merges segments that meet', () => {
    expect(coverageOf({ target: -999, observer: 'EARTH' })).toEqual([
      [day(0), day(14)],
      [day(16), day(31)],
    ]);
    expect(coverageOf({ target: -999, observer: 'SUN' }, load(fixture('orbiter.bsp')))).toEqual([]);
  });

  test('needs binary orientation data only for a frame that has no model', () => {
    expect(coverageOf({ target: 301, observer: 399, frame: 'ITRF93' })).toEqual([[day(0), day(8)]]);
    expect(coverageOf({ target: 301, observer: 399, frame: 'IAU_MARS' })).toEqual(
      coverageOf({ target: 301, observer: 399 }),
    );
  });

  test.each(CORRECTIONS.map(({ name }) => name))('leaves the margins that %s needs', (correction) => {
    expectTight(all, { target: -999, observer: 399, correction }, 2);
    expectTight(all, { target: 10, observer: -999, correction }, 2);
    expectTight(all, { target: 10, observer: 499, frame: 'ITRF93', correction }, 1);
  });

  test('leaves out what a segment claims but does not hold', () => {
    const bytes = fixtureBytes('orbiter.bsp');
    const set = load(scratch.write('claims.bsp', patched(bytes, summaryOffsets(bytes)[2] + 8, 'double', 1e30)));
    expect(coverageOf({ target: -999, observer: 499 }, set)[1]).toEqual([day(16), day(31)]);
  });

  test('starts after a damaged first record', () => {
    const { bytes, span } = cruise.withDamagedRecord('planets.bsp', 0);
    const set = load(scratch.write('damaged.bsp', bytes));
    const { body, center, stop } = set.binaries[0].segments[0];
    expect(coverageOf({ target: body, observer: center }, set)).toEqual([[expect.closeTo(span[1], 4), stop]]);
  });

  test('finds the time in which two-line elements serve, whatever they claim', () => {
    const bytes = fixtureBytes('type-10.bsp');
    const [summary] = summaryOffsets(bytes);
    const claiming = patched(patched(bytes, summary, 'double', -1e30), summary + 8, 'double', 1e30);
    const set = load(scratch.write('elements.bsp', claiming));
    const [[start, stop]] = coverageOf({ target: -1, observer: 399 }, set);
    expect(start).toBeLessThan(day(0));
    expect(stop).toBeGreaterThan(day(2));
    expectTight(set, { target: -1, observer: 399 }, 1);
  });
});

describe('defaultSpan', () => {
  test.each([
    [301, 399, 27.32],
    [cruise.SLOW_ORBITER, 399, 3652.5 / 160],
    [cruise.COMET, 10, 2.5 * 365.25],
    [cruise.ETERNAL_CIRCLE, 399, 1],
  ])('of %i about %i is about its period', (target, observer, days) => {
    expect(daysOf(spanOf({ target, observer })) / days).toBeCloseTo(1.02, 1);
  });

  test('of a cruise or a fixed site is the whole arc', () => {
    expect(spanOf({ target: cruise.CRUISER, observer: cruise.PLANET })).toEqual(DECADE);
    expect(spanOf({ target: cruise.SITE, observer: 399, frame: 'IAU_EARTH' })).toEqual(DECADE);
  });

  test('of a segment with no duration is its instant', () => {
    const bytes = cruise.repeatedCircle(1, () => [START, START]);
    const job = defaultSpan(load(scratch.write('instant.bsp', bytes)), {
      target: cruise.ETERNAL_CIRCLE,
      observer: 399,
    });
    expect(runToEnd(job)).toEqual([START, START]);
  });

  test('of Mars from the Earth holds a synodic period', () => {
    const days = daysOf(spanOf({ target: 'MARS', observer: 'EARTH' }));
    expect(days).toBeGreaterThan(780);
    expect(days).toBeLessThan(1100);
  });

  test('of an orbiter seen from afar holds a few of its orbits', () => {
    const orbits = daysOf(spanOf({ target: cruise.LOW_ORBITER, observer: 10 })) / (3652.5 / 40_000);
    expect(orbits).toBeGreaterThan(3);
    expect(orbits).toBeLessThan(15);
  });

  test('holds a covered epoch, and else lies near the middle', () => {
    const query = { target: 301, observer: 399 };
    const [[first, last]] = coverageOf(query);
    for (const [around, held] of [first, START, last, last + YEAR].map((et) => [
      et,
      et > last ? (first + last) / 2 : et,
    ])) {
      const [start, stop] = spanOf(query, around);
      expect([first, start, held, stop, last]).toEqual([first, start, held, stop, last].sort((a, b) => a - b));
      expect(daysOf([start, stop])).toBeCloseTo(28, -0.5);
    }
  });

  test.each([
    [{ target: 'JUPITER', observer: 399 }, 'no-coverage', /barycentre/],
    [{ target: 301, observer: 399, frame: 'IAU_PLUTO' }, 'no-orientation', /IAU_PLUTO/],
    [{ target: 'MOOON', observer: 399 }, 'unknown-body', /MOON/],
  ])("gives the evaluator's refusal for %o", (query, code, words) => {
    expect(errorFrom(() => spanOf(query))).toMatchObject({ code, message: expect.stringMatching(words) });
  });
});
