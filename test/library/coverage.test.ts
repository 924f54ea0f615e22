import { expect, it } from 'vitest';
import { answers } from '../support/answers';
import { load } from '../support/expectations';
import { fixture } from '../support/kernels';

for (const answer of answers('coverage')) {
  it(`merges the coverage of ${answer.name}`, () => {
    expect(load(answer.load.map(fixture)).coverage(answer.body)).toEqual(answer.intervals);
  });
}

it('takes a name as well as an ID', () => {
  const kernels = load([fixture('planets.bsp')]);
  expect(kernels.coverage(301)).toHaveLength(1);
  expect(kernels.coverage('moon')).toEqual(kernels.coverage(301));
});

it('is empty for a body with no segment', () => {
  expect(load([fixture('planets.bsp')]).coverage(699)).toEqual([]);
});
