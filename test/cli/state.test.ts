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

test('a refusal has its code, and options that mend it', async () => {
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

test('a series with no data at all is refused, and writes nothing', async () => {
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
