import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { KernelError, attempt } from '../../../src/core/base/errors';
import { parseEpoch, readEpoch } from '../../../src/core/time/parse';
import { earlyUtcNote } from '../../../src/core/time/scales';
import { SPELLINGS, SPICE_PATTERNS } from './cspice-epochs';
import { errorFrom } from '../../support/expectations';

afterEach(() => vi.useRealTimers());

test.each(SPELLINGS)('reads %j as CSPICE does, and says how', (text, expected) => {
  const { et, reading } = readEpoch(text);
  // CSPICE holds a Julian date in one double.
  expect(Math.abs(et - expected)).toBeLessThan(/JD/i.test(text) ? 1e-4 : 1e-6);
  expect(parseEpoch(reading)).toBe(et);
});

test.each(SPICE_PATTERNS)('reads %j as CSPICE does, or offers that reading', (text, expected) => {
  const outcome = attempt(() => parseEpoch(text));
  const ets =
    outcome instanceof KernelError ? (outcome.details.suggestions ?? []).map((each) => parseEpoch(each)) : [outcome];
  expect(Math.min(...ets.map((et) => Math.abs(et - expected)))).toBeLessThan(1e-4);
});

test.each([
  '2025-12//',
  '1995-08T18:28:12',
  '1995-18T',
  "'93 Jan 23 12:29",
  '17:28:01.282 272-1994//',
  '2025-12T10:00 TDB',
])('asks nothing about %j', (text) =>
  expect(readEpoch(text).reading).toMatch(/^(2025-01-12|1995-01-[01]8|1993-01-23|1994-09-29) /),
);

test('notes UTC before 1972, and no later', () => {
  expect(earlyUtcNote(parseEpoch('1971-12-31T23:59:59'))).toContain('TAI − 9 s');
  expect(earlyUtcNote(parseEpoch('1972-01-01'))).toBeUndefined();
});

test('a reading names the scale, and has the zone applied', () => {
  expect(readEpoch('1 jan 2026').reading).toBe('2026-01-01 00:00:00 UTC');
  expect(readEpoch('2026-01-01T01:00:00.25+02:00').reading).toBe('2025-12-31 23:00:00.25 UTC');
});

test('reads words for the present in UTC', () => {
  vi.useFakeTimers({ now: Date.UTC(2025, 2, 14, 15, 9, 26) });
  expect(['now', 'Today', 'tomorrow'].map((text) => readEpoch(text).reading)).toEqual([
    '2025-03-14 15:09:26 UTC',
    '2025-03-14 00:00:00 UTC',
    '2025-03-15 00:00:00 UTC',
  ]);
});

test.each([
  ['03/04/2025', ['2025-04-03', '2025-03-04']],
  ['03-04-05', ['2003-04-05', '2005-04-03', '2005-03-04']],
  ['20 July 69', ['1969-07-20', '2069-07-20']],
  ['2460749.5', ['JD 2460749.5', 'ET 2460749.5']],
  ['2460749.5 TDB', ['JD 2460749.5 TDB', 'ET 2460749.5']],
  ['20250314', ['2025-03-14', 'ET 20250314', 'JD 20250314']],
  ['2086307.5 = A.D. 1000-Jan-01 00:00:00.0000 TDB', ['JD 2086307.5 TDB', '1000-01-01 TDB']],
])('rejects %j with each reading', (text, meanings) => {
  const { code, message, details } = errorFrom(() => parseEpoch(text));
  expect(code).toBe('ambiguous-epoch');
  expect(details.suggestions!.map((each) => parseEpoch(each))).toEqual(meanings.map((each) => parseEpoch(each)));
  for (const suggestion of details.suggestions!) expect(message).toContain(suggestion);
});

test.each([
  [' ', 'empty'],
  ['yesterday-ish', 'for example'],
  ['2023-02-29', 'days 1 to 28'],
  ['2025-13-01', 'no month 13'],
  ['2025-366T00:00', 'days 1 to 365'],
  ['2025-03-14T25:00', '24:00'],
  ['2025-03-14T23:59:60', 'no leap second'],
  ['2016-12-31T23:59:60 TDB', 'no leap second'],
  ['2025-03-14 15:09 XYZ', 'XYZ'],
  ['2025-03-14T15:09Z TDB', 'UTC and TDB'],
  ['2025-03-14 13:00 PM', '1 to 12'],
  ['Mon Mar 14 2025', 'Friday'],
  ['March 2025 12:00', 'no day'],
  ['March 14', 'March 14'],
  ['06-MAY--13201 00:00', 'minus'],
  ['March 15, -500', 'minus'],
  ['-500-03-15', 'minus'],
  ['1,500', '1,500'],
  ['ET NaN', 'NaN'],
  ['ET 1e400', 'too large'],
])('rejects %j', (text, mention) => {
  expect(errorFrom(() => parseEpoch(text))).toMatchObject({
    code: 'bad-epoch',
    message: expect.stringContaining(mention),
  });
});

test('rejects what is not text, and text of any length', () => {
  for (const value of [undefined, null, 5, {}, '1 '.repeat(5e6)]) {
    expect(errorFrom(() => parseEpoch(value as string)).code).toBe('bad-epoch');
  }
});

test('any mix of fragments is a finite epoch or an error whose suggestions parse', () => {
  const fragments = "2025|03|14|7|073|60|0|99999999|-|/|:|.|,| | |T|Z|+|MAR|JD|ET|TDB|BC|PM|e9|=|th|'|12:00".split('|');
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...fragments), { maxLength: 9 }), (parts) => {
      const outcome = attempt(() => readEpoch(parts.join('')));
      if (!(outcome instanceof KernelError)) return Number.isFinite(parseEpoch(outcome.reading) + outcome.et);
      return (outcome.details.suggestions ?? []).every((text) => Number.isFinite(parseEpoch(text)));
    }),
    { seed: 1, numRuns: 20_000 },
  );
});

test.each([
  ['2026-01-01', 'UTC'],
  ['2026-01-01T01:00+02:00', 'UTC'],
  ['now', 'UTC'],
  ['UNIX 1767225600', 'UTC'],
  ['2026-01-01 TT', 'TT'],
  ['JD 2461041.5 TDB', 'TDB'],
  ['2461041.500000000 = A.D. 2026-Jan-01 00:00:00.0000 TDB', 'TDB'],
  ['ET 5', 'TDB'],
  ['J2000', 'TDB'],
])('%j was typed in %s', (text, scale) => {
  expect(readEpoch(text).scale).toBe(scale);
});
