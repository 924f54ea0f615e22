import { copyFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runToEnd } from '../../src/core/base/job';
import { KernelSet } from '../../src/core/set/kernel-set';
import { surfaceOf } from '../../src/core/set/surfaces';
import { inspectShape, mergeToFolder } from '../../src/library';
import { DISK } from '../../src/platform/node/disk';
import { ALL_KERNELS, kernelsBeside } from '../../src/reports/finder/beside';
import { KernelFinder } from '../../src/reports/finder/finder';
import { offerKernels } from '../../src/reports/finder/offers';
import { run } from '../support/command';
import { fixture, fixtureBytes, scratchFolder } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();
const SHAPE = fixture('shape.bds');

test('info lists the segments of a DSK, with the names of its surfaces', async () => {
  const names = "\\begindata\nNAIF_SURFACE_NAME = 'NORTH'\nNAIF_SURFACE_CODE = 1\nNAIF_SURFACE_BODY = 401\n";
  const { status, stdout } = await run('info', fixture('shape-tiles.bds'), scratch.write('names.tf', names));
  expect(status).toBe(0);
  expect(stdout).toContain('DSK shape model, PHOBOS, 3 segments, 360 plates');
  expect(stdout).toMatch(/1 +PHOBOS \(401\) +NORTH \(1\) +IAU_PHOBOS +2 +62 +120 .*latitude 0° to 90°/);
  expect(JSON.parse((await run('info', SHAPE, '--json')).stdout)).toMatchObject([inspectShape(SHAPE)]);
});

test('the table of segments has those of a DSK, alone or beside an SPK', async () => {
  const rowsOf = async (...files: string[]) => {
    const { stdout, stderr } = await run('info', ...files, '--csv');
    expect(stderr).toBe('');
    const [names, ...lines] = stdout
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    return lines.map((cells) => Object.fromEntries(names.map((name, i) => [name, cells[i]])));
  };
  const tile = { kind: 'DSK', center: '401', frame_name: 'IAU_PHOBOS', type: '2', vertices: '62', plates: '120' };
  const alone = await rowsOf(fixture('shape-tiles.bds'));
  expect(alone).toMatchObject([{ ...tile, segment: '1', surface: '1' }, { segment: '2' }, { segment: '3' }]);
  expect(await rowsOf(fixture('shape-tiles.bds'), nearPhobos()[0])).toMatchObject([
    { kind: 'SPK', target: '-900', plates: '' },
    ...alone.map((row) => ({ ...row, target: '' })),
  ]);
});

test('a file that has only the name of a DSK is listed, but is not counted as a kernel', async () => {
  mkdirSync(scratch.file('named'));
  copyFileSync(SHAPE, scratch.file('named/real.bds'));
  scratch.write('named/page.bds', '<html><body>Not found</body></html>');
  const { stdout, stderr } = await run('find', scratch.file('named'), '--no-cache');
  expect(stdout).toMatch(/page\.bds.*web page/);
  expect(stderr).toContain('1 kernel. 1 other file has only the name of a kernel.');
});

test('comments prints those of a DSK', async () => {
  expect((await run('comments', SHAPE)).stdout).toBe('A made-up shape.\n\n<b>not bold</b>\n');
});

test('find lists a DSK under its body', async () => {
  mkdirSync(scratch.file('folder'));
  for (const name of ['shape.bds', 'planets.bsp']) copyFileSync(fixture(name), scratch.file(`folder/${name}`));
  const { stdout } = await run(
    'find',
    scratch.file('folder'),
    '--body',
    'PHOBOS',
    '--epoch',
    '1990-01-01',
    '--json',
    '--no-cache',
  );
  expect(JSON.parse(stdout)).toMatchObject([{ name: 'shape.bds', kind: 'DSK', subjects: [{ name: 'PHOBOS' }] }]);
});

test('convert writes OBJ, and no other format', async () => {
  expect((await run('convert', SHAPE, '--out', scratch.file('a.obj'))).stdout).toContain(
    '266 vertices in km, 528 plates',
  );
  const lines = readFileSync(scratch.file('a.obj'), 'utf8').trimEnd().split('\n');
  expect([lines.length, lines[266]]).toEqual([266 + 528, 'f 265 1 2']);
  const { status, stderr } = await run('convert', SHAPE, '--out', scratch.file('a.stl'));
  expect([status, existsSync(scratch.file('a.stl'))]).toEqual([1, false]);
  expect(stderr).toContain('.obj');
});

test('a saved folder keeps the shapes of the chosen bodies', () => {
  const segments = [401, 402].map((body) => ({ body, start: 0, stop: 60, series: [[7000]] }));
  const paths = [scratch.write('moons.bsp', madeKernel(segments)), SHAPE];
  expect(mergeToFolder(paths, scratch.file('deimos'), { bodies: ['DEIMOS'] })).not.toContain('shape.bds');
  mergeToFolder(paths, scratch.file('phobos'), { bodies: ['PHOBOS'] });
  expect(readFileSync(scratch.file('phobos/shape.bds')).equals(fixtureBytes('shape.bds'))).toBe(true);
  expect(readFileSync(scratch.file('phobos/phobos.tm'), 'utf8')).toContain('shape.bds');
});

test('a missing shape is found beside the other kernels', () => {
  for (const kind of ['spk', 'dsk']) mkdirSync(scratch.file(`mission/${kind}`), { recursive: true });
  copyFileSync(SHAPE, scratch.file('mission/dsk/phobos.bds'));
  const spk = scratch.write('mission/spk/planets.bsp', fixtureBytes('planets.bsp'));
  const set = runToEnd(KernelSet.load([spk], DISK));
  const finding = () => KernelFinder.among(DISK, runToEnd(kernelsBeside(DISK, spk, ALL_KERNELS)));
  const offersFor = (body: number) =>
    runToEnd(offerKernels(finding, set, (larger) => surfaceOf(larger, { body, shape: 'dsk', frameId: 10021 })));
  expect([offersFor(401), offersFor(402)]).toMatchObject([[{ label: 'Add phobos.bds', completes: true }], []]);
  set.close();
});

const CAMERA = `\\begindata
BODY401_RADII = (13 11.4 9.1)
BODY401_POLE_RA = 0
BODY401_POLE_DEC = 90
BODY401_PM = 0
INS-900100_FOV_SHAPE = 'CIRCLE'
INS-900100_FOV_FRAME = 'J2000'
INS-900100_BORESIGHT = (-1 0 0)
INS-900100_FOV_BOUNDARY_CORNERS = (-1 0.01 0)
`;
const nearPhobos = () => [
  scratch.write('probe.bsp', madeKernel([{ body: -900, center: 401, start: 0, stop: 60, series: [[100]] }])),
  scratch.write('camera.ti', CAMERA),
  SHAPE,
];
const FROM_PROBE = ['--target', 'PHOBOS', '--observer', '-900'];

test('a state lists the DSK among its sources only when it uses it', async () => {
  const state = ['state', ...nearPhobos(), ...FROM_PROBE, '--epoch', 'ET 30'];
  expect((await run(...state, '--shape', 'dsk')).stdout).toMatch(/Shape of PHOBOS: .*shape\.bds/);
  expect((await run(...state)).stdout).not.toContain('shape.bds');
  expect((await run(...state, '--shape', 'dsk', '--quantity', 'altitude')).stderr).toContain('the other way round');
  expect((await run(...state, '--shape', 'dsk', '--json')).stderr).toContain('--shape changes nothing here');
});

test('a quantity and a view list the DSK too, in text and in JSON', async () => {
  const asked = [...nearPhobos(), ...FROM_PROBE, '--epoch', 'ET 30', '--correction', 'NONE'];
  const state = ['state', ...asked, '--quantity', 'sub-observer-latitude'];
  for (const command of [state, ['look', ...asked]]) {
    const sourcesOf = async (shape: string) =>
      JSON.parse((await run(...command, '--shape', shape, '--json', '--sources')).stdout).sources;
    expect(await sourcesOf('dsk')).toContainEqual({ title: 'Shape of PHOBOS', path: SHAPE });
    expect(await sourcesOf('ellipsoid')).toContainEqual(expect.objectContaining({ variable: 'BODY401_RADII' }));
    expect(await sourcesOf('ellipsoid')).not.toContainEqual(expect.objectContaining({ path: SHAPE }));
    expect((await run(...command, '--shape', 'dsk')).stdout.match(/Shape of PHOBOS/g)).toHaveLength(1);
  }
});

test('a search says that it takes the outline from the ellipsoid', async () => {
  const search = ['events', ...nearPhobos(), ...FROM_PROBE, '--start', 'ET 0', '--stop', 'ET 60', '--when'];
  expect((await run(...search, 'in view of -900100')).stderr).toContain('not of its DSK');
  expect((await run(...search, 'centre in view of -900100')).stderr).not.toContain('DSK');
});

test('a merge into one file says that it leaves the DSK out', async () => {
  const out = ['--out', scratch.file('merged.bsp')];
  expect((await run('merge', SHAPE, ...out)).stderr).toContain('DSKs cannot be merged');
  expect((await run('merge', ...nearPhobos(), ...out)).stderr).toContain('the DSK data are left out');
});
