import { expect, test } from 'vitest';
import { formatCount, formatMagnitude } from '../../../src/core/base/format';

test.each([0, 7, 999, 1000, -999, -1000, 123_456, -123_456, 1_234_567, 2 ** 53 - 1, 1e21, 1234.5, Infinity])(
  'a count of %d is grouped as in English',
  (count) => expect(formatCount(count)).toBe(new Intl.NumberFormat('en-US').format(count)),
);

test.each([0, 0.0012345, -0.5, 1.25, 999.6, 4312.3, -98_765.4321, 9.99e11])('a magnitude of %d is too', (value) => {
  for (const digits of [2, 3, 9])
    expect(formatMagnitude(value, digits)).toBe(value.toLocaleString('en-US', { maximumSignificantDigits: digits }));
});
