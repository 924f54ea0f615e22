import { expect, test } from 'vitest';
import { EULER_ORDERS, findEulerOrder } from '../../../src/core/base/euler-orders';
import { type EulerAxes, toEulerAngles } from '../../../src/core/math/euler';
import { identity, turn } from '../../../src/core/math/rotation';
import { expectClose, errorFrom } from '../../support/expectations';

function rotationOf(axes: EulerAxes, angles: number[], rates = [0, 0, 0]) {
  const rotation = identity();
  axes.forEach((axis, i) => turn(rotation, axis, angles[i], rates[i]));
  return rotation;
}

test.each(EULER_ORDERS)('%s gives the rotation back at and beside gimbal lock', (order) => {
  const axes = order.split('-').map(Number) as unknown as EulerAxes;
  const locks = axes[0] === axes[2] ? [0, Math.PI] : [-Math.PI / 2, Math.PI / 2];
  for (const second of locks.flatMap((lock) => [lock, lock + 1e-13, lock - 1e-8])) {
    const rotation = rotationOf(axes, [0.4, second, -2.1]);
    const { angles, rates } = toEulerAngles(rotation, axes);
    expectClose(`at ${second}`, rotationOf(axes, angles), [...rotation], 1e-14);
    expect(rates).toEqual([0, 0, 0]);
  }
});

test('an order may be written in several ways, and a wrong one is rejected', () => {
  expect(['3-2-1', '321', 'zyx', 'Z, Y, X'].map(findEulerOrder)).toEqual(Array(4).fill('3-2-1'));
  expect(findEulerOrder('')).toBe('3-1-3');
  for (const text of ['331', '12', 'abc']) expect(errorFrom(() => findEulerOrder(text)).code).toBe('bad-argument');
});
