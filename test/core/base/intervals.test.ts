import { expect, test } from 'vitest';
import {
  append,
  hullOf,
  intersect,
  type Interval,
  intervalsNear,
  nearestSpan,
  totalDuration,
  within,
} from '../../../src/core/base/intervals';
import { nextDown, nextUp } from '../../../src/core/base/numbers';

const spans: Interval[] = [
  [0, 10],
  [20, 20],
  [30, 40],
];

test('neighbouring doubles are found on both sides of zero', () => {
  expect([nextUp(1), nextDown(-1), nextDown(0)]).toEqual([1 + 2 ** -52, -1 - 2 ** -52, -Number.MIN_VALUE]);
});

test('appending merges only spans that have no epoch between them', () => {
  const list: Interval[] = [[0, 1]];
  append(list, nextUp(1), 2);
  append(list, 1, 1.5);
  append(list, 9, 8);
  append(list, nextUp(nextUp(2)), 3);
  expect(list).toEqual([
    [0, 2],
    [2 + 2 ** -50, 3],
  ]);
});

test('both ends count in an intersection', () => {
  expect(within(spans, [10, 35])).toEqual([
    [10, 10],
    [20, 20],
    [30, 35],
  ]);
  expect(within(spans, [9, 1])).toEqual([]);
  expect(
    intersect(spans, [
      [-5, 0],
      [5, 20],
      [41, 50],
    ]),
  ).toEqual([
    [0, 0],
    [5, 10],
    [20, 20],
  ]);
});

test('measures a list', () => {
  expect([hullOf(spans), totalDuration(spans)]).toEqual([[0, 40], 20]);
});

test('finds the spans near an epoch', () => {
  expect([-1, 14, 16, 35, 99].map((et) => spans.indexOf(nearestSpan(spans, et)))).toEqual([0, 0, 1, 2, 2]);
  expect([-1, 15, 99].map((et) => intervalsNear(spans, et))).toEqual([[spans[0]], spans.slice(0, 2), [spans[2]]]);
  expect(intervalsNear([], 0)).toEqual([]);
});
