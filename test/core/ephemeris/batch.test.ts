import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ASSEMBLED, assembledText } from '../../../scripts/assemble.mjs';
import { attempt, KernelError } from '../../../src/core/base/errors';
import { CORRECTIONS } from '../../../src/core/ephemeris/corrections';
import { chebyshevLanes } from '../../../src/core/math/simd/chebyshev-lanes';
import { inspectKernel } from '../../../src/library/index';
import { Random } from '../../fuzz/random';
import { load, refusalOf } from '../../support/expectations';
import { KITE_KERNELS } from '../../support/frame-definitions';
import {
  DAY,
  fixture,
  fixtureBytes,
  patched,
  SAMPLE,
  scratchFolder,
  SPK_TYPES,
  START,
  typeFixtureName,
  wordOffset,
} from '../../support/kernels';

const scratch = scratchFolder();

/** In order, backward and scattered. The count is odd, and fills more than two blocks. */
function orders(start, stop, count = 601) {
  const random = new Random(1, 0);
  const even = Float64Array.from({ length: count }, (_, i) =>
    i === count - 1 ? stop : start + ((stop - start) * i) / (count - 1),
  );
  return [even, even.toReversed(), even.map(() => start + (stop - start) * random.fraction())];
}

function expectSameBits(paths, query, start, stop, count?) {
  const [batched, single] = [load(paths), load(paths)];
  for (const ets of orders(start, stop, count)) {
    const expected = [...ets]
      .map((et) => single.state({ ...query, et }))
      .flatMap((state) => [...state.position, ...state.velocity]);
    const differing = batched.states(query, ets).findIndex((value, i) => !Object.is(value, expected[i]));
    expect(differing, `the first number that differs, for ${JSON.stringify(query)}`).toBe(-1);
  }
}

test('the WebAssembly is that of its source, and runs here', async () => {
  expect(readFileSync(ASSEMBLED, 'utf8').replaceAll('\r', '')).toBe(await assembledText());
  expect(chebyshevLanes()).not.toBeNull();
});

describe('a batch equals single calls, bit for bit', () => {
  test.each(SPK_TYPES)('in every segment of type %i', (type) => {
    const path = fixture(typeFixtureName(type));
    for (const { target, center, start, stop } of inspectKernel(path).segments) {
      expectSameBits([path], { target, observer: center }, start, stop, type === 10 ? 21 : 601);
    }
  });

  test('in DE421, with a new record for every epoch', () => {
    const [{ start, stop }] = inspectKernel(SAMPLE).segments;
    expectSameBits([SAMPLE], { target: 'MOON', observer: 'MERCURY BARYCENTER' }, start, stop, 301);
  });

  test('across segments, centres and their bounds', () => {
    const paths = ['planets.bsp', 'override.bsp'].map(fixture);
    expectSameBits(paths, { target: -77, observer: 301 }, START, START + 30 * DAY);
    expectSameBits(paths, { target: 399, observer: 399 }, START, START + 30 * DAY);
  });

  test('among many short segments', () => {
    const path = fixture('many.bsp');
    const { target, center } = inspectKernel(path).segments[0];
    const own = inspectKernel(path).segments.filter((segment) => segment.target === target);
    const [single, batched] = [load([path]), load([path])];
    const ets = Float64Array.from(own.flatMap(({ start, stop }) => [start, (start + stop) / 2]));
    const expected = [...ets].map((et) => single.state({ target, observer: center, et }));
    expect(own.length).toBeGreaterThan(8);
    expect([...batched.states({ target, observer: center }, ets)]).toEqual(
      expected.flatMap((state) => [...state.position, ...state.velocity]),
    );
  });

  test.each(CORRECTIONS)('with $name, in frames that turn, and from a site', ({ name: correction }) => {
    for (const query of [
      { target: 'KITE_CAMERA', observer: 'MOON', frame: 'ECLIPJ2000' },
      { target: 'SUN', observer: 'EARTH', frame: 'IAU_MARS' },
      { target: 'KITE', observer: { body: 'EARTH', latitude: 0.7, longitude: 2, height: 1 }, frame: 'KITE_CAMERA' },
    ]) {
      expectSameBits(KITE_KERNELS, { ...query, correction }, START + 5 * DAY, START + 9 * DAY, 301);
    }
  });

  test('in frames that evaluate states themselves, or change their parent', () => {
    for (const frame of ['NADIR', 'BEST_ATTITUDE'])
      expectSameBits(KITE_KERNELS, { target: 'MOON', observer: 'SUN', frame }, START + DAY, START + 11 * DAY, 301);
  });
});

describe('a batch is refused as its first refused epoch is', () => {
  function expectSameRefusal(paths, query, start, stop) {
    const kernels = load(paths);
    for (const ets of orders(start, stop)) {
      const first = [...ets]
        .map((et) => attempt(() => kernels.state({ ...query, et })))
        .find((each) => each instanceof KernelError);
      expect(refusalOf(() => kernels.states(query, ets)).toJSON()).toEqual(first.toJSON());
    }
  }

  test('in a gap', () => {
    expectSameRefusal(
      [fixture('planets.bsp')],
      { target: -77, observer: 399, correction: 'LT' },
      START + DAY,
      START + 60 * DAY,
    );
  });

  test.each([
    ['midpoint', 0, 0],
    ['radius', 1, -1],
    ['coefficient', 5, NaN],
    ['coefficient', 2, 1e70],
  ])('for a damaged %s', (_, word, value) => {
    const { target, center, start, stop, begin } = inspectKernel(fixture('planets.bsp')).segments[1];
    const recordWords = 2 + 3 * 13;
    const bytes = patched(fixtureBytes('planets.bsp'), wordOffset(begin + 5 * recordWords + word), 'double', value);
    expectSameRefusal([scratch.write('damaged.bsp', bytes)], { target, observer: center }, start, stop);
  });
});
