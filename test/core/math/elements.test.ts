import { expect, test } from 'vitest';
import { osculatingElements } from '../../../src/core/math/conics';
import { direction } from '../../../src/core/math/vector';
import { answers } from '../../support/answers';

const near = (values: Record<string, number>) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, 9)]));

test.each(answers('elements'))('$name has the elements of oscltx and the direction of recrad', (expected) => {
  expect(osculatingElements(expected.gm, expected.state)).toEqual(near(expected.elements));
  expect(direction(expected.state)).toEqual(near(expected.direction));
});

test('motion along a line has no elements', () => {
  expect(osculatingElements(398_600, [7000, 0, 0, 1, 0, 0])).toBeUndefined();
});
