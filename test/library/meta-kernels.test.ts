import { describe, expect, it } from 'vitest';
import { answers } from '../support/answers';
import { expectClose, expectStates, load, refusalOf } from '../support/expectations';
import { fixture, scratchFolder } from '../support/kernels';

const scratch = scratchFolder();

describe('a meta-kernel outside the working directory', () => {
  for (const answer of answers('meta-kernels')) it(answer.name, () => expectStates(answer));

  it.each(answers('variables'))('defines $name', ({ name, load: files, values }) => {
    const found = load(files.map(fixture)).variable(name);
    if (typeof values[0] === 'string') expect(found).toEqual(values);
    else expectClose(name, found as number[], values as number[], 0, 1e-15);
  });

  it('leaves other variables undefined', () => {
    expect(load([fixture('set.tm')]).variable('BODY699_RADII')).toBeUndefined();
  });
});

it('names the file that a meta-kernel lists and the disk lacks', () => {
  const path = scratch.write('missing.tm', "KPL/MK\n\\begindata\nKERNELS_TO_LOAD = ( 'absent.bsp' )\n");
  const { code, message } = refusalOf(() => load([path]));
  expect(code).toBe('missing-file');
  expect(message).toContain('absent.bsp');
});
