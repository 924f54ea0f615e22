import { expect, test } from 'vitest';
import { spellQuantity, splitQuantity } from '../../../src/core/geometry/quantities/parameters';
import { argumentsOf, readQuantity, usualColumns } from '../../../src/core/geometry/quantities/table';
import { errorFrom } from '../../support/expectations';
import { fixture } from '../../support/kernels';
import { load } from './cruise';

const set = load(fixture('constants.tpc'));

test.each(['separation from SUN', ' Separation FROM  sun', 'separation-from 10'])('%j names a third body', (text) => {
  const named = readQuantity(set, text);
  expect(named).toMatchObject({ name: 'separation from SUN', title: 'Separation from SUN' });
  expect(argumentsOf(named)).toEqual({ other: 10 });
});

test.each([
  ['separation', 'bad-argument', /needs a third body. Write "separation from SUN"/],
  ['range from SUN', 'bad-argument', /takes no third body/],
  ['separation from SNU', 'unknown-body', /SNU/],
])('%j is an error', (text, code, message) => {
  expect(errorFrom(() => readQuantity(set, text))).toMatchObject({ code, message: expect.stringMatching(message) });
});

test.each(['', 'VIEW from AFAR'])('the text %j of a parameter survives being spelt', (other) => {
  expect(splitQuantity(spellQuantity('separation', { other }))).toEqual({ name: 'separation', typed: { other } });
});

test('an exported table keeps its released columns, in their order', () => {
  const names = usualColumns(set.resolve({ target: 301, observer: 399 })).map(({ name }) => name);
  expect(names).toEqual(['x', 'y', 'z', 'vx', 'vy', 'vz', 'range', 'light-time']);
});
