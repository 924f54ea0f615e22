import { describe, expect, it } from 'vitest';
import { answers } from '../support/answers';
import { expectStates, load } from '../support/expectations';
import { SAMPLE } from '../support/kernels';

describe.each(['chains', 'priority', 'frames', 'corrections', 'sample'] as const)('%s', (topic) => {
  for (const answer of answers(topic)) it(answer.name, () => expectStates(answer));
});

it('gives a geometric state in J2000 by default', () => {
  const kernels = load([SAMPLE]);
  const et = kernels.parseEpoch('2026-01-01T00:00:00 UTC');
  const { position } = kernels.state({ target: 'MARS', observer: 'EARTH', et });
  expect(position[0]).toBeCloseTo(77025884.594767, 4);
  expect(Math.hypot(...position)).toBeCloseTo(360632458.144, 2);
});
