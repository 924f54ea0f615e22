import fc from 'fast-check';
import { expect, test } from 'vitest';
import { midnightOf } from '../../../src/core/time/calendar';
import { boundLabels, describeEpoch, epochLabel, formatEpoch } from '../../../src/core/time/format';
import { BUILT_IN_LEAP_SECONDS } from '../../../src/core/time/leap-seconds';
import { parseEpoch } from '../../../src/core/time/parse';
import { TDB_TEXTS, UTC_TEXTS } from './cspice-epochs';
import { errorFrom } from '../../support/expectations';

const RUNS = { seed: 1, numRuns: 2000 };
const fraction = fc.integer({ min: -1e9, max: 1e9 }).map((count) => count / 1_000_000_007);
const epochs = fc.oneof(
  fc.double({ min: -5e11, max: 5e11, noNaN: true }),
  fc.tuple(fraction, fc.constantFrom(1e3, 3e9, 5e11)).map(([part, range]) => part * range),
  fc
    .tuple(fc.constantFrom(...BUILT_IN_LEAP_SECONDS.steps), fraction, fc.constantFrom(0.003, 2))
    .map(([{ day, offset }, part, range]) => midnightOf(day) + offset + 32.184 + part * range),
);

test.each(UTC_TEXTS)('ET %d is %s UTC', (et, text) => expect(formatEpoch(et, 'UTC')).toBe(text));

test.each(TDB_TEXTS)('ET %d is %s TDB', (et, text) => expect(formatEpoch(et, 'TDB')).toBe(text));

test('directed rounding parses back to its side of the epoch, and near it', () => {
  fc.assert(
    fc.property(epochs, fc.integer({ min: 0, max: 9 }), (et, digits) => {
      const reach = 10 ** -digits + 8 * Number.EPSILON * Math.max(Math.abs(et), 86400);
      for (const [rounding, sign] of [
        ['up', 1],
        ['down', -1],
      ] as const) {
        for (const text of Object.values(describeEpoch(et, { digits, rounding }))) {
          const excess = sign * (parseEpoch(text) - et);
          expect(excess >= 0 && excess <= reach, text).toBe(true);
        }
      }
    }),
    RUNS,
  );
});

test('directed rounding leaves an exact value as it is', () => {
  fc.assert(
    fc.property(epochs, fc.constantFrom('UTC', 'TDB'), fc.constantFrom('up', 'down'), (near, scale, rounding) => {
      const text = epochLabel(near, scale);
      expect(epochLabel(parseEpoch(text.replace('T', ' ')), scale, { rounding })).toBe(text);
    }),
    RUNS,
  );
});

test('the bounds of a span parse to epochs inside it, however short it is', () => {
  fc.assert(
    fc.property(epochs, fc.constantFrom(0, 1e-9, 1e-6, 4e-4, 1, 1e7), (start, length) => {
      const labels = boundLabels(start, start + length);
      for (const text of [...Object.values(labels.start), ...Object.values(labels.stop)]) {
        expect(parseEpoch(text) >= start && parseEpoch(text) <= start + length, text).toBe(true);
      }
    }),
    RUNS,
  );
});

test('describes J2000 in each spelling', () => {
  expect(describeEpoch(0)).toEqual({
    utc: '2000-01-01T11:58:55.816 UTC',
    tdb: '2000-01-01T12:00:00.000 TDB',
    et: 'ET 0',
    jd: 'JD 2451545 TDB',
  });
  expect(formatEpoch(0.6, 'TDB', { digits: 0 })).toBe('2000-01-01T12:00:01');
});

test.each([NaN, Infinity, -1e30, 1e300])('ET %d has a label, but no date', (et) => {
  expect(errorFrom(() => formatEpoch(et, 'TDB')).code).toBe('bad-epoch');
  const labels = [
    epochLabel(et),
    epochLabel(et, 'UTC'),
    ...Object.values(describeEpoch(et)),
    boundLabels(0, et).stop.jd,
  ];
  expect(new Set(labels)).toEqual(new Set([`ET ${et}`]));
});
