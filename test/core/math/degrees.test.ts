import { expect, test } from 'vitest';
import { sineAndCosine } from '../../../src/core/math/degrees';

const of = (degrees) => {
  const out = new Float64Array(2);
  sineAndCosine(degrees, out);
  return [...out];
};

test('agrees with the functions of radians within their rounding', () => {
  for (let degrees = -361; degrees <= 361; degrees += 0.125) {
    const radians = (degrees * Math.PI) / 180;
    const [sine, cosine] = of(degrees);
    expect(Math.hypot(sine - Math.sin(radians), cosine - Math.cos(radians))).toBeLessThan(
      3e-16 * (1 + Math.abs(radians)),
    );
  }
});

test('loses nothing to whole turns', () => {
  for (const turns of [1, -7, 1e6, -1e7, 1e12]) expect(of(30.25 + 360 * turns)).toEqual(of(30.25));
  expect(of(Infinity)).toEqual([NaN, NaN]);
});
