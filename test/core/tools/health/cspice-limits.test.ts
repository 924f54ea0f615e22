import { expect, it } from 'vitest';
import { checkKernel } from '../../../../src/library/index';
import { CSPICE_BOUNDS } from '../../../support/cspice-bounds';
import { scratchFolder } from '../../../support/kernels';

const scratch = scratchFolder();

/** The kernels' numbers are no orbits. */
const findingsOf = (bytes) =>
  checkKernel(scratch.write('bound.bsp', bytes)).filter(({ code }) => code !== 'wrong-units' && code !== 'underground');

it.each(CSPICE_BOUNDS)('warns only beyond the bound: $name', ({ within, beyond }) => {
  expect(findingsOf(within)).toEqual([]);
  expect(findingsOf(beyond)).toMatchObject([{ code: 'cspice-limit', severity: 'warning', segment: 0 }]);
});
