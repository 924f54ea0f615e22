import { describe, expect, test } from 'vitest';
import { answers } from '../support/answers';
import { expectClose, load, errorFrom } from '../support/expectations';
import { bigEndian, DAY, fixture, fixtureBytes, scratchFolder, START, wordOffset } from '../support/kernels';
import { inspectKernel } from '../../src/library';

const scratch = scratchFolder();
const SUPPORT = ['clocks.tsc', 'attitude.tf'].map(fixture);
const cases = answers('ck-types');

function expectRows({ frames, rows, tolerance }: (typeof cases)[number], paths: string[]): void {
  const kernels = load(paths);
  expect(rows).not.toHaveLength(0);
  for (const [et, ...row] of rows) {
    const { rotation, rate } = kernels.transform(...frames, et);
    expectClose(`rotation at ${et}`, rotation, row.slice(0, 9), tolerance);
    if (row.length > 9) expectClose(`rate at ${et}`, rate, row.slice(9), 1e-20, 1e-8);
  }
}

describe.each(cases)('$name', (answer) => {
  const paths = answer.load.map(fixture);
  const [, frame] = answer.frames;

  test("has CSPICE's rotations in both byte orders", () => {
    expectRows(answer, paths);
    expectRows(answer, [...SUPPORT, scratch.write('big.bc', bigEndian(fixtureBytes(answer.load.at(-1)!)))]);
  });

  test("has CSPICE's gaps and coverage, and answers at every bound of it", () => {
    const kernels = load(paths);
    for (const et of answer.gaps)
      expect(errorFrom(() => kernels.transform('J2000', frame, et)).code).toBe('no-orientation');
    const coverage = kernels.frameCoverage(frame);
    expectClose('coverage', coverage.flat(), answer.coverage.flat(), 1e-5);
    for (const et of coverage.flat()) kernels.transform('J2000', frame, et);
  });
});

test.each(['CK_3_3', 'CK_4_2', 'CK_5_10', 'CK_6_3'])(
  '%s stores no rates, so its rate is the slope of its rotation',
  (frame) => {
    const kernels = load([...SUPPORT, fixture(`ck-${frame[3]}.bc`)]);
    const [[start]] = kernels.frameCoverage(frame);
    const [before, now, after] = [-1, 0, 1].map((step) => kernels.transform('J2000', frame, start + 1000 + step));
    const slope = after.rotation.map((value, i) => (value - before.rotation[i]) / 2);
    expectClose('rate', now.rate, slope, 0, 1e-6);
    expectClose('rate at the first sample', kernels.transform('J2000', frame, start).rate, slope, 0, 0.2);
  },
);

test("CSPICE's date of a bound has an answer, though it converts to ticks just outside", () => {
  for (const { load: files, frames, coverage } of cases.filter(({ name }) => !name.endsWith('-61'))) {
    const kernels = load(files.map(fixture));
    const inside = kernels.frameCoverage(frames[1]).flat();
    coverage.flat().forEach((et, i) => {
      expectClose(
        `at ${et}`,
        kernels.transform(...frames, et).rotation,
        kernels.transform(...frames, inside[i]).rotation,
        1e-9,
      );
    });
  }
});

test('epochs asked for in any order give the same rotations', () => {
  const paths = [...SUPPORT, fixture('ck-layers.bc')];
  const epochs = Array.from({ length: 200 }, (_, i) => START + ((i * 0.618034) % 1) * 2 * DAY);
  const kernels = load(paths);
  const inOrder = new Map(epochs.toSorted((a, b) => a - b).map((et) => [et, kernels.transform('J2000', 'LAYERS', et)]));
  for (const et of epochs) expect(kernels.transform('J2000', 'LAYERS', et)).toEqual(inOrder.get(et));
});

test('a damaged segment rejects, and lets no earlier one answer in its place', () => {
  const { begin } = inspectKernel(fixture('ck-layers.bc')).segments[1];
  const damaged = fixtureBytes('ck-layers.bc').fill(0, wordOffset(begin), wordOffset(begin + 4));
  const kernels = load([...SUPPORT, scratch.write('zero.bc', damaged)]);
  expect(errorFrom(() => kernels.transform('J2000', 'LAYERS', START + DAY / 2 + 1)).code).toBe('corrupt');
});

describe('frameCoverage', () => {
  test("gives a binary PCK frame's own data", () => {
    expect(load([fixture('spin.bpc')]).frameCoverage('ITRF93')).toEqual([[START, START + 8 * DAY]]);
  });

  test('never gives ticks', () => {
    const refusal = errorFrom(() => load([fixture('attitude.tf'), fixture('ck-3.bc')]).frameCoverage('CK_3_0'));
    expect(refusal).toMatchObject({ code: 'no-clock', details: { clock: -61 } });
  });

  test('is empty with no CK, and rejects a frame that has no segments by its nature', () => {
    expect(load(SUPPORT).frameCoverage('CK_3_0')).toEqual([]);
    expect(errorFrom(() => load([]).frameCoverage('J2000')).code).toBe('bad-argument');
  });
});
