import { expect, it } from 'vitest';
import { load } from '../support/expectations';
import { scratchFolder } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();

it.each([3, 30])('keeps apart the queries among %i bodies that take turns', (count) => {
  const bodies = Array.from({ length: count }, (_, i) => 1000 + i);
  const arcs = bodies.map((body) => ({ body, start: 0, stop: 10, series: [[body]] }));
  const kernels = load([scratch.write(`${count}.bsp`, madeKernel(arcs))]);
  const pairs = bodies.flatMap((target) => bodies.map((observer) => ({ target, observer })));
  for (const { target, observer } of [...pairs, ...pairs.toReversed()]) {
    expect(kernels.state({ target, observer, et: 5 }).position[0]).toBe(target - observer);
  }
});
