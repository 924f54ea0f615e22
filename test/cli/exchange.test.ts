import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkKernel, inspectKernel } from '../../src/library';
import { cellsOf, run } from '../support/command';
import { fixture, fixtureBytes, SAMPLE, scratchFolder } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();
const KITE = fixture('archive/mk/kite.tm');

test('merge says which kinds one file leaves out, and --folder keeps them', async () => {
  const one = await run('merge', KITE, '--out', scratch.file('one.bsp'), '--body', 'KITE');
  expect(one).toMatchObject({ status: 0, stderr: expect.stringContaining('CK data are left out') });
  const folder = await run('merge', KITE, '--folder', '--out', scratch.file('all'), '--stop', '2026-01-05', '--json');
  expect(JSON.parse(folder.stdout).files.map(({ name }) => name)).toEqual(expect.arrayContaining(['all.bc', 'all.tm']));
});

test('convert takes the ID that an OEM lacks', async () => {
  const oem = scratch.write('a.oem', fixtureBytes('orbit.oem').toString().replaceAll('= -999', '= 2026-001A'));
  const out = scratch.file('a.bsp');
  expect(await run('convert', oem, '--out', out)).toMatchObject({ status: 1, stderr: expect.stringContaining('--id') });
  expect(await run('convert', oem, '--out', out, '--id', '-5')).toMatchObject({ status: 0 });
  expect(inspectKernel(out).segments[0]).toMatchObject({ target: -5 });
});

test('convert prints what a check would warn of, for the ID that it writes', async () => {
  const oem = scratch.write('b.oem', fixtureBytes('orbit.oem').toString().replaceAll('= -999', '= 27'));
  const convert = (...more) => run('convert', oem, '--out', scratch.file('b.bsp'), ...more);
  expect((await convert()).stderr).toMatch(/warning: .*number 27 .*--id/);
  const { stderr } = await convert('--id', '-999');
  expect(stderr).not.toContain('--id');
  const warnings = checkKernel(scratch.file('b.bsp')).filter(({ severity }) => severity === 'warning');
  expect(warnings).not.toEqual([]);
  for (const { message } of warnings) expect(stderr).toContain(message);
});

test.each([
  ['J2000', /^note: .*labelled EME2000.* up to \d+ m\./m],
  ['GCRF', /of the kernels\.$/m],
  ['ECLIPJ2000', /^warning: .*ECLIPJ2000 is not a frame of the OEM standard/m],
])('an OEM in %s is told what its label means to other readers', async (frame, told) => {
  const query = ['--target', 'MOON', '--observer', 'EARTH', '--frame', frame];
  const span = ['--start', '2026-01-02', '--stop', '2026-01-03', '--step', '1h'];
  expect((await run('state', SAMPLE, ...query, ...span, '--oem')).stderr).toMatch(told);
});

test('an --out that ends in .oem gets an OEM, with a block on each side of a gap', async () => {
  const out = scratch.file('kite.oem');
  const span = ['--start', '2026-01-30', '--stop', '2026-02-03', '--step', '10min'];
  expect(await run('state', KITE, '--target', 'KITE', '--observer', 'MARS', ...span, '--out', out)).toMatchObject({
    status: 0,
  });
  expect(readFileSync(out, 'utf8').match(/META_START/g)).toHaveLength(2);
  expect(await run('compare', KITE, out, '--tolerance', '100 m')).toMatchObject({ status: 0 });
});

test("compare pairs an asteroid's two IDs, splits the difference along the track, and holds it to a tolerance", async () => {
  // A is on the x axis and moves along y, slowly, so B is 3 km further out, 4 km ahead and 12 km off the plane.
  const arc = { center: 10, start: 0, stop: 60 };
  const a = scratch.write('old.bsp', madeKernel([{ ...arc, body: 2000004, series: [[1e8], [0, 1]] }]));
  const b = scratch.write('new.bsp', madeKernel([{ ...arc, body: 20000004, series: [[1e8 + 3], [4, 1], [12]] }]));
  const { status, stdout } = await run('compare', a, b, '--tolerance', '13.1');
  expect(status).toBe(0);
  expect(cellsOf(stdout)).toContainEqual(['VESTA (2000004)', '3 km', '3 km', '4 km', '4 km', '12 km', '12 km']);
  expect(stdout).toMatch(/SUN \(10\) +13 km/);
  expect(await run('compare', a, b, '--tolerance', '12900 m')).toMatchObject({ status: 1 });
  expect(await run('compare', a, b, '--tolerance', '14', '--body', 'MARS')).toMatchObject({ status: 1 });
});

test('a meta-kernel that lists a transfer file is told that CSPICE cannot load it', async () => {
  scratch.write('listed.xsp', fixtureBytes('sound.xsp'));
  const meta = scratch.write('set.tm', "KPL/MK\n\\begindata\nKERNELS_TO_LOAD = 'listed.xsp'\n");
  expect((await run('check', meta)).stdout).toMatch(/cspice-limit .*listed\.xsp is a transfer file/);
});

test.each([
  ['state', '--step', '1d'],
  ['events', '--when', 'range > 1 km'],
])('%s warns that a table named .xlsx is CSV', async (command, ...rest) => {
  const query = '--target MOON --observer EARTH --start 2026-01-01 --stop 2026-01-02'.split(' ');
  const outcome = await run(command, SAMPLE, ...query, ...rest, '--out', scratch.file(`${command}.xlsx`));
  expect(outcome).toMatchObject({ status: 0, stderr: expect.stringContaining('holds CSV text, and is no .xlsx file') });
});
