import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ASSEMBLED, assembledText } from '../../../scripts/assemble.mjs';
import { attempt, KernelError } from '../../../src/core/base/errors';
import { CORRECTIONS } from '../../../src/core/ephemeris/corrections';
import { chebyshevLanes } from '../../../src/core/math/simd/chebyshev-lanes';
import { MovingReader, openSegment } from '../../../src/core/segments/open';
import { inspectKernel } from '../../../src/library/index';
import { Random } from '../../fuzz/random';
import { dafAt } from '../../support/cuts';
import { load, errorFrom } from '../../support/expectations';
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
import { handmade } from '../tools/health/handmade';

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

const ARC_SECONDS = 3600;
const ARCS = 600;

/** Two files of short segments of body -9. Most are like their neighbour, and some differ from it in one way each. */
function shortSegments(name, change = (segment) => segment) {
  const random = new Random(2, 0);
  const segments = Array.from({ length: ARCS }, (_, i) => {
    const start = START + i * ARC_SECONDS;
    const count = i % 23 === 0 ? 5 : 4;
    const states = Array.from({ length: 6 * count }, () => 1000 * random.fraction());
    const inner = Array.from({ length: count - 2 }, (_, k) => (k + 0.5 + random.fraction()) / count);
    const epochs = [0, ...inner, 1].map((part) => start + part * ARC_SECONDS);
    const type = i % 19 === 0 ? 9 : i % 100 > 80 ? 18 : 13;
    const window = i % 17 === 0 ? 2 : 4;
    const words = [...states, ...epochs, ...(type === 18 ? [1, window] : [window - 1]), count];
    const [center, frame] = [i % 29 === 0 ? 301 : 399, i % 31 === 0 ? 17 : 1];
    return change({ body: -9, start, stop: start + ARC_SECONDS, center, frame, type, words }, i);
  });
  const files = [0, 1].map((file) => segments.filter((_, i) => (i >> 2) % 2 === file));
  return [fixture('planets.bsp'), ...files.map((own, i) => scratch.write(`${name}-${i}.bsp`, handmade('SPK', own)))];
}

test('the WebAssembly is that of its source, and runs here', async () => {
  expect(readFileSync(ASSEMBLED, 'utf8').replaceAll('\r', '')).toBe(await assembledText());
  expect(chebyshevLanes()).not.toBeNull();
});

// A batch that is rejected is evaluated again one epoch at a time, which would hide a reader that moved wrongly.
test('a reader that moves from file to file answers as a new one does', () => {
  const files = shortSegments('moved').slice(1).map(dafAt);
  const segments = files.flatMap((daf) => daf.segments).sort((a, b) => a.start - b.start);
  const stateBy = (reader, { start }) => {
    const state = new Float64Array(6);
    reader.evaluate(start + 1000, state);
    return state;
  };
  const moving = new MovingReader();
  const readers = new Set();
  for (const segment of segments) {
    const reader = moving.to(segment);
    readers.add(reader);
    expect(stateBy(reader, segment)).toEqual(stateBy(openSegment(segment), segment));
  }
  expect(readers.size).toBeLessThan(ARCS / 2);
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

  test.each([399, 10, -77])('with about one epoch in each of many segments, from %i', (observer) => {
    const paths = [...shortSegments('short'), fixture('override.bsp')];
    for (const correction of ['NONE', 'LT'])
      expectSameBits(paths, { target: -9, observer, correction }, START + 1800, START + ARCS * ARC_SECONDS, 701);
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

describe('a batch is rejected as its first rejected epoch is', () => {
  function expectSameError(paths, query, start, stop, count?) {
    const kernels = load(paths);
    for (const ets of orders(start, stop, count)) {
      const first = [...ets]
        .map((et) => attempt(() => kernels.state({ ...query, et })))
        .find((each) => each instanceof KernelError);
      expect(errorFrom(() => kernels.states(query, ets)).toJSON()).toEqual(first.toJSON());
    }
  }

  test('in a gap', () => {
    expectSameError(
      [fixture('planets.bsp')],
      { target: -77, observer: 399, correction: 'LT' },
      START + DAY,
      START + 60 * DAY,
    );
  });

  test.each([
    ['count', (segment) => ({ ...segment, words: segment.words.with(-1, 3) })],
    ['window', (segment) => ({ ...segment, words: segment.words.with(-2, 2.5) })],
    ['order of epochs', (segment) => ({ ...segment, words: segment.words.with(-4, START) })],
    [
      'last epoch',
      (segment) => ({ ...segment, words: segment.words.map((word, i) => (i >= 24 && i < 28 ? word - DAY : word)) }),
    ],
    ['state', (segment) => ({ ...segment, words: segment.words.with(6, NaN) })],
  ])('for a damaged %s in one of many like segments', (name, damage) => {
    const paths = shortSegments(name, (segment, i) => (i === 302 ? damage(segment) : segment));
    expectSameError(paths, { target: -9, observer: 399 }, START + 600, START + ARCS * ARC_SECONDS, 1201);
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
    expectSameError([scratch.write('damaged.bsp', bytes)], { target, observer: center }, start, stop);
  });
});
