// The time converter beside NAIF's `chronos`.
import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { loadKernels } from '../../src/library';
import { fixture } from '../support/kernels';

const FILES = ['leapseconds.tls', 'clocks.tsc'];
const kernels = loadKernels(FILES.map(fixture));

function chronos(utc: string, ...to: string[]): string {
  const program = join(dirname(process.env.SPICE_PYTHON!), 'chronos');
  const args = ['-setup', ...FILES, '-from', 'utc', '-time', utc, '-nolabel', ...to];
  return execFileSync(program, args, { cwd: fixture(''), encoding: 'utf8' }).trim();
}

const EPOCHS = [
  '2026-03-14T15:09:26.535',
  '2016-12-31T23:59:59.250',
  '2016-12-31T23:59:60.500',
  '2017-01-01T00:00:00.000',
  '1969-07-20T20:17:40.000',
];

test.each(EPOCHS)('gives %s as chronos does', (utc) => {
  const ours = kernels.convertTime(utc);
  const pictured = (system: string, picture: string) => chronos(utc, '-to', system, '-format', picture);
  const date = 'YYYY-MM-DDTHR:MN:SC.###### ::RND';
  // Both are compared as epochs, since a last digit may round either way.
  const expectSame = (text: string, theirs: string, seconds = 2e-6) =>
    expect(Math.abs(kernels.parseEpoch(text) - kernels.parseEpoch(theirs)), `${text}, ${theirs}`).toBeLessThan(seconds);

  expect(ours.utc).toBe(`${pictured('utc', 'YYYY-MM-DDTHR:MN:SC.### ::RND')} UTC`);
  expect(ours.dayOfYear).toBe(`${pictured('utc', 'YYYY-DOYTHR:MN:SC.### ::RND')} UTC`);
  expectSame(ours.tdb, `${pictured('et', `${date} ::TDB`)} TDB`);
  // chronos prints 14 digits of a number: 10 microseconds of ET, and 9 ms of a Julian date.
  expectSame(
    ours.etSeconds,
    `ET ${chronos(utc, '-to', 'et', '-totype', 'seconds', '-format', 'xxxxxxxxxxx.xxxxxx')}`,
    1e-5,
  );
  expectSame(ours.jdTdb, `JD ${pictured('et', 'JULIAND.######### ::RND ::TDB')} TDB`, 5e-3);
  if (!utc.includes(':60')) expectSame(ours.jdUtc, `JD ${pictured('utc', 'JULIAND.######### ::RND')}`, 5e-3);
});

test('gives each clock as chronos does', () => {
  const { clocks } = kernels.convertTime(EPOCHS[0]);
  expect(clocks.length).toBeGreaterThan(0);
  for (const { id, reading } of clocks) expect(reading).toBe(chronos(EPOCHS[0], '-to', 'sclk', '-sc', String(id)));
});
