// An epoch that a command prints has an answer when it is given back, even at the very end of the data.
import { expect, test } from 'vitest';
import { run } from '../support/command';
import { scratchFolder, START } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const folder = scratchFolder();
// Both ends lie between two milliseconds, nearer to the one outside.
const [start, stop] = [START + 0.0004, START + 1000.0007];
const kernel = (name: string, x: number[]) => folder.write(name, madeKernel([{ body: -5, start, stop, series: [x] }]));
const flat = kernel('flat.bsp', [7000, 0]);
const stateAt = (epoch: string) => run('state', flat, '--target', '-5', '--observer', '399', '--epoch', epoch);

async function expectAnswers(output: string) {
  const epochs = new Set(output.match(/\d{4}-\d\d-\d\dT[\d:.]+ (UTC|TDB)/g));
  expect(epochs.size).toBeGreaterThan(0);
  for (const epoch of epochs) expect((await stateAt(epoch)).stderr, epoch).not.toContain('error');
}

test.each([1, -1])("compare's, where the difference has the slope %d", async (slope) => {
  await expectAnswers((await run('compare', flat, kernel('sloped.bsp', [7001, slope]))).stdout);
});

test.each([start, stop])("state's, at ET %d", async (et) => {
  await expectAnswers((await stateAt(`ET ${et}`)).stdout);
});
