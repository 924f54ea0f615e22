import { expect, test } from 'vitest';
import { answer } from '../support/answers';
import { cellsOf, run } from '../support/command';
import { fixture, fixtureBytes, SAMPLE, scratchFolder } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();

test('--json gives the structure that CSPICE reads, for each file in order', async () => {
  const names = ['many.bsp', 'spin.bpc', 'pointing.bc'];
  const { status, stdout } = await run('info', ...names.map(fixture), '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject(names.map((name) => answer('structure', name).info));
});

test('lists segments in columns, under a path with spaces and accents', async () => {
  const { status, stdout } = await run('info', scratch.write('éphéméride à moi.bsp', fixtureBytes('planets.bsp')));
  expect(status).toBe(0);
  expect(stdout).toContain('éphéméride à moi.bsp');
  const [heading, ...rows] = stdout.trimEnd().split('\n\n')[1].split('\n');
  expect(new Set(rows.map((row) => row.indexOf('2026-')))).toEqual(new Set([heading.indexOf('Start')]));
  expect(cellsOf(stdout).map((cells) => cells.slice(1, 3))).toContainEqual(['MOON (301)', 'EARTH BARYCENTER (3)']);
});

test('rounds bounds inward, so that each evaluates when it is pasted', async () => {
  const arcs = [
    { body: -1, start: 0.0004, stop: 9.9996, series: [[1]] },
    { body: -2, start: 5.0004, stop: 5.0006, series: [[1]] },
  ];
  const path = scratch.write('bounds.bsp', madeKernel(arcs));
  const rows = cellsOf((await run('info', path, '--utc')).stdout).filter(([number]) => /^\d$/.test(number));
  expect(rows).toHaveLength(2);
  for (const [i, row] of rows.entries()) {
    for (const epoch of row.slice(5, 7)) {
      const query = ['--target', String(arcs[i].body), '--observer', '399', '--epoch', epoch];
      expect(await run('state', path, ...query), epoch).toMatchObject({ status: 0 });
    }
  }
});

test('--coverage merges the files, and shows gaps', async () => {
  const { load, intervals } = answer('coverage', '-77 in planets.bsp and override.bsp');
  const listed = JSON.parse((await run('info', ...load.map(fixture), '--coverage', '--json')).stdout);
  expect(listed).toContainEqual(expect.objectContaining({ id: -77, coverage: intervals }));
  const rows = cellsOf((await run('info', fixture('orbiter.bsp'), '--coverage')).stdout);
  expect(rows).toContainEqual(['spacecraft -999', '2026-01-01 TDB', '2026-01-15 TDB', '2 d']);
});

test('--csv has a row for each segment', async () => {
  const { stdout } = await run('info', fixture('many.bsp'), '--csv');
  expect(stdout.trimEnd().split('\n')).toHaveLength(1 + answer('structure', 'many.bsp').info.segments.length);
});

test('lists what it can, and fails, when a file is cut short or missing', async () => {
  const cut = scratch.write('cut.bsp', fixtureBytes('sound.bsp').subarray(0, 14_000));
  const { status, stdout, stderr } = await run('info', cut, scratch.file('absent.bsp'), SAMPLE);
  expect(status).toBe(1);
  expect(stdout).toMatch(/cut\.bsp.*DE421/s);
  expect(stderr).toMatch(/^error \[truncated\]: .*14,000.*\nerror \[missing-file\]: .*absent\.bsp/);
});

test('comments prints the comment area as CSPICE reads it', async () => {
  const { comments } = answer('structure', '../../media/de421-sample.bsp').info;
  expect(await run('comments', SAMPLE)).toMatchObject({ status: 0, stdout: `${comments}\n` });
});
