import { expect, it } from 'vitest';
import { checkKernel } from '../../../../src/library/index';
import { DAY, scratchFolder, START } from '../../../support/kernels';
import { handmade, lines } from './handmade';

const scratch = scratchFolder();
const link = (body: number, center: number, day = 0) => ({ ...lines([[1]], START + day * DAY), body, center });
const chain = (length: number) => Array.from({ length }, (_, i) => link(-1 - i, -2 - i));

function faultsOf(segments: ReturnType<typeof link>[]) {
  const findings = checkKernel(scratch.write('centres.bsp', handmade('SPK', segments)));
  return findings.filter(({ code }) => code === 'corrupt' || code === 'over-limit');
}

it('finds a cycle once, however many bodies lead into it', () => {
  expect(faultsOf([link(-4, -1), link(-1, -2), link(-2, -3), link(-3, -1)])).toMatchObject([
    { severity: 'error', et: START, message: expect.stringMatching(/cycle: (.* → ){3}/) },
  ]);
});

it('finds a cycle that begins where a later segment stops masking it', () => {
  const masking = { ...link(-1, 0), stop: START + DAY / 2 };
  expect(faultsOf([link(-1, -2), link(-2, -1), masking])).toMatchObject([{ et: expect.closeTo(START + DAY / 2) }]);
});

it('allows bodies that swap their roles, at different times or under a later segment', () => {
  expect(faultsOf([link(-1, -2), link(-2, -1, 2)])).toEqual([]);
  expect(faultsOf([link(-1, -2), link(-2, -1), link(-2, 0)])).toEqual([]);
});

it('warns of a chain that is longer than the limit', () => {
  expect(faultsOf(chain(100))).toEqual([]);
  expect(faultsOf(chain(101))).toMatchObject([{ code: 'over-limit', severity: 'warning' }]);
});
