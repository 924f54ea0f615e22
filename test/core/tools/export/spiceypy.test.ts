// test/cspice/copied-script.test.ts runs the scripts.
import { expect, test } from 'vitest';
import { spiceypyScript } from '../../../../src/core/tools/export/spiceypy';
import { memorySource } from '../../../../src/core/containers/byte-source';
import { KernelSet } from '../../../../src/core/set/kernel-set';
import { runToEnd } from '../../../../src/core/base/job';
import { fixtureBytes, START } from '../../../support/kernels';
import { errorFrom } from '../../../support/expectations';

const ORBITER = { target: -999, observer: 499 };

function scriptFor(files: Record<string, Buffer>, et = START): string {
  const loading = KernelSet.load(Object.keys(files), {
    *open(path) {
      yield;
      return memorySource(path, files[path]);
    },
    candidates: (listed) => [listed],
  });
  return spiceypyScript(runToEnd(loading), ORBITER, et);
}

test('paths are escaped and in order, and a file with an error is left out', () => {
  const orbiter = fixtureBytes('orbiter.bsp');
  const script = scriptFor({ 'C:\\new\\"é".bsp': orbiter, '/empty\nx': Buffer.alloc(0), '/🚀\n.bsp': orbiter });
  expect(script.split('\n').filter((line) => /furnsh|Left out/.test(line))).toEqual([
    String.raw`spice.furnsh("C:\\new\\\"\u00e9\".bsp")`,
    String.raw`# Left out (not-a-kernel): "/empty\u000ax"`,
    String.raw`spice.furnsh("/\U0001f680\u000a.bsp")`,
  ]);
});

test('a kernel that is not on disk is rejected, and so is an epoch that is no number', () => {
  const orbiter = fixtureBytes('orbiter.bsp');
  expect(errorFrom(() => scriptFor({ 'vscode-vfs://github/a.bsp': orbiter })).message).toMatch(/a\.bsp is not a file/);
  expect(errorFrom(() => scriptFor({ '/a.bsp': orbiter }, NaN)).code).toBe('bad-epoch');
});
