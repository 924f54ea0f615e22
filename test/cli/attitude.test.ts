import { expect, test } from 'vitest';
import { answer, answers } from '../support/answers';
import { cellsOf, run } from '../support/command';
import { expectClose } from '../support/expectations';
import { fixture } from '../support/kernels';

const [CK, CLOCK] = ['ck/kite_sc_measured.bc', 'sclk/kite.tsc'].map((name) => fixture(`archive/${name}`));

test("info --coverage gives CSPICE's intervals, with the gap inside a segment", async () => {
  const { coverage } = answers('ck-types').find(({ frames }) => frames[1] === 'CK_3_2')!;
  const files = ['ck-3.bc', 'clocks.tsc', 'attitude.tf'].map(fixture);
  const listed = JSON.parse((await run('info', ...files, '--coverage', '--json')).stdout);
  expectClose(
    'coverage',
    listed.find(({ name }: { name: string }) => name === 'CK_3_2').coverage.flat(),
    coverage.flat(),
    1e-5,
  );
});

test('with no clock, info gives ticks, never as coverage, and says why', async () => {
  const [text, json, dated] = await Promise.all([
    run('info', CK, '--coverage'),
    run('info', CK, '--coverage', '--json'),
    run('info', CK, CLOCK),
  ]);
  expect(
    cellsOf(text.stdout)
      .slice(1, 4)
      .map((cells) => cells[1]),
  ).toEqual(Array(3).fill(expect.stringMatching(/^tick \d+$/)));
  expect(text.stderr).toContain('No clock is loaded');
  expect(JSON.parse(json.stdout)).toMatchObject([{ coverage: [], ticks: { length: 3 } }]);
  expect([dated.stdout.includes('tick'), dated.stderr]).toEqual([false, '']);
});

test('orientation takes a reference frame and an order', async () => {
  const { load, frames, et, eulerAngles } = answer('euler-angles', '3-2-1');
  const args = [
    ...load.map(fixture),
    '--frame',
    frames[1],
    '--from',
    frames[0],
    '--euler',
    'ZYX',
    '--epoch',
    `ET ${et}`,
  ];
  const [json, text] = await Promise.all([run('orientation', ...args, '--json'), run('orientation', ...args)]);
  expectClose('angles', JSON.parse(json.stdout).eulerAngles, eulerAngles, 1e-12);
  expect(text.stdout).toContain(`(3-2-1, from ${frames[0]})`);
  expect(text.stdout).toContain('SCLK JUNO 1/0000112320.000');
});

test("--csv dates a CK's segments by its clock", async () => {
  const [names, first] = (await run('info', ...['ck-1.bc', 'clocks.tsc'].map(fixture), '--csv')).stdout
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const row = Object.fromEntries(names.map((name, i) => [name, first[i]]));
  expect(row).toMatchObject({
    start_tdb: '2026-01-01T00:00:00.000',
    start_et_s: '820497600',
    start_ticks: String(256 * 86400),
  });
});

test('orientation writes a series, and offers a span that has data', async () => {
  const series = (start: string, stop: string) =>
    run('orientation', CK, CLOCK, '--start', start, '--stop', stop, '--step', '1h');
  const { stdout, status } = await series('2026-01-02', '2026-01-02T02:00');
  const [head, ...rows] = stdout
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect([status, rows.length, ...head.slice(3, 7)]).toEqual([0, 3, 'q0', 'q1', 'q2', 'q3']);
  const one = JSON.parse((await run('orientation', CK, CLOCK, '--epoch', '2026-01-02T01:00', '--json')).stdout);
  expectClose('quaternion', rows[1].slice(3, 7).map(Number), one.quaternion, 1e-12);
  expect((await series('2020-01-01', '2020-01-02')).stderr).toContain('Try: --start "2025-12-31T23:58:50.817 UTC');
});
