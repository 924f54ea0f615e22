import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { view } from '../../support/fake-editor';
import { fixture, fixtureBytes, SAMPLE, scratchFolder } from '../../support/kernels';

const scratch = scratchFolder();

it('finds gaps and masking quickly, and jumps in the full check, each with its file', async () => {
  const { ask } = view(fixture('constants.tpc'), fixture('seams.bsp'));
  const found = async (method: 'quickCheck' | 'fullCheck') =>
    (await ask(method, null)).findings.map(({ file, code }) => `${file} ${code}`).sort();
  expect(await found('quickCheck')).toEqual(['1 gap', '1 masked']);
  expect(await found('fullCheck')).toEqual(['1 discontinuity', '1 gap', '1 masked']);
});

it('counts a file that is cut short as an error', async () => {
  const { findings, bySeverity } = await view(
    scratch.write('cut.bsp', fixtureBytes('sound.bsp').subarray(0, 20_480)),
  ).ask('quickCheck', null);
  expect([findings[0].code, bySeverity.error]).toEqual(['truncated', 1]);
});

it('gives the checksums of the file that is asked for', async () => {
  const hash = (name: string) => createHash(name).update(fixtureBytes('sound.bsp')).digest('hex');
  const sums = await view(SAMPLE, fixture('sound.bsp')).ask('checksums', { file: 1 });
  expect(sums).toEqual({ md5: hash('md5'), sha256: hash('sha256') });
});
