import { expect, test } from 'vitest';
import { runToEnd } from '../../../../src/core/base/job';
import { epochGrid } from '../../../../src/core/tools/export/epoch-grid';
import { writeOem } from '../../../../src/core/tools/export/oem';
import { compareKernels, inspectKernel } from '../../../../src/library';
import { withWholeSet } from '../../../../src/platform/node/kernels';
import { load, refusalOf } from '../../../support/expectations';
import { DAY, SAMPLE, scratchFolder, START } from '../../../support/kernels';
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
  const { path, blocks, missing, firstRefusal } = exported(source, { target: -1, observer: 399 }, 0, 300, '10 s');
  expect({ blocks, missing }).toEqual({ blocks: 3, missing: 4 });
  expect(firstRefusal).toContain('12:03:30');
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

test.each([10_001, 10_002, 10_003])('it sees a jump in step %i of 20,000', (step) => {
  const arcs = [
    { body: -1, start: 0, stop: step + 0.25, series: [[7000]] },
    { body: -1, start: step + 0.25, stop: 20_000, series: [[7010]] },
  ];
  const source = scratch.write('jump.bsp', madeKernel(arcs));
  // By symmetry the polynomial is half way up in the middle of that step.
  expect(exported(source, { target: -1, observer: 399 }, 0, 20_000, '1 s').interpolationError).toBeCloseTo(5, 9);
});

test.each([
  [{ correction: 'LT' }, START, 'geometric'],
  [{ observer: 'MOON' }, START, 'another observer'],
  [{}, 0, 'covers'],
])('%j from ET %d is refused', (change, start, text) =>
  expect(refusalOf(() => exported(SAMPLE, { ...MOON, ...change }, start, start + DAY, '1 h')).message).toMatch(
    new RegExp(text, 'i'),
  ),
);
