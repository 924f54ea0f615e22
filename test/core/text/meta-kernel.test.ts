import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMetaKernel, writeMetaKernel } from '../../../src/core/text/meta-kernel';
import { errorFrom } from '../../support/expectations';
import { kernelOf, parse } from './kernels';

const META = kernelOf(`PATH_VALUES = ( '/a', '/lo+' 'ng' )
PATH_SYMBOLS = ( 'K', 'K_TOO' )
KERNELS_TO_LOAD = ( '$K/one.bsp'
  '$K_TOO/tw+'
  'o.bsp' )
KERNELS_TO_LOAD += '$OTHER/three.bsp'`);

test('joins continuations, and replaces the longest symbol', () => {
  expect(readMetaKernel(META)).toMatchObject({
    pathValues: ['/a', '/long'],
    symbols: expect.any(Array),
    entries: [
      { path: '/a/one.bsp', pathValue: '/a', line: 4 },
      { path: '/long/two.bsp', pathValue: '/long', line: 5 },
      { path: '$OTHER/three.bsp', line: 7 },
    ],
  });
  expect(readMetaKernel(kernelOf('A = 1'))).toBeUndefined();
});

test('remaps a path value', () => {
  expect(readMetaKernel(META, { '/long': '/here' })!.entries[1]).toMatchObject({
    path: '/here/two.bsp',
    pathValue: '/long',
    line: 5,
  });
});

test.each([
  ["KERNELS_TO_LOAD = ' '", 'bad-text-kernel'],
  ["KERNELS_TO_LOAD = 'a'\nPATH_SYMBOLS = ( 'A' 'B' )\nPATH_VALUES = '.'", 'bad-text-kernel'],
  [`KERNELS_TO_LOAD = ( ${"'a' ".repeat(5001)})`, 'over-limit'],
])('rejects bad list %#', (data, code) => {
  expect(errorFrom(() => readMetaKernel(kernelOf(data))).code).toBe(code);
});

test("written paths read back, within CSPICE's limits on lines and strings", () => {
  const path = fc
    .string({ unit: fc.constantFrom(..."aaa/ '+$é"), maxLength: 125, size: 'max' })
    .map((text) => `x${text}`.trim());
  fc.assert(
    fc.property(fc.array(path, { minLength: 1 }), (paths) => {
      const text = writeMetaKernel(paths);
      const kernel = parse(text);
      expect(readMetaKernel(kernel)!.entries.map((entry) => entry.path)).toEqual(paths);
      expect(text.split('\n').filter((line) => Buffer.byteLength(line) > 132)).toEqual([]);
      expect(kernel.assignments[0].values.filter((value) => Buffer.byteLength(String(value)) > 80)).toEqual([]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each([[[]], [['']], [['a\nb']], [['a ']], [['é'.repeat(128)]]])('rejects to write %j', (paths) => {
  expect(errorFrom(() => writeMetaKernel(paths)).code).toBe('bad-argument');
});
