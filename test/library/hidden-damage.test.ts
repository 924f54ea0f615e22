// Damage that a first look takes for sound data.
import { expect, test } from 'vitest';
import { checkKernel, inspectKernel, mergeKernels, subsetKernel } from '../../src/library';
import { handmade } from '../core/tools/health/handmade';
import { load, errorFrom } from '../support/expectations';
import { fixture, fixtureBytes, patched, scratchFolder, START, wordOffset } from '../support/kernels';

const scratch = scratchFolder();
const SUPPORT = ['clocks.tsc', 'attitude.tf'].map(fixture);

const withWord = (name: string, address: number, value: number): string =>
  scratch.write(name, patched(fixtureBytes(name), wordOffset(address), 'double', value));

test.each([
  ['a subset', (path) => subsetKernel(path, scratch.file('out.bc'))],
  ['a merge', (path) => mergeKernels([...SUPPORT, path], scratch.file('out.bc'))],
])('%s does not drop a CK segment whose damage looks like a gap', (_, write) => {
  // In type 3 the last interval's start comes just before the two counts.
  const path = withWord('ck-layers.bc', inspectKernel(fixture('ck-layers.bc')).segments[2].end - 2, 1e15);
  expect(errorFrom(() => write(path))).toMatchObject({ code: 'corrupt', details: { segment: 2 } });
});

test.each([0, 5e7])('a type 4 record with its midpoint moved to tick %d is damage, and no gap', (midpoint) => {
  const path = withWord('ck-4.bc', inspectKernel(fixture('ck-4.bc')).segments[0].begin + 2, midpoint);
  expect(checkKernel(path)[0]).toMatchObject({ code: 'corrupt', message: expect.stringContaining('midpoint') });
  expect(errorFrom(() => subsetKernel(path, scratch.file('out.bc'))).code).toBe('corrupt');
});

test.each([4, 5, 6])('an absurd angular velocity in word %i of a CK record is rejected', (word) => {
  const [{ begin, instrument }] = inspectKernel(fixture('ck-3.bc')).segments;
  const kernels = load([...SUPPORT, withWord('ck-3.bc', begin + word, 1e308)]);
  expect(errorFrom(() => kernels.orientation(instrument, START + 60)).code).toBe('corrupt');
});

test('the check and a subset find a velocity that spoils only the epochs between two states', () => {
  const epochs = [0, 1000, 2000];
  const states = epochs.flatMap((et) => [7000, 0, 0, et === 1000 ? 1e59 : 0, 0, 0]);
  const segment = { body: -1, center: 399, start: 0, stop: 2000, type: 13, words: [...states, ...epochs, 1, 3] };
  const path = scratch.write('fast.bsp', handmade('SPK', [segment]));
  expect(errorFrom(() => load([path]).state({ target: -1, observer: 399, et: 700 })).code).toBe('corrupt');
  expect(checkKernel(path)).toMatchObject([{ severity: 'error', message: expect.stringContaining('1e+59') }]);
  expect(errorFrom(() => subsetKernel(path, scratch.file('out.bsp'), { start: 1, stop: 1999 })).code).toBe('corrupt');
});

test.each([
  ['ck-1.bc', 0],
  ['ck-3.bc', 0],
  ['ck-3.bc', 1e-200],
])('a quaternion of no length amid %s (parts of %d) is found by the check and by a copy', (name, part) => {
  const { begin } = inspectKernel(fixture(name)).segments[1];
  const bytes = Buffer.from(fixtureBytes(name));
  for (let i = 0; i < 4; i++) bytes.writeDoubleLE(part, wordOffset(begin + 50 * 7 + i));
  const path = scratch.write('empty.bc', bytes);
  expect(checkKernel(path)[0]).toMatchObject({ code: 'corrupt', severity: 'error', segment: 1 });
  for (const keep of [{}, { start: START + 2000, stop: START + 170_000 }]) {
    const write = () => mergeKernels([...SUPPORT, path], scratch.file('out.bc'), keep);
    expect(errorFrom(write)).toMatchObject({ code: 'corrupt', details: { segment: 1 } });
  }
});

test('the check finds a GM that spoils every epoch but that of the state', () => {
  const path = withWord('phobos.bsp', inspectKernel(fixture('phobos.bsp')).segments[0].end - 1, 1e155);
  expect(checkKernel(path)).toMatchObject([{ severity: 'error', message: expect.stringContaining('1e+155') }]);
});

test('a subset does not drop a segment whose overwritten summary claims other epochs than it holds', () => {
  const epochs = [START, START + 1000];
  const words = [...epochs.flatMap(() => [7000, 0, 0, 0, 0, 0]), ...epochs, 1, 2];
  const sound = { body: -1, center: 399, start: START, stop: START + 1000, type: 13, words };
  const path = scratch.write('zeros.bsp', handmade('SPK', [sound, { ...sound, start: 0, stop: 1000, frame: 0 }]));
  const error = errorFrom(() => subsetKernel(path, scratch.file('out.bsp')));
  expect(error).toMatchObject({ code: 'corrupt', details: { segment: 1 } });
});
