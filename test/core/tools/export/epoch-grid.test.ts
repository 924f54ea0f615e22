import { expect, test } from 'vitest';
import { type EpochGrid, epochGrid } from '../../../../src/core/tools/export/epoch-grid';
import { formatEpoch } from '../../../../src/core/time/format';
import { parseEpoch } from '../../../../src/core/time/parse';
import { START } from '../../../support/kernels';
import { errorFrom } from '../../../support/expectations';

const epochsOf = (grid: EpochGrid): number[] => Array.from({ length: grid.count }, (_, i) => grid.at(i));
const utcRows = (start: string, stop: string, step: string): string[] =>
  epochsOf(epochGrid(parseEpoch(`${start} UTC`), parseEpoch(`${stop} UTC`), step, { scale: 'UTC' })).map((et) =>
    formatEpoch(et, 'UTC', { digits: 6 }),
  );

test('the stop is a row only when it falls on the grid', () => {
  expect(epochsOf(epochGrid(0, 1800, '10 min'))).toEqual([0, 600, 1200, 1800]);
  expect(epochsOf(epochGrid(0, 1799.999, '10 min'))).toEqual([0, 600, 1200]);
  expect(epochsOf(epochGrid(0, 0.3, '0.1 s'))).toEqual([0, 0.1, 0.2, 0.3]);
  expect(epochsOf(epochGrid(5, 5, '1 d'))).toEqual([5]);
});

test('a count of rows includes both ends', () => {
  expect(epochsOf(epochGrid(0, 100, '5'))).toEqual([0, 25, 50, 75, 100]);
  expect(epochsOf(epochGrid(0, 100, '1'))).toEqual([0]);
  expect(epochGrid(0, 1e8, '10,000,000').count).toBe(10_000_000);
});

test('rounding does not build up', () => {
  const grid = epochGrid(START, START + 999_999.9, '0.1 s');
  expect([grid.count, grid.at(9_000_000)]).toEqual([10_000_000, START + 900_000]);
});

test('days in UTC fall on its midnights', () => {
  const midnights = Array.from({ length: 31 }, (_, i) => `2026-01-${String(i + 1).padStart(2, '0')}T00:00:00.000000`);
  expect(utcRows('2026-01-01', '2026-01-31', '1 d')).toEqual(midnights);
  expect(utcRows('2026-01-01', '2026-01-31', '31')).toEqual(midnights);
});

test('a leap second moves no row off its midnight', () => {
  for (let year = 1972; year <= 2018; year++) {
    const days = [`${year}-12-31`, `${year + 1}-01-01`, `${year + 1}-01-02`];
    for (const [from, to] of [
      [0, 3],
      [1, 3],
      [0, 2],
    ]) {
      const wanted = days.slice(from, to);
      expect(utcRows(wanted[0], wanted.at(-1)!, '1 d')).toEqual(wanted.map((date) => `${date}T00:00:00.000000`));
    }
  }
});

test('a stop inside a leap second is never passed', () => {
  expect(utcRows('2016-12-31T23:59:58', '2016-12-31T23:59:60.5', '1 s')).toEqual([
    '2016-12-31T23:59:58.000000',
    '2016-12-31T23:59:59.000000',
    '2016-12-31T23:59:60.000000',
  ]);
  expect(utcRows('2016-12-31T23:59:60.25', '2016-12-31T23:59:60.75', '3')[1]).toBe('2016-12-31T23:59:60.500000');
});

test.each([
  ['2016-12-31T23:59:59.5', '2016-12-31T23:59:60.5', '5', '59.50 59.75 60.00 60.25 60.50'],
  ['2016-12-31T23:59:60.5', '2017-01-01T00:00:00.5', '0.25 s', '60.50 60.75 00.00 00.25 00.50'],
  ['2016-12-31T23:59:60', '2017-01-01T00:00:02', '1 s', '60.00 00.00 01.00 02.00'],
  ['2016-12-31T23:59:58', '2016-12-31T23:59:60', '1 s', '58.00 59.00 60.00'],
  ['2016-12-31T23:59:59.5', '2016-12-31T23:59:60.9', '0.4 s', '59.50 59.90 60.30 60.70'],
])('steps stay equal from %s to %s, with an end in a leap second', (start, stop, step, seconds) => {
  expect(utcRows(start, stop, step).map((row) => row.slice(17, 22))).toEqual(seconds.split(' '));
});

test('the description names the count, the ends and the step', () => {
  expect(epochGrid(START, START + 4000, '30 min').description).toBe(
    '3 rows from 2026-01-01T00:00:00.000 TDB to 2026-01-01T01:00:00.000 TDB, every 30 min; no step falls on the stop, 2026-01-01T01:06:40.000 TDB',
  );
});

test.each([
  [0, 1e7, '1 s', 'over-limit', /10,000,001 rows/],
  [0, 1, '10000001', 'over-limit', /10,000,000/],
  [1, 0, '1 s', 'bad-argument', /before the start/],
  [0, 1, '0', 'bad-argument', /0 rows/],
  [0, 1, '-1 s', 'bad-argument', /more than zero/],
  [0, 1, '1.5', 'bad-argument', /unit/],
  [START, START + 1e-3, '1 ns', 'bad-argument', /finer/],
  [0, 1e30, '5', 'bad-epoch', /no date/],
  [NaN, 1, '5', 'bad-epoch', /NaN/],
])('from %d to %d by %s is rejected', (start, stop, step, code, words) => {
  expect(errorFrom(() => epochGrid(start, stop, step))).toMatchObject({ code, message: expect.stringMatching(words) });
});
