import { expect, test } from 'vitest';
import { CLI, startNode } from '../support/command';
import { SAMPLE, scratchFolder } from '../support/kernels';

const scratch = scratchFolder();

test('the command owns an internal error, and prints its stack', async () => {
  const defect = scratch.write(
    'defect.cjs',
    "DataView.prototype.getInt32 = function brokenRead() { throw new TypeError('planted'); };",
  );
  const { status, stderr } = await startNode(['--require', defect, CLI, 'info', SAMPLE]).ended;
  expect(status).toBe(1);
  expect(stderr).toMatch(/TypeError: planted\n +at .*brokenRead/);
  expect(stderr).toMatch(/^error \[internal-error\]: This is a fault in SPICE Kernel Viewer/m);
});
