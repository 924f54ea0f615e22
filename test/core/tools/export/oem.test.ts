import { expect, test } from 'vitest';
import { runToEnd } from '../../../../src/core/base/job';
import { epochGrid } from '../../../../src/core/tools/export/epoch-grid';
import { writeOem } from '../../../../src/core/tools/export/oem';
import { compareKernels, inspectKernel } from '../../../../src/library';
import { withWholeSet } from '../../../../src/platform/node/kernels';
import { load, errorFrom } from '../../../support/expectations';
import { DAY, fixture, SAMPLE, scratchFolder, START } from '../../../support/kernels';
import { madeKernel } from '../../../support/made-kernels';

const scratch = scratchFolder();
const MOON = { target: 'MOON', observer: 'EARTH' };

function exported(source: string, query: object, start: number, stop: number, step: string) {
  let text = '';
  const grid = epochGrid(start, stop, step, { scale: 'TDB' });
  const summary = withWholeSet([source], (set) => runToEnd(writeOem(set, query, grid, (part) => (text += part))));
  return { ...summary, text, path: scratch.write('exported.oem', text) };
}

test.each(['J2000', 'ECLIPJ2000'])("in %s it reads back as the kernel's states", (frame) => {
  const { path, text } = exported(SAMPLE, { ...MOON, frame }, START + 0.123456, START + DAY, '1 h');
  expect(text).toMatch(new RegExp(`REF_FRAME += ${frame === 'J2000' ? 'EME2000' : frame}\n`));
  const query = { ...MOON, et: START + 5000 };
  const expected = load([SAMPLE]).state(query).position;
  expect(load([path]).state(query).position).toEqual(expected.map((km) => expect.closeTo(km, 6)));
});

test('a gap ends a block, even one that lies between two epochs', () => {
  const arcs = [
    [0, 95],
    [96, 200],
    [250, 300],
  ].map(([start, stop]) => ({ body: -1, start, stop, series: [[7000, 1]] }));
  const source = scratch.write('gaps.bsp', madeKernel(arcs));
  const { path, blocks, missing, firstError } = exported(source, { target: -1, observer: 399 }, 0, 300, '10 s');
  expect({ blocks, missing }).toEqual({ blocks: 3, missing: 4 });
  expect(firstError).toContain('12:03:30');
  expect(inspectKernel(path).segments.map(({ start, stop }) => [start, stop])).toEqual([
    [0, 90],
    [100, 200],
    [250, 300],
  ]);
});

test('it says how badly a long step interpolates', () => {
  const { path, interpolationError } = exported(SAMPLE, MOON, START, START + 60 * DAY, '4 d');
  const [{ position }] = compareKernels(SAMPLE, path).differences;
  expect(interpolationError).toBeGreaterThan(1);
  expect(interpolationError / position.max).toBeGreaterThan(0.7);
  expect(interpolationError / position.max).toBeLessThan(1.001);
});

test.each([95, 100, 100.2, 0.1])('a block ends at a manoeuvre at %d s, with a state on either side', (at) => {
  // The craft stands still, and then moves at 1 km/s.
  const half = (200 - at) / 2;
  const arcs = [
    { body: -1, start: 0, stop: at, series: [[7000]] },
    { body: -1, start: at, stop: 200, series: [[7000 + half, half]] },
  ];
  const source = scratch.write('burn.bsp', madeKernel(arcs));
  const { path, manoeuvres, interpolationError } = exported(source, { target: -1, observer: 399 }, 0, 200, '10 s');
  expect(manoeuvres).toBe(1);
  expect(interpolationError).toBeLessThan(1e-6);
  const bounds = inspectKernel(path).segments.flatMap(({ start, stop }) => [start, stop]);
  expect(bounds).toEqual([0, at, at, 200].map((et) => expect.closeTo(et, 8)));
  for (const et of [at - 0.05, at + 3])
    expect(load([path]).state({ target: -1, observer: 399, et }).position[0]).toBeCloseTo(
      7000 + Math.max(0, et - at),
      6,
    );
});

test.each([10_001, 10_002, 10_003])('it sees a jump too small to end a block, in step %i of 20,000', (step) => {
  const arcs = [
    { body: -1, start: 0, stop: step + 0.25, series: [[7000]] },
    { body: -1, start: step + 0.25, stop: 20_000, series: [[7000.008]] },
  ];
  const source = scratch.write('jump.bsp', madeKernel(arcs));
  // By symmetry the polynomial is half way up in the middle of that step.
  expect(exported(source, { target: -1, observer: 399 }, 0, 20_000, '1 s').interpolationError).toBeCloseTo(0.004, 9);
});

test('a block ends at a jump between two records of one segment', () => {
  const source = fixture('type-21.bsp');
  // Its last segment has 12 records, each with its own noise.
  const { target, center, start, stop } = inspectKernel(source).segments.at(-1);
  expect(exported(source, { target, observer: center }, start, stop, '200').manoeuvres).toBe(11);
});

test('it says how far the frame bias would move a position', () => {
  // On the z axis only the pole's offset counts, which is 17.96 milliarcseconds.
  const source = scratch.write('pole.bsp', madeKernel([{ body: -1, start: 0, stop: 100, series: [[0], [0], [1e8]] }]));
  expect(exported(source, { target: -1, observer: 399 }, 0, 100, '10 s').biasShift).toBeCloseTo(8.708, 2);
});

test.each([
  [{ correction: 'LT' }, START, 'geometric'],
  [{ observer: 'MOON' }, START, 'another observer'],
  [{}, 0, 'covers'],
])('%j from ET %d is rejected', (change, start, text) =>
  expect(errorFrom(() => exported(SAMPLE, { ...MOON, ...change }, start, start + DAY, '1 h')).message).toMatch(
    new RegExp(text, 'i'),
  ),
);
