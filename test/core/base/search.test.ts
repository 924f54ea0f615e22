import { expect, test } from 'vitest';
import { bisect, countBelow, countUpTo, firstIndexWhere } from '../../../src/core/base/search';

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
