import { expect, test } from 'vitest';
import { nextDown, nextUp } from '../../../src/core/base/numbers';
import { BinnedSearch, bisect, countBelow, countUpTo, firstIndexWhere } from '../../../src/core/base/search';

test('counts as a scan of the list does, with repeated values too', () => {
  const all = [1, 2, 2, 2, 5, 7, 7, 9];
  for (let length = 0; length <= all.length; length++) {
    const values = all.slice(0, length);
    for (let limit = 0; limit <= 10; limit += 0.5) {
      expect(countBelow(values, limit)).toBe(values.filter((value) => value < limit).length);
      expect(countUpTo(values, (value) => value, limit)).toBe(values.filter((value) => value <= limit).length);
    }
  }
});

test('searches indices past 32 bits, and never asks about the upper end', () => {
  expect(firstIndexWhere(0, 2 ** 40, (index) => index >= 2 ** 35 + 1)).toBe(2 ** 35 + 1);
  const asked: number[] = [];
  expect(firstIndexWhere(3, 9, (index) => asked.push(index) < 0)).toBe(9);
  expect(Math.max(...asked)).toBe(8);
});

test('bisects to neighbouring doubles or to a tolerance, in either direction', () => {
  expect(bisect(0, 4, (x) => x <= 1)).toEqual([1, 1 + Number.EPSILON]);
  expect(bisect(1e308, -1e308, (x) => x > 1)).toEqual([1 + Number.EPSILON, 1]);
  expect(bisect(0, 8, (x) => x < Math.PI, 0.25)).toEqual([3, 3.25]);
});

test.each([
  ['no values', []],
  ['one value', [3]],
  ['even values', Array.from({ length: 100 }, (_, i) => 0.1 * i)],
  ['a far outlier', [...Array.from({ length: 100 }, (_, i) => i), 1e15]],
  ['a range too wide for a double', [-1e308, -5, -4, 0, 1, 2, 3, 4, 1e308]],
  ['a range too narrow for one', Array.from({ length: 20 }, (_, i) => i * Number.MIN_VALUE)],
])('bins count as a scan does, with %s', (_, values) => {
  const search = new BinnedSearch(Float64Array.from(values));
  for (const limit of [-Infinity, Infinity, ...values.flatMap((value) => [nextDown(value), value, nextUp(value)])])
    expect(search.countBelow(limit), `below ${limit}`).toBe(values.filter((value) => value < limit).length);
});
