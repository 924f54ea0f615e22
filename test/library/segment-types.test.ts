import { describe, expect, it } from 'vitest';
import { answers } from '../support/answers';
import { expectStates, expectTransforms } from '../support/expectations';
import { bigEndian, fixture, fixtureBytes, scratchFolder, SPK_TYPES, typeFixtureName } from '../support/kernels';

const scratch = scratchFolder();
const bigEndianTwin = (name: string) =>
  /\.b(sp|pc)$/.test(name) ? scratch.write(name, bigEndian(fixtureBytes(name))) : fixture(name);

it('has answers for every SPK type', () => {
  const files = new Set(answers('spk-types').flatMap((answer) => answer.load));
  expect([...files]).toEqual(SPK_TYPES.map(typeFixtureName));
});

describe.each([
  ['little', fixture],
  ['big', bigEndianTwin],
])('in %s-endian order', (_order, pathOf) => {
  for (const answer of [...answers('spk-types'), ...answers('two-line')]) {
    it(`evaluates SPK ${answer.name}`, () => expectStates(answer, answer.load.map(pathOf)));
  }
  for (const answer of answers('pck-types')) {
    it(`rotates ${answer.name} with ${answer.load[0]}`, () => expectTransforms(answer, answer.load.map(pathOf)));
  }
});
