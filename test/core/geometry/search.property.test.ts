// The search against dense sampling, on random orbits. ORBITS=2000 tries more of them.
import { expect, test } from 'vitest';
import type { Interval } from '../../../src/core/base/intervals';
import { runToEnd } from '../../../src/core/base/job';
import { findQuantity, measurementOf } from '../../../src/core/geometry/quantities/table';
import { findEvents } from '../../../src/core/geometry/search/events';
import { angleBetween, norm } from '../../../src/core/math/vector';
import { loadWholeSet } from '../../../src/platform/node/kernels';
import { Random } from '../../fuzz/random';
import { fixture, SAMPLE, scratchFolder, START } from '../../support/kernels';
import { type Elements, orbitKernel, periodOf, stateOf } from './orbits';

const ORBITS = Number(process.env.ORBITS ?? 24);
const DENSE_SAMPLES = 6000;
const [GM, RADIUS, SUN_RADIUS, PROBE] = [398600.436233, 6378.1366, 696000, -9];
const scratch = scratchFolder();

function randomOrbit(seed: number) {
  const random = new Random(16, seed);
  const between = (low: number, high: number): number => low + (high - low) * random.fraction();
  const elements: Elements = {
    periapsis: RADIUS + 10 ** between(2, 4.5),
    eccentricity: [between(0, 0.01), between(0.05, 0.7), between(0.7, 0.97), between(1.01, 3)][seed % 4],
    inclination: random.pick([between(0, Math.PI), between(1.56, 1.58), between(0, 0.01)]),
    node: between(0, 7),
    argument: between(0, 7),
    trueAnomaly: between(-1.8, 0),
  };
  const seconds = elements.eccentricity < 1 ? between(1.5, 4) * periodOf(GM, elements) : 2e5;
  const span: Interval = [START, START + seconds];
  const kernel = orbitKernel([{ body: PROBE, center: 399, gm: GM, state: stateOf(GM, elements), span }]);
  // A round Earth, whose shadow has a closed form.
  const round = scratch.write('round.tpc', `\\begindata\nBODY399_RADII = ( ${RADIUS} ${RADIUS} ${RADIUS} )\n`);
  const set = loadWholeSet([SAMPLE, fixture('constants.tpc'), round, scratch.write(`${seed}.bsp`, kernel)]);
  const ets = Array.from({ length: DENSE_SAMPLES }, (_, i) => START + (seconds * (i + 0.5)) / DENSE_SAMPLES);
  const site = { body: 399, latitude: between(-1.5, 1.5), longitude: between(-3, 3), height: 0 };
  return { random, between, set, span: { start: span[0], stop: span[1] }, ets, site };
}

/** The epochs that the intervals and the samples put on different sides. A bound itself may fall on either. */
const disagreements = (intervals: Interval[], ets: number[], holds: boolean[]): number[] =>
  ets.filter(
    (et, i) =>
      intervals.some(([start, stop]) => start <= et && et <= stop) !== holds[i] &&
      !intervals.flat().some((bound) => Math.abs(bound - et) < 1e-3),
  );

const OF_CENTER = [
  'range',
  'range-rate',
  'speed',
  'altitude',
  'geodetic-latitude',
  'dec',
  'z',
  'phase-angle',
  'separation',
];
const OF_SITE = ['elevation', 'elevation', 'range', 'range-rate', 'separation'];
const seeds = Array.from({ length: ORBITS }, (_, i) => i);

test.each(seeds)('orbit %i: every extreme is found, and every event, however nearly it grazes', (seed) => {
  const { random, between, set, span, ets, site } = randomOrbit(seed);
  const isFromSite = random.oneIn(2);
  const quantity = random.pick(isFromSite ? OF_SITE : OF_CENTER);
  const query = { target: PROBE, observer: isFromSite ? site : 399, other: 301, quantity, ...span };
  const measurement = measurementOf(set, query, [findQuantity(quantity)]);
  const values = ets.map((et) => measurement.at(et)[0]);
  const spread = Math.max(...values) - Math.min(...values);

  for (const sign of [1, -1]) {
    const peaks = values.flatMap((value, i) =>
      sign * value > sign * values[i - 1] && sign * value > sign * values[i + 1] ? [i] : [],
    );
    const extremes = runToEnd(findEvents(set, { ...query, relation: sign > 0 ? 'local-max' : 'local-min' })).intervals;
    expect(peaks.filter((i) => !extremes.some(([et]) => et > ets[i - 1] && et < ets[i + 1]))).toEqual([]);

    // A level just short of a sampled peak makes an event far briefer than the search's step.
    const level = peaks.length > 0 ? values[random.pick(peaks)] : random.pick(values);
    for (const value of [level - sign * spread * 10 ** between(-6, -2), random.pick(values) + 1e-4 * spread]) {
      const { intervals, gaps } = runToEnd(findEvents(set, { ...query, relation: sign > 0 ? '>' : '<', value }));
      expect(gaps).toEqual([]);
      expect(
        disagreements(
          intervals,
          ets,
          values.map((each) => sign * each > sign * value),
        ),
      ).toEqual([]);
    }
  }
  set.close();
});

test.each(seeds)('orbit %i: every eclipse is found', (seed) => {
  const { set, span, ets } = randomOrbit(seed + 10_000);
  const [toSun, toEarth] = [new Float64Array(6), new Float64Array(6)];
  const angles = ets.map((et) => {
    set.evaluator({ target: 10, observer: PROBE }).evaluate(et, toSun);
    set.evaluator({ target: 399, observer: PROBE }).evaluate(et, toEarth);
    return [angleBetween(toSun, toEarth), Math.asin(RADIUS / norm(toEarth)), Math.asin(SUN_RADIUS / norm(toSun))];
  });
  for (const [kind, sign] of [['any', 1] as const, ['full', -1] as const]) {
    const { intervals } = runToEnd(findEvents(set, { target: 10, observer: PROBE, occultedBy: 399, kind, ...span }));
    expect(
      disagreements(
        intervals,
        ets,
        angles.map(([apart, earth, sun]) => apart < earth + sign * sun),
      ),
    ).toEqual([]);
  }
  set.close();
});
