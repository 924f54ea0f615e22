import { it } from 'vitest';
import { answers } from '../support/answers';
import { expectTransforms } from '../support/expectations';

for (const answer of answers('rotations')) it(`rotates ${answer.name}`, () => expectTransforms(answer));
