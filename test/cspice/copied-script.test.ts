import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { spiceypyScript } from '../../src/core/tools/export/spiceypy';
import type { Query } from '../../src/core/set/kernel-set';
import { loadWholeSet } from '../../src/platform/node/kernels';
import { DAY, fixture, fixtureBytes, patched, SAMPLE, scratchFolder, START, summaryOffsets } from '../support/kernels';

const scratch = scratchFolder();
const ET = START + 1.2345678 * DAY;
const ORBITER = { target: -999, observer: 'MARS' };

/** Runs the copied script away from the kernels, and compares what it prints with our own state. */
function expectSameState(paths: string[], query: Query, km = 1e-5, et = ET): void {
  const python = process.env.SPICE_PYTHON;
  if (!python) throw new Error('Set SPICE_PYTHON to a Python that has SpiceyPy; .ci/run installs one.');
  const set = loadWholeSet(paths);
  const shown = new Float64Array(6);
  set.evaluator(query).evaluate(et, shown);
  const script = spiceypyScript(set, query, et);
  set.close();

  const lines = execFileSync(python, ['-I', '-'], { input: script, cwd: tmpdir(), encoding: 'utf8' })
    .trim()
    .split('\n');
  expect(lines.map((line) => line.split(':')[0])).toEqual(['position (km)', 'velocity (km/s)', 'light time (s)']);
  const printed: number[] = lines.slice(0, 2).flatMap((line) => JSON.parse(line.split(':')[1]));
  shown.forEach((value, i) => expect(Math.abs(printed[i] - value)).toBeLessThan(i < 3 ? km : km / 1000));
}

test.each([
  `it's a "kernel".bsp`,
  'back\\slash\\n.bsp',
  'two\nlines.bsp',
  'größe 火星 🚀.bsp',
  '"); print("code"); (".bsp',
  '$HOME {0} %s.bsp',
  'ends in a blank ',
  `${'long'.repeat(60)}.bsp`,
])('a kernel named %j gives the shown state', (name) => {
  expectSameState([scratch.write(name, fixtureBytes('orbiter.bsp'))], ORBITER);
});

test('the frame and the correction are kept', () => {
  const query = { target: 'moon', observer: -999, frame: 'iau mars', correction: 'cn + s' };
  expectSameState([SAMPLE, fixture('orbiter.bsp'), fixture('constants.tpc')], query, 1e-3);
  expectSameState([SAMPLE], { target: 'MARS', observer: 'EARTH', frame: 'ECLIPJ2000', correction: 'LT+S' });
});

test('the order of loading is kept', () => {
  const [planets, override] = [fixture('planets.bsp'), fixture('override.bsp')];
  const set = loadWholeSet([override]);
  const { body, center, start, stop } = set.binaries[0].segments[0];
  set.close();
  expectSameState([planets, override], { target: body, observer: center }, 1e-5, (start + stop) / 2);
  expectSameState([override, planets], { target: body, observer: center }, 1e-5, (start + stop) / 2);
});

test("a meta-kernel's relative paths and its own variables both work", () => {
  mkdirSync(scratch.file("o'clock set"));
  scratch.write(join("o'clock set", 'orbiter.bsp'), fixtureBytes('orbiter.bsp'));
  const meta = scratch.write(
    join("o'clock set", 'set.tm'),
    [
      'KPL/MK',
      '\\begindata',
      "KERNELS_TO_LOAD = ( 'orbiter.bsp' )",
      'BODY499_POLE_RA = ( 300 0 0 )',
      'BODY499_POLE_DEC = ( 50 0 0 )',
      'BODY499_PM = ( 10 1 0 )',
      '',
    ].join('\n'),
  );
  expectSameState([meta, fixture('leapseconds.tls')], { ...ORBITER, frame: 'IAU_MARS' });
  expectSameState([fixture('set.tm')], { target: 'Test Probe', observer: 'SUN' });
});

test('two-line elements need no leap-seconds kernel', () => {
  expectSameState([fixture('type-10.bsp')], { target: -1, observer: 399 }, 1e-3);
});

test('a frame that no kernel defines can be read in itself', () => {
  const bytes = fixtureBytes('orbiter.bsp');
  const path = scratch.write('unnamed.bsp', patched(bytes, summaryOffsets(bytes)[0] + 24, 'int', -999000));
  expectSameState([path], { ...ORBITER, frame: '-999000' });
});

test('a name from a kernel stays text', () => {
  const names = scratch.write('names.tk', `\\begindata\nNAIF_BODY_NAME = '"""; print(1) \\'\nNAIF_BODY_CODE = -999\n`);
  expectSameState([fixture('orbiter.bsp'), names], ORBITER);
});
