import { existsSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { answer } from '../support/answers';
import { cellsOf, run } from '../support/command';
import { expectStates } from '../support/expectations';
import { bigEndian, fixture, fixtureBytes, patched, SAMPLE, scratchFolder, summaryOffsets } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();
const YEAR = ['--start', '2026-01-01', '--stop', '2027-01-01'];

test("a subset has the size foretold, and CSPICE's states of the source", async () => {
  const out = scratch.file('lune 2026 é.bsp');
  const args = ['subset', SAMPLE, '--out', out, ...YEAR, '--body', 'moon', '--body', '399'];
  const plan = JSON.parse((await run(...args, '--dry-run', '--json')).stdout);
  expect(plan).toMatchObject({ written: false, bodies: [3, 301, 399] });
  expect(existsSync(out)).toBe(false);

  expect(await run(...args)).toMatchObject({ status: 0, stdout: expect.stringContaining('3 segments') });
  expect(statSync(out).size).toBe(plan.bytes);
  const known = answer('sample', 'MOON from EARTH');
  expectStates({ ...known, rows: known.rows.slice(0, 1) }, [out]);
});

test('--with names the frames of a PCK', async () => {
  const choice = ['--body', 'SPIN_3', '--with', fixture('frames.tf'), '--json'];
  const { stdout } = await run('subset', fixture('spin.bpc'), '--out', scratch.file('spin.bpc'), ...YEAR, ...choice);
  expect(JSON.parse(stdout)).toMatchObject({ written: true, bodies: [1400003] });
});

test.each([
  ['empty-selection', SAMPLE, ['--start', '1990-01-01', '--stop', '1991-01-01']],
  ['text-kernel', fixture('constants.tpc'), YEAR],
])('subset rejects with %s, and writes nothing', async (code, source, window) => {
  const out = scratch.file('rejected.bsp');
  const outcome = await run('subset', source, '--out', out, ...window);
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining(`[${code}]`) });
  expect(existsSync(out)).toBe(false);
});

test('a kernel equals its big-endian twin', async () => {
  const twin = scratch.write('twin.bsp', bigEndian(fixtureBytes('sound.bsp')));
  const outcome = await run('compare', fixture('sound.bsp'), twin);
  expect(outcome).toMatchObject({ status: 0, stdout: expect.stringContaining('No difference') });
});

test('a difference fails, with its size and its time', async () => {
  // B − A rises from 0 to 6 km in 60 s, so its RMS is 6/√3 km.
  const arc = { body: 301, start: 0, stop: 60 };
  const a = scratch.write('a.bsp', madeKernel([{ ...arc, series: [[100, 0]] }]));
  const b = scratch.write(
    'b.bsp',
    madeKernel([
      { ...arc, series: [[103, 3]] },
      { ...arc, body: -5, series: [[1]] },
    ]),
  );
  const { status, stdout } = await run('compare', a, b);
  expect(status).toBe(1);
  // The last sample lies just short of the end, and its time is rounded inward so that it pastes back.
  const row = ['MOON (301)', 'EARTH (399)', '6 km', '3.46 km', '2000-01-01T12:00:59.999 TDB', '0.1 km/s', '0.1 km/s'];
  expect(cellsOf(stdout)).toContainEqual(row);
  const json = JSON.parse((await run('compare', a, b, '--json')).stdout);
  expect(json).toMatchObject({ same: false, changes: [{ kind: 'added', body: -5 }] });
});

test('a body that cannot be compared fails, and is called neither equal nor different', async () => {
  const sound = fixtureBytes('sound.bsp');
  const unknownType = scratch.write('unknown.bsp', patched(sound, summaryOffsets(sound)[0] + 28, 'int', 901));
  const { status, stdout } = await run('compare', unknownType, unknownType);
  expect(status).toBe(1);
  expect(stdout).toMatch(/Not compared\n.*901.*\nNot everything could be compared/s);
});
