import { expect, test } from 'vitest';
import { formatDuration, parseDuration } from '../../../src/core/time/duration';
import { errorFrom } from '../../support/expectations';

test.each([
  [0, '0 s'],
  [2e-6, '2 µs'],
  [0.25, '250 ms'],
  [0.9999, '1 s'],
  [59.99, '1 min'],
  [90, '1 min 30 s'],
  [86399, '1 d'],
  [14.25 * 86400, '14 d 6 h'],
  [365.25 * 86400, '1 year'],
  [3.2 * 365.25 * 86400, '3.2 years'],
  [30391 * 365.25 * 86400, '30,391 years'],
])('%d s is %s', (seconds, text) => {
  expect(formatDuration(seconds)).toBe(text);
  expect(Math.abs(seconds === 0 ? 0 : parseDuration(text) / seconds - 1)).toBeLessThan(1e-3);
});

test.each([
  ['10 min', 600],
  ['1 d', 86400],
  ['1.5h', 5400],
  [' 30 Seconds ', 30],
  ['1h30m', 5400],
  ['1e3 s', 1000],
])('reads %j', (text, seconds) => expect(parseDuration(text)).toBe(seconds));

test.each(['', '10', '0 s', '-1 d', '1 month', '1,5 h', '1 h 30', '1e999 s', 60 as unknown as string])(
  'rejects %j',
  (text) => {
    expect(errorFrom(() => parseDuration(text)).code).toBe('bad-argument');
  },
);
