import { expect, it } from 'vitest';
import { checkKernel } from '../../../../src/library/index';
import { CSPICE_BOUNDS } from '../../../support/cspice-bounds';
import { scratchFolder } from '../../../support/kernels';

const scratch = scratchFolder();

it.each(CSPICE_BOUNDS)('warns only beyond the bound: $name', ({ within, beyond }) => {
  expect(checkKernel(scratch.write('within.bsp', within))).toEqual([]);
  expect(checkKernel(scratch.write('beyond.bsp', beyond))).toMatchObject([
    { code: 'cspice-limit', severity: 'warning', segment: 0 },
  ]);
});
