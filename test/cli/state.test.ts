import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { answer, type StateCase } from '../support/answers';
import { cellsOf, run } from '../support/command';
import { expectClose } from '../support/expectations';
import { fixture, fixtureBytes, SAMPLE, scratchFolder } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();

const argumentsOf = ({ load, query }: StateCase): string[] => [
  'state',
  ...load.map(fixture),
  ...Object.entries(query).flatMap(([name, value]) => [`--${name}`, String(value)]),
];
const numbersIn = (text: string, label: string): number[] =>
  cellsOf(text)
    .find(([first]) => first === label)!
    .slice(1)
    .map(parseFloat);

test.each([
  answer('sample', 'MARS from EARTH, apparent'),
  answer('sample', 'the orbiter from SUN'),
  answer('meta-kernels', 'names bodies'),
])("gives CSPICE's state: $name", async (known) => {
  const [et, ...row] = known.rows[0];
  const args = [...argumentsOf(known), '--epoch', `ET ${et}`];
  const { position, velocity, lightTime } = JSON.parse((await run(...args, '--json')).stdout);
  expectClose('position', position, row.slice(0, 3), known.km, known.relative);
  expectClose('velocity', velocity, row.slice(3, 6), known.km / 1000, 10 * known.relative);
  expectClose('light time', [lightTime], [row[6]], 1e-9);

  const { status, stdout } = await run(...args);
  expect(status).toBe(0);
  expectClose('shown position', numbersIn(stdout, 'Position'), row.slice(0, 3), 1e-6 + known.km, known.relative);
  expectClose('shown velocity', numbersIn(stdout, 'Velocity'), row.slice(3, 6), 1e-8);
});

test('an error has its code, and options that fix it', async () => {
  const args = ['state', SAMPLE, '--target', 'JUPITER', '--observer', 'EARTH', '--epoch', '2026-01-01', '--json'];
  const { status, stdout, stderr } = await run(...args);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(/^error \[no-coverage\]: .*\nTry: --target "JUPITER BARYCENTER"\n$/);
});

test('gives no answer from a set with a file missing', async () => {
  const query = ['--target', 'MOON', '--observer', 'EARTH', '--epoch', '2026-01-01'];
  const outcome = await run('state', SAMPLE, scratch.file('absent.bsp'), ...query);
  expect(outcome).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('[missing-file]') });
});

// x = ET − 100 km up to ET 200, and there is no more until ET 300.
const LINE = scratch.write(
  'line.bsp',
  madeKernel([
    { body: -82, start: 0, stop: 200, series: [[0, 100]] },
    { body: -82, start: 300, stop: 400, series: [[7]] },
  ]),
);
const series = (start: number, stop: number, ...rest: string[]) =>
  run('state', LINE, '--target', '-82', '--observer', '399', '--start', `ET ${start}`, '--stop', `ET ${stop}`, ...rest);

function columnOf(csv: string, name: string): string[] {
  const [names, ...rows] = csv
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => row[names.indexOf(name)]);
}

test('a series is CSV or JSON, on stdout or in a file', async () => {
  const { status, stdout, stderr } = await series(0, 200, '--step', '50s');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(columnOf(stdout, 'x_km')).toEqual(['-100', '-50', '0', '50', '100']);

  const json = (await series(0, 200, '--step', '3rows', '--json')).stdout;
  expect(JSON.parse(json).rows).toMatchObject([-100, 0, 100].map((x) => ({ x_km: x, vx_km_s: 1 })));
  await series(0, 200, '--step', '3rows', '--out', scratch.file('line.json'));
  expect(readFileSync(scratch.file('line.json'), 'utf8')).toBe(json);
});

test('a series keeps the rows in a gap, says so and fails', async () => {
  const { status, stdout, stderr } = await series(150, 350, '--step', '100s');
  expect(status).toBe(1);
  expect(columnOf(stdout, 'x_km')).toEqual(['50', '', '7']);
  expect(stderr).toContain('1 of 3 rows');
});

test('a series with no data at all is rejected, and writes nothing', async () => {
  const outcome = await series(500, 600, '--step', '1s', '--out', scratch.file('none.csv'));
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining('[no-coverage]') });
  expect(readdirSync(scratch.path)).not.toContain('none.csv');
});

test('a series is never written over one of its kernels', async () => {
  const before = readFileSync(LINE);
  expect(await series(0, 200, '--step', '50s', '--out', LINE)).toMatchObject({ status: 1 });
  expect(readFileSync(LINE)).toEqual(before);
});

test("orientation gives CSPICE's rotation, and needs no --frame for the only one", async () => {
  const known = answer('pck-types', 'J2000 to ITRF93');
  const [et, ...row] = known.rows[1];
  const path = scratch.write('earth.bpc', fixtureBytes(known.load[0]));
  const { rotation } = JSON.parse((await run('orientation', path, '--epoch', `ET ${et}`, '--json')).stdout);
  expectClose('rotation', rotation, row.slice(0, 9), known.tolerance);
});

test('orientation shows the pole in degrees', async () => {
  const { load, rows } = answer('rotations', 'J2000 to IAU_MARS');
  const [et, , , , , , , x, y, z] = rows[0];
  const { stdout } = await run('orientation', ...load.map(fixture), '--frame', 'mars', '--epoch', `ET ${et}`);
  const pole = [2 * Math.PI + Math.atan2(y, x), Math.asin(z)].map((angle) => (angle * 180) / Math.PI);
  expectClose('pole', [...numbersIn(stdout, 'Pole RA'), ...numbersIn(stdout, 'Pole Dec')], pole, 1e-8);
});

const MARS_FOR_A_MONTH = [
  'state',
  SAMPLE,
  '--target',
  'MARS',
  '--observer',
  'EARTH',
  '--start',
  '2026-01-01',
  '--stop',
  '2026-02-01',
  '--step',
  '1d',
];
const csvCells = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(','));

test('--columns gives just those columns, in their order, and keeps the notes out unless they are named', async () => {
  // IAU_EARTH has a note.
  const noted = [...MARS_FOR_A_MONTH, '--frame', 'IAU_EARTH', '--constants'];
  const [usual, chosen, named, json] = await Promise.all([
    run(...MARS_FOR_A_MONTH),
    run(...noted, '--columns', 'UTC, ra,dec_deg'),
    run(...noted, '--columns', 'target,et,notes', '--quantity', 'separation from SUN'),
    run(...MARS_FOR_A_MONTH, '--columns', 'dec,utc,target', '--json'),
  ]);
  const [head, ...rows] = csvCells(chosen.stdout);
  expect([head, rows.length]).toEqual([['utc', 'ra_deg', 'dec_deg'], 32]);
  const [x, y, z] = csvCells(usual.stdout)[1].slice(3, 6).map(Number);
  const degrees = [Math.atan2(-y, -x) + Math.PI, Math.atan2(z, Math.hypot(x, y))].map(
    (angle) => (angle * 180) / Math.PI,
  );
  expectClose('RA and Dec', rows[0].slice(1).map(Number), degrees, 1e-9);
  expect(chosen.stderr).toContain('IAU_EARTH');
  expect(named.stdout).toMatch(
    /^target,et_s,notes,separation_from_sun_deg\nMARS[^\n]*IAU_EARTH[^\n]*\nMARS[^,]*,[\d.]+,,[\d.]+\n/,
  );
  expect(Object.keys(JSON.parse(json.stdout).rows[0])).toEqual(['dec_deg', 'utc']);
});

test.each([
  [['--columns', 'utc,rra'], /"rra" is no column\. Use any of utc, .* ra, dec/],
  [['--columns', 'utc,altitdue'], /Did you mean altitude\?/],
  [['--columns', 'Time,ra'], /Did you mean utc or tdb\?/],
  [['--columns', ' ,'], /No column is chosen/],
  [['--columns', 'utc', '--oem'], /An OEM has fixed columns/],
])('%j is an error that says what to give', async (options, message) => {
  const { stdout, stderr } = await run(...MARS_FOR_A_MONTH, ...options);
  expect(stderr).toMatch(message);
  expect(stdout).toBe('');
});
