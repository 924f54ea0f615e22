import { expect, test } from 'vitest';
import { dayNumberOf, midnightOf } from '../../../src/core/time/calendar';
import { formatEpoch } from '../../../src/core/time/format';
import { BUILT_IN_LEAP_SECONDS, leapSecondsFrom, type LeapSeconds } from '../../../src/core/time/leap-seconds';
import { parseEpoch } from '../../../src/core/time/parse';
import { utcSecondsOf } from '../../../src/core/time/scales';
import { errorFrom } from '../../support/expectations';

const newYear = (year: number): number => midnightOf(dayNumberOf(year, 1, 1));
const leapWith = (name: string, values: number[]): LeapSeconds =>
  leapSecondsFrom((wanted) => (wanted === `DELTET/${name}` ? values : undefined));

test('absent variables give the built-in table, which survives JSON', () => {
  expect(JSON.parse(JSON.stringify(leapSecondsFrom(() => undefined)))).toEqual(BUILT_IN_LEAP_SECONDS);
});

test('a loaded leap second is read and written', () => {
  const leap = leapWith('DELTA_AT', [37, newYear(2017), 38, newYear(2031)]);
  expect(parseEpoch('2032-01-01', leap) - parseEpoch('2032-01-01')).toBeCloseTo(1, 6);
  expect(formatEpoch(parseEpoch('2031-01-01', leap) - 0.5, 'UTC', { leap })).toBe('2030-12-31T23:59:60.500');
});

test('a negative leap second drops 23:59:59', () => {
  const leap = leapWith('DELTA_AT', [37, newYear(2017), 36, newYear(2031)]);
  expect(formatEpoch(parseEpoch('2031-01-01', leap) - 0.5, 'UTC', { leap })).toBe('2030-12-31T23:59:58.500');
  expect(errorFrom(() => parseEpoch('2030-12-31T23:59:59', leap)).code).toBe('bad-epoch');
});

test('UTC seconds count as Date does', () => {
  for (const text of ['1960-05-06T07:08:09Z', '2016-12-31T23:59:59Z', '2017-01-01T00:00:01Z']) {
    expect(utcSecondsOf(parseEpoch(text))).toBeCloseTo((Date.parse(text) - Date.UTC(2000, 0, 1, 12)) / 1000, 5);
  }
});

test.each([
  ['DELTA_AT', [37]],
  ['DELTA_AT', [37.5, newYear(2017)]],
  ['DELTA_AT', [37, newYear(2017) + 5]],
  ['DELTA_AT', [37, newYear(2017), 38, newYear(2010)]],
  ['DELTA_AT', [37, newYear(2017), 380, newYear(2031)]],
  ['M', [6.2]],
  ['K', [1e9]],
])('rejects DELTET/%s = %j', (name, values) => {
  expect(errorFrom(() => leapWith(name, values))).toMatchObject({
    code: 'bad-text-kernel',
    message: expect.stringContaining(`DELTET/${name}`),
  });
});
