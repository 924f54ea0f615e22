import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { cellsOf, CLI, startNode } from '../support/command';
import { DAY, fixture, scratchFolder, START } from '../support/kernels';
import { oemText, orbitAt } from '../support/made-oem';

const ARCHIVE = fixture('archive');
const cache = scratchFolder();
const folder = scratchFolder();
const run = (...args: string[]) => startNode([CLI, ...args], { env: { XDG_CACHE_HOME: cache.path } }).ended;

test('find lists the files that cover a body at an epoch, and stores nothing if told not to', async () => {
  const { stdout, status } = await run(
    'find',
    ARCHIVE,
    '--body',
    'kite',
    '--epoch',
    '2026-01-15',
    '--json',
    '--no-cache',
  );
  const found = JSON.parse(stdout);
  expect([status, readdirSync(cache.path)]).toEqual([0, []]);
  expect(found.map(({ path }) => basename(path))).toEqual([
    'kite_orbit_20260111_20260121.bsp',
    'kite_orbit_predicted.bsp',
  ]);
  expect(found[0].coverage).toEqual([[START + 10 * DAY, START + 20 * DAY]]);
});

test('find rejects a name that nothing in the folder knows', async () => {
  const { status, stderr } = await run('find', ARCHIVE, '--body', 'KITTE');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/unknown-body.*KITE\b/)]);
});

test('info lists a folder', async () => {
  const { stdout, status } = await run('info', ARCHIVE);
  expect(status).toBe(0);
  expect(cellsOf(stdout)).toContainEqual([
    'spk/kite_orbit_predicted.bsp',
    'SPK',
    'KITE',
    '2026-01-01 TDB',
    '2026-02-10 TDB',
    expect.stringMatching(/KB$/),
    '1 gap',
  ]);
  expect(readdirSync(cache.path)).toEqual(['spice-kernel-viewer']);
});

test('find knows an object by the name that its OEM gives it, also once that is converted', async () => {
  const oem = folder.write('orbit.oem', oemText([0, 60, 120], orbitAt([0, 60, 120]), { OBJECT_ID: -987 }));
  await run('convert', oem, '--out', folder.file('orbit.bsp'));
  const { stdout } = await run('find', folder.path, '--body', 'outpost', '--json', '--no-cache');
  expect(JSON.parse(stdout).map(({ path }) => basename(path))).toEqual(['orbit.bsp', 'orbit.oem']);
});
