import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dateOf, dayNumberOf, daysInMonth, weekdayOf } from '../../../src/core/time/calendar';

function expectSameAsDate(dayNumber: number): void {
  const date = new Date(Date.UTC(2000, 0, 1) + dayNumber * 86_400_000);
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  expect(dateOf(dayNumber)).toEqual({ year, month, day });
  expect(dayNumberOf(year, month, day)).toBe(dayNumber);
  expect(weekdayOf(dayNumber)).toBe((date.getUTCDay() + 6) % 7);
}

test('agrees with Date over half a million years', () => {
  fc.assert(fc.property(fc.integer({ min: -9e7, max: 9e7 }), expectSameAsDate), { seed: 1, numRuns: 1000 });
});

test('agrees with Date around every 1 March of a 400-year cycle', () => {
  for (let year = 1800; year <= 2200; year++) {
    for (let day = -1; day <= 3; day++) expectSameAsDate(dayNumberOf(year, 3, day));
  }
});

test('has leap days by the Gregorian rule', () => {
  expect([1900, 2000, 2023, 2024, 0, -4, -100].map((year) => daysInMonth(year, 2))).toEqual([
    28, 29, 28, 29, 29, 29, 28,
  ]);
});
