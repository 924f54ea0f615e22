import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { LIMITS } from '../../src/core/base/limits';
import { ROOT, scratchFolder } from '../support/kernels';

const scratch = scratchFolder();

function checkInSmallHeap(data: string, prose = '') {
  const path = scratch.write('large.tpc', `KPL/PCK\n\\begindata\n${data}\\begintext\n${prose}`);
  const args = ['--max-old-space-size=256', join(ROOT, 'dist', 'cli.js'), 'check', path];
  return spawnSync(process.execPath, args, { encoding: 'utf8' });
}

it('checks 10 MB of X+=1 in a heap of 256 MB', () => {
  expect(checkInSmallHeap('X+=1\n'.repeat(2_000_000))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('400,000 numbers'),
  });
}, 180_000);

it('checks a text kernel that is at all its limits at once', () => {
  const numbers = `X = (\n${'1.5 2 3 4\n'.repeat(LIMITS.textNumbers / 4)})\n`;
  const strings = Array.from(
    { length: LIMITS.textVariables - 1 },
    (_, i) => `A_RATHER_LONG_NAME_${i} = ( 'a long string ω ${i}' 'b${i}' 'c${i}' )\n`,
  ).join('');
  const prose = `ω${'x'.repeat(997)}\n`.repeat((LIMITS.textBytes - Buffer.byteLength(numbers + strings) - 100) / 1000);
  expect(checkInSmallHeap(numbers + strings, prose)).toMatchObject({ status: 0, stderr: '' });
}, 180_000);

it('rejects more strings than the limit', () => {
  const { status, stdout } = checkInSmallHeap("X+='a'\n".repeat(LIMITS.textStrings + 1));
  expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringMatching(/over-limit.*300,000 strings/) });
});
