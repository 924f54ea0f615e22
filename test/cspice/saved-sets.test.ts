// Each way of saving a set, evaluated by CSPICE from a UTC date. Loading alone would pass with a kernel missing.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { mergeToFolder } from '../../src/library';
import { load } from '../support/expectations';
import { BROWSER_HOST, connect, view } from '../support/fake-editor';
import { CONSTANTS, DAY, fixture, SAMPLE, scratchFolder, START } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();
const EPOCH = '2026-01-03T05:00:00';
const IAU_MARS = 10014;
const MARS_MODEL = `KPL/PCK
\\begindata
BODY499_POLE_RA = ( 317 0 0 )
BODY499_POLE_DEC = ( 52 0 0 )
BODY499_PM = ( 176 350 0 )
`;

const ASK = `
import json, sys
import spiceypy as sp
meta, epoch, target, observer, frame = sys.argv[1:]
sp.furnsh(meta)
try:
    print(json.dumps(list(sp.spkpos(target, sp.str2et(epoch), frame, "NONE", observer)[0])))
except sp.stypes.SpiceyError as error:
    print(json.dumps(error.short))
`;

type Question = [target: string, observer: string, frame: string];

const inCspice = (meta: string, question: Question) =>
  JSON.parse(
    execFileSync(process.env.SPICE_PYTHON!, ['-B', '-c', ASK, meta, EPOCH, ...question], {
      cwd: dirname(meta),
      encoding: 'utf8',
    }),
  );

/** CSPICE gets from the saved set what we get from the files that it was saved from. */
function expectSameIn(meta: string, sources: string[], question: Question) {
  const [target, observer, frame] = question;
  const set = load(sources);
  const { position } = set.state({ target, observer, frame, et: set.parseEpoch(EPOCH) });
  expect(inCspice(meta, question)).toEqual(position.map((x) => expect.closeTo(x, 4)));
}

async function saved(name: string, paths: string[]) {
  const { ask, editor } = view(...paths);
  editor.pickOutput.mockResolvedValue(scratch.file(name));
  const { path, missing } = await ask('saveMetaKernel', null);
  return { path: path!, missing };
}

async function savedFromFolder(name: string, folder: string, paths: string[]) {
  const { editor } = view(SAMPLE);
  const { ask } = connect({ ...BROWSER_HOST, editor, folders: [folder] }, [folder]);
  editor.pickOutput.mockResolvedValue(scratch.file(name));
  const { path, missing } = await ask('saveFolderMetaKernel', { paths });
  return { path: path!, missing };
}

const MARS: Question = ['MARS', 'EARTH', 'J2000'];

test('a set with no leap seconds is saved with them, and can be saved again', async () => {
  const first = await saved('plain.tm', [SAMPLE]);
  expect(first.missing).toBeUndefined();
  expectSameIn(first.path, [SAMPLE], MARS);
  expectSameIn((await saved('again.tm', [first.path])).path, [SAMPLE], MARS);
  mergeToFolder([SAMPLE], scratch.file('plain'), { start: START, stop: START + 5 * DAY });
  expectSameIn(scratch.file('plain/plain.tm'), [SAMPLE], MARS);
});

test("a set's own table of leap seconds is kept, and only completed", async () => {
  const table = scratch.write(
    'table.tls',
    'KPL/LSK\n\\begindata\nDELTET/DELTA_AT = ( 10 @1972-JAN-1 11 @1972-JUL-1 )\n',
  );
  expectSameIn((await saved('own.tm', [table, SAMPLE])).path, [table, SAMPLE], MARS);
});

test('the standard constants lend nothing to a rotation model of the set', async () => {
  const paths = [CONSTANTS, scratch.write('mars.tpc', MARS_MODEL), SAMPLE];
  const question: Question = ['MOON', 'EARTH', 'IAU_MARS'];
  mergeToFolder(paths, scratch.file('mixed'), { start: START, stop: START + 5 * DAY });
  for (const meta of [(await saved('mixed.tm', paths)).path, scratch.file('mixed/mixed.tm')])
    expectSameIn(meta, paths, question);
});

test('a lander is saved with its landing site, or the answer says that the site is missing', async () => {
  mkdirSync(scratch.file('lander'));
  const span = { start: START, stop: START + 10 * DAY };
  const write = (name: string, segment: object) =>
    scratch.write(`lander/${name}`, madeKernel([{ ...span, ...segment } as never]));
  const lander = write('lander.bsp', { body: -189, center: -189900, series: [[0.001]] });
  const site = write('site.bsp', { body: -189900, center: 499, frame: IAU_MARS, series: [[3390]] });
  const pck = scratch.write('lander/mars.tpc', MARS_MODEL);
  copyFileSync(SAMPLE, scratch.file('lander/planets.bsp'));
  const question: Question = ['-189', 'EARTH', 'J2000'];

  const whole = await savedFromFolder('lander.tm', scratch.file('lander'), [lander]);
  expect(whole.missing).toBeUndefined();
  expectSameIn(whole.path, [pck, SAMPLE, site, lander], question);

  const alone = await saved('alone.tm', [lander]);
  expect(alone.missing).toMatch(/an SPK for .*-189900/);
  expect(inCspice(alone.path, question)).toBe('SPICE(SPKINSUFFDATA)');
  const unturned = await saved('unturned.tm', [SAMPLE, site, lander]);
  expect(unturned.missing).toContain('a PCK for IAU_MARS');
  expect(inCspice(unturned.path, question)).toBe('SPICE(FRAMEDATANOTFOUND)');
});

test("a camera's files bring their frames and clock, and a missing CK is named", async () => {
  const archive = (name: string) => fixture(`archive/${name}`);
  const orbit = [archive('spk/kite_orbit_20260101_20260111.bsp'), archive('spk/kite_structures.bsp')];
  const question: Question = ['KITE_CAMERA', 'EARTH', 'J2000'];
  const whole = await savedFromFolder('kite.tm', archive(''), [
    ...orbit,
    archive('ck/kite_sc_measured.bc'),
    archive('ck/kite_platform.bc'),
  ]);
  expect(whole.missing).toBeUndefined();
  expectSameIn(whole.path, [archive('mk/kite.tm')], question);

  const blind = await savedFromFolder('blind.tm', archive(''), orbit);
  expect(blind.missing).toContain('a CK for KITE_SPACECRAFT');
  expect(inCspice(blind.path, question)).toBe('SPICE(NOFRAMECONNECT)');
  expect((await saved('undated.tm', [archive('ck/kite_sc_measured.bc')])).missing).toContain('a clock kernel for');
});
