import { expect, it } from 'vitest';
import { NUMBER_BYTES, writeNumber } from '../../../src/core/base/number-bytes';
import { nextDown, nextUp } from '../../../src/core/base/numbers';
import { Random } from '../../fuzz/random';

const bytes = Buffer.alloc(3 + NUMBER_BYTES);
const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const textOf = (value: number) => bytes.toString('latin1', 3, writeNumber(view, 3, value));
const miswritten = (values: number[]) =>
  values
    .flatMap((value) => [value, -value, nextUp(value), nextDown(value)])
    .filter((value) => textOf(value) !== String(value));
const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

it('writes the edges as the engine does', () => {
  const powers = [...range(-30, 30).map((n) => Number(`1e${n}`)), ...range(-80, 80).map((n) => 2 ** n)];
  const special = [0, NaN, Infinity, Number.MIN_VALUE, Number.MAX_VALUE, 1.2345678901234567e-6, 0.1 + 0.2];
  expect(miswritten([...powers, ...special, ...range(1, 1000)])).toEqual([]);
});

it.each<[string, (random: Random) => number]>([
  ['every digit', (random) => (random.fraction() + random.fraction() / 2 ** 32) * 10 ** (random.below(26) - 8)],
  ['few digits', (random) => Number(`${random.below(10 ** (1 + random.below(9)))}e${random.below(30) - 16}`)],
  ['a tie between two last digits', (random) => 2 ** (40 + random.below(12)) + random.below(2 ** 20) / 64],
  [
    'a run of nines',
    (random) => Number(`${random.below(1000)}${'9'.repeat(6 + random.below(10))}e-${random.below(20)}`),
  ],
])('writes numbers with %s as the engine does', (_, make) => {
  const random = new Random(1, 0);
  expect(miswritten(Array.from({ length: 20_000 }, () => make(random)))).toEqual([]);
});
