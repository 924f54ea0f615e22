import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Interval } from '../../src/core/base/intervals';
import { inspectKernel, subsetKernel } from '../../src/library';
import { dafAt, epochsIn, EVERY_TYPE, randomWindows, seededRandom } from '../support/cuts';
import { DAY, fixture, ROOT, scratchFolder, START } from '../support/kernels';

interface Report {
  relativeError: number;
  comments: string;
  bodies: number[] | null;
}

const scratch = scratchFolder();
let cuts = 0;

function cutCase(name: string, [start, stop]: Interval) {
  const [source, cut] = [fixture(name), scratch.file(`${++cuts}-${name}`)];
  subsetKernel(source, cut, { start, stop });
  const { kind, segments } = dafAt(cut);
  const queries = segments.flatMap(({ body, center, frame, start, stop }) =>
    epochsIn([start, stop]).map((et) => ({ body, center, frame, et })),
  );
  return { source, cut, kind, queries };
}

function askCspice(cases: object[]): Report[] {
  const python = process.env.SPICE_PYTHON;
  if (!python) throw new Error('Set SPICE_PYTHON to a Python that has spiceypy: see .ci/tools.sh.');
  const script = join(ROOT, 'test', 'cspice', 'read_cuts.py');
  const input = JSON.stringify(cases);
  return JSON.parse(execFileSync(python, ['-B', script, fixture('leapseconds.tls')], { input, encoding: 'utf8' }));
}

test.each(EVERY_TYPE)('CSPICE reads random cuts of %s as it reads the source', (name) => {
  const windows = randomWindows(dafAt(fixture(name)), 60, seededRandom(1977));
  const reports = askCspice([...windows, [START, START + 8 * DAY] as Interval].map((window) => cutCase(name, window)));
  expect(reports).toHaveLength(windows.length + 1);
  // Type 20 counts its records from a date in days, so a new first date rounds their epochs anew.
  const tolerance = name === 'type-20.bsp' ? 1e-10 : 1e-12;
  reports.forEach(({ relativeError }, i) =>
    expect(relativeError, `window ${windows[i]}`).toBeLessThanOrEqual(tolerance),
  );
});

test.each([24, 25, 26, 50, 61])('CSPICE reads the comments of a cut with %i segments, and can add to it', (count) => {
  const each = cutCase('many.bsp', [START, START + (count - 0.5) * DAY]);
  const { comments, segments } = inspectKernel(each.cut);
  expect(segments).toHaveLength(count);
  const [report] = askCspice([{ ...each, extend: true }]);
  expect(report.relativeError).toBe(0);
  expect(report.comments.startsWith(`${comments}\na later comment`)).toBe(true);
  expect(report.bodies).toContain(-999);
  expect(inspectKernel(each.cut)).toMatchObject({ problems: [], segments: { length: count + 1 } });
});
