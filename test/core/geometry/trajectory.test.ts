import { describe, expect, test } from 'vitest';
import { sampleTrajectory, type Trajectory } from '../../../src/core/geometry/sampling/trajectory';
import type { KernelSet, Query } from '../../../src/core/set/kernel-set';
import type { Interval } from '../../../src/core/base/intervals';
import { runToEnd } from '../../../src/core/base/job';
import { distance, norm, vectorAt } from '../../../src/core/math/vector';
import { fixture, fixtureBytes, SAMPLE, scratchFolder, START } from '../../support/kernels';
import * as cruise from './cruise';
import { errorFrom } from '../../support/expectations';
import { day, DECADE, ENCOUNTER, load } from './cruise';

const scratch = scratchFolder();
const all = load(SAMPLE, fixture('orbiter.bsp'), cruise.CRUISE);
const ORBITER = { target: -999, observer: 499 };
const CIRCLE = { target: cruise.ETERNAL_CIRCLE, observer: 399 };

function sample(query: Query, span: Interval, set: KernelSet = all): Trajectory {
  const trajectory = runToEnd(sampleTrajectory(set, query, span));
  const { ets, states } = trajectory;
  expect(states).toHaveLength(6 * ets.length);
  expect(ets.length).toBeLessThan(20_010);
  expect(ets.every((et, i) => i === 0 || et > ets[i - 1])).toBe(true);
  return trajectory;
}

const gapRows = ({ ets, states }: Trajectory): number[] => [...ets].filter((_, i) => Number.isNaN(states[6 * i]));
const longestStep = ({ ets }: Trajectory): number => Math.max(...ets.map((et, i) => (i > 0 ? et - ets[i - 1] : 0)));

/** How far the straight lines between samples stray from the true position or velocity, as a share of its size. */
function worstStray(query: Query, { ets, states }: Trajectory, at: 0 | 3): number {
  const state = new Float64Array(6);
  let worst = 0;
  for (let i = 1; i < ets.length; i++) {
    for (const part of [0.31, 0.5, 0.83]) {
      all.evaluator(query).evaluate(ets[i - 1] + part * (ets[i] - ets[i - 1]), state);
      const drawn = state.map((_, k) => (1 - part) * states[6 * i - 6 + k] + part * states[6 * i + k]);
      worst = Math.max(worst, distance(drawn, state, at) / norm(vectorAt(state, at)));
    }
  }
  return worst;
}

describe('following the motion', () => {
  test.each([
    ['160 orbits', { target: cruise.SLOW_ORBITER, observer: 399 }],
    ['a very narrow ellipse', { target: cruise.COMET, observer: 10 }],
    ['a flyby of the observer', { target: cruise.CRUISER, observer: cruise.PLANET }],
    ['a flyby of another body', { target: cruise.CRUISER, observer: 10 }],
  ])('ten years of %s are drawn truly', (_, query) => {
    const trajectory = sample(query, DECADE);
    expect(trajectory.tooDense).toBeUndefined();
    expect([trajectory.ets[0], trajectory.ets.at(-1)]).toEqual(DECADE);
    expect(worstStray(query, trajectory, 0)).toBeLessThan(0.003);
    expect(worstStray(query, trajectory, 3)).toBeLessThan(0.003);
  });

  test('an hour that only the records give away is not missed', () => {
    const { ets, states } = sample({ target: cruise.DODGER, observer: 10 }, DECADE);
    expect(ets.filter((et) => Math.abs(et - ENCOUNTER) < 1800).length).toBeGreaterThan(15);
    expect(Math.max(...states.filter((_, i) => i % 6 === 2))).toBeCloseTo(3000, 0);
  });

  test.each([cruise.PLANET, 10])('40,000 orbits seen from %i are too many, and the first are drawn', (observer) => {
    const query = { target: cruise.LOW_ORBITER, observer };
    const trajectory = sample(query, DECADE);
    const { orbits, drawn, cause } = trajectory.tooDense!;
    expect(orbits / 40_000).toBeCloseTo(1, 1);
    expect([cause, ...drawn]).toEqual(['orbits', START, trajectory.ets.at(-1)]);
    expect(trajectory.gaps).toEqual([]);
    expect(longestStep(trajectory)).toBeLessThan((DECADE[1] - START) / 40_000 / 8);
  });

  test('a span of ±1e30 s is bounded', () => {
    expect(sample(CIRCLE, [-1e30, 1e30]).tooDense!.orbits / (2e15 / 86_400)).toBeCloseTo(1, 1);
  });

  test('a span or a segment of no duration is one sample', () => {
    expect([...sample(CIRCLE, [START, START]).ets]).toEqual([START]);
    const bytes = cruise.repeatedCircle(1, () => [START, START]);
    const instant = sample(CIRCLE, [day(-1), day(1)], load(scratch.write('instant.bsp', bytes)));
    expect([...instant.ets]).toEqual([day(-0.5), START, day(0.5)]);
    expect(gapRows(instant)).toEqual([day(-0.5), day(0.5)]);
  });
});

describe('gaps and boundaries', () => {
  test('each gap has its span, its reason and one row of NaN', () => {
    const trajectory = sample(ORBITER, [day(-2), day(33)]);
    expect(trajectory.gaps.map(({ span }) => span)).toEqual([
      [day(-2), day(0)],
      [day(14), day(16)],
      [day(31), day(33)],
    ]);
    expect(trajectory.gaps[1].reason).toMatch(/^No data for spacecraft -999 at 2026-01-16/);
    expect(gapRows(trajectory)).toEqual([day(-1), day(15), day(32)]);
    expect(trajectory.boundaries).toEqual([day(7)]);
  });

  test('a span with no data is one gap', () => {
    expect(sample(ORBITER, [day(14.5), day(15.5)])).toMatchObject({ gaps: [{ span: [day(14.5), day(15.5)] }] });
  });

  test("a target's boundary is seen a light time late", () => {
    const query = { target: -999, observer: 399, correction: 'CN' };
    const [seen] = sample(query, [day(6), day(8)]).boundaries;
    expect(all.evaluator(query).provenance(seen).links[0].et).toBeCloseTo(day(7), 3);
  });

  test('a damaged record is a gap with its reason', () => {
    const { bytes, span } = cruise.withDamagedRecord('planets.bsp', 1);
    const set = load(scratch.write('damaged.bsp', bytes));
    const { body, center, start, stop } = set.binaries[0].segments[0];
    const { gaps } = sample({ target: body, observer: center }, [start, stop], set);
    expect(gaps).toMatchObject([
      {
        span: span.map((et) => expect.closeTo(et, 4)),
        code: 'corrupt',
        reason: expect.stringMatching(/damaged\.bsp is damaged/),
      },
    ]);
  });

  test('100,000 segments that meet give a bounded number of boundaries', () => {
    const bytes = cruise.repeatedCircle(100_000, (i) => [START + i, START + i + 1]);
    const trajectory = sample(CIRCLE, [START, START + 1e5], load(scratch.write('meeting.bsp', bytes)));
    expect(trajectory).toMatchObject({ gapCount: 0, boundaries: { length: 2000 } });
    expect(trajectory.ets.at(-1)).toBe(START + 1e5);
  });

  test('100,000 gaps are too many', () => {
    const bytes = cruise.repeatedCircle(100_000, (i) => [START + 2 * i, START + 2 * i + 1]);
    const trajectory = sample(CIRCLE, [START, START + 2e5], load(scratch.write('apart.bsp', bytes)));
    expect(trajectory).toMatchObject({ gaps: { length: 1000 }, tooDense: { cause: 'gaps' } });
    expect(gapRows(trajectory)).toHaveLength(trajectory.gapCount);
  });

  test('a file that has changed is an error, not a gap', () => {
    const set = load(scratch.write('changing.bsp', fixtureBytes('orbiter.bsp')));
    scratch.write('changing.bsp', 'gone');
    expect(errorFrom(() => sample(ORBITER, [day(0), day(31)], set)).code).toBe('file-changed');
  });
});

test.each<Interval>([
  [1, 0],
  [NaN, 0],
  [1e20, 1e30],
])('the span from %d to %d is rejected', (...span) => {
  expect(errorFrom(() => sample(CIRCLE, span)).code).toBe('bad-argument');
});
