import { expect, it } from 'vitest';
import { runToEnd } from '../../../src/core/base/job';
import { sortDoublesInSteps } from '../../../src/core/base/sort';

it.each([0, 1, 16_384, 16_385, 100_001])('sorts %i doubles as the engine does', (length) => {
  const values = Float64Array.from({ length }, (_, i) => Math.round(1000 * Math.sin(i)) + 0.5);
  const expected = values.toSorted();
  const sorted = runToEnd(sortDoublesInSteps(values));
  expect(sorted.length).toBe(length);
  expect(sorted.findIndex((value, i) => value !== expected[i])).toBe(-1);
});
