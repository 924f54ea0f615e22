import { describe, expect, it } from 'vitest';
import { loadKernels } from '../../src/library';
import { answers } from '../support/answers';
import { expectClose, expectStates, load, errorFrom } from '../support/expectations';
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
  const { code, message } = errorFrom(() => load([path]));
  expect(code).toBe('missing-file');
  expect(message).toContain('absent.bsp');
});

it('loads a meta-kernel from another machine with the folder that its error offers', () => {
  scratch.write('near.tpc', 'KPL/PCK\n\\begindata\nNEAR = 7\n');
  const lines = ["PATH_VALUES = '/far/away'", "PATH_SYMBOLS = 'K'", "KERNELS_TO_LOAD = '$K/near.tpc'"];
  const path = scratch.write('moved.tm', `KPL/MK\n\\begindata\n${lines.join('\n')}\n`);
  expect(errorFrom(() => load([path])).details).toMatchObject({ pathValue: '/far/away', folder: scratch.path });
  const kernels = loadKernels([path], { pathValues: { '/far/away': scratch.path } });
  expect(kernels.variable('NEAR')).toEqual([7]);
  kernels.close();
  expect(errorFrom(() => loadKernels([path], { pathValues: { '/far/away': 7 as never } })).code).toBe('bad-argument');
});
