import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { run } from '../support/command';
import { fixtureBytes, scratchFolder } from '../support/kernels';

const scratch = scratchFolder();
const orbiter = fixtureBytes('orbiter.bsp');

it.each([
  ['an SPK', orbiter, /^SPK\n[^]*\n {2}spacecraft -999 from .*, data [0-9a-f]{16}\n/],
  ['a CK', fixtureBytes('ck-3.bc'), /^CK\n[^]*, type 3, ticks \d/],
  ['a DSK', fixtureBytes('shape.bds'), /^DSK\n[^]*\n {2}PHOBOS \(401\), .*plates \d/],
  ['a file that is cut short', orbiter.subarray(0, 5000), /data unreadable\n/],
  ['an empty file', new Uint8Array(), /\nError: not-a-kernel\n/],
])('prints the same text for %s under any name, and succeeds', async (_, bytes, expected) => {
  const [first, second] = await Promise.all(
    ['a.bsp', 'x/Zq81_b'].map((name) => run('textconv', scratch.write(name, bytes))),
  );
  expect(first).toMatchObject({ status: 0, stderr: '', stdout: expect.stringMatching(expected) });
  expect(first.stdout).toContain(`SHA-256: ${createHash('sha256').update(bytes).digest('hex')}\n`);
  expect(second.stdout).toBe(first.stdout);
});
