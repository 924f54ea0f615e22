import { expect, test } from 'vitest';
import { errorFrom } from '../../support/expectations';
import { kernelOf, poolOf } from './kernels';

test('appends across kernels, and leaves them as they were', () => {
  const kernels = [kernelOf('A = 1\nA += 2'), kernelOf('B = 0\nA += 3', 'second.tpc')];
  poolOf(...kernels);
  const pool = poolOf(...kernels);
  expect(pool.numbers('A')).toEqual([1, 2, 3]);
  expect(pool.origin('A')).toEqual({ path: 'second.tpc', line: 3 });
  pool.delete('A');
  expect(pool.names()).toEqual(['B']);
});

test('a rejected kernel changes nothing', () => {
  const pool = poolOf(kernelOf('A = 1'));
  expect(errorFrom(() => pool.load(kernelOf("B = 1\nA += 2\nA += 'x'", 'bad.tpc'))).details).toEqual({
    path: 'bad.tpc',
    line: 4,
  });
  expect([pool.names(), pool.get('A')]).toEqual([['A'], [1]]);
});

test('rejects the wrong type at the line of the variable', () => {
  const pool = poolOf(kernelOf("A = 1\nB = 'x'"));
  expect(errorFrom(() => pool.strings('A')).message).toMatch(/^test\.tpc, line 2: A holds numbers/);
  expect(errorFrom(() => pool.numbers('B')).message).toMatch(/^test\.tpc, line 3: B holds text/);
  expect(pool.numbers('constructor')).toBeUndefined();
});

test('takes 200,000 appends', () => {
  expect(poolOf(kernelOf('A += 1\n'.repeat(200_000))).get('A')).toHaveLength(200_000);
});
