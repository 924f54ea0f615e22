import { expect, test } from 'vitest';
import { formatCount } from '../../../src/core/base/format';

test.each([0, 7, 999, 1000, -999, -1000, 123_456, -123_456, 1_234_567, 2 ** 53 - 1, 1e21, 1234.5, Infinity])(
  'a count of %d is grouped as in English',
  (count) => expect(formatCount(count)).toBe(new Intl.NumberFormat('en-US').format(count)),
);
