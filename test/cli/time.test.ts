import { expect, test } from 'vitest';
import { loadKernels } from '../../src/library';
import { timeRows } from '../../src/reports/time';
import { cellsOf, run } from '../support/command';
import { fixture, fixtureBytes, scratchFolder } from '../support/kernels';

const scratch = scratchFolder();

test('converts with no kernel, by the definitions of the scales', async () => {
  const { status, stdout } = await run('time', '2017-01-01');
  expect(status).toBe(0);
  expect(Object.fromEntries(cellsOf(stdout))).toMatchObject({
    UTC: '2017-01-01T00:00:00.000 UTC',
    'Day of year': '2017-001T00:00:00.000 UTC',
    TT: '2017-01-01T00:01:09.184 TT',
    TAI: '2017-01-01T00:00:37.000 TAI',
    GPS: '2017-01-01T00:00:18.000 GPS',
    'Julian date, UTC': 'JD 2457754.5 UTC',
    'Modified Julian date': 'MJD 57754 UTC',
    'Unix time': `UNIX ${Date.UTC(2017, 0, 1) / 1000}`,
  });
});

test('prints the answer of the library, and says what a leap second does to the counts', async () => {
  const { stdout, stderr } = await run('time', '2016-12-31T23:59:60.5', '--json');
  expect(JSON.parse(stdout)).toEqual(loadKernels([]).convertTime('2016-12-31T23:59:60.5'));
  expect(JSON.parse(stdout)).toMatchObject({ dayOfYear: '2016-366T23:59:60.500 UTC', unix: 'UNIX 1483228800.5' });
  expect(stderr).toContain('lies in a leap second');
});

test('takes the files before the epoch, as the other commands do', async () => {
  const clock = fixture('archive/sclk/kite.tsc');
  const usual = await run('time', '2026-01-03', clock);
  expect(usual.status).toBe(0);
  expect(await run('time', clock, '2026-01-03')).toEqual(usual);
  expect((await run('time', clock, '2026-01-03', '12:00')).stderr).toContain('Write "2026-01-03 12:00"');
});

test('asks for quotes around an epoch with spaces', async () => {
  const { status, stderr } = await run('time', '2026-01-01', '12:00', 'TDB');
  expect(status).toBe(1);
  expect(stderr).toContain('Write "2026-01-01 12:00 TDB"');
});

test.each(['2026-03-14T15:09:26.535123', '1969-07-20 20:17:40', '44 B.C. MAR 15', '5000 MAR 15', 'J2000'])(
  'every form of %s reads back as that epoch',
  (typed) => {
    const kernels = loadKernels([]);
    const answer = kernels.convertTime(typed);
    const tolerance = Math.abs(answer.et) < 4e9 ? 2e-6 : 2e-3;
    for (const [, text] of timeRows(answer))
      expect(Math.abs(kernels.parseEpoch(text) - answer.et), text).toBeLessThan(tolerance);
  },
);

test("a clock's reading converts to itself", () => {
  const kernels = loadKernels([fixture('clocks.tsc')]);
  const [clock] = kernels.convertTime('2026-03-14').clocks;
  expect(kernels.convertTime(`SCLK ${clock.spacecraft} ${clock.reading}`).clocks).toContainEqual(clock);
});

test('says that a loaded leap-seconds kernel is out of date', () => {
  const old = scratch.write('old.tls', String(fixtureBytes('leapseconds.tls')).replace(/37,?\s+@2017-JAN-1/, ''));
  expect(loadKernels([old]).convertTime('2026-01-01').notes.join()).toContain('lacks 1 leap second');
  expect(loadKernels([old]).convertTime('2010-01-01').notes).toEqual([]);
});
