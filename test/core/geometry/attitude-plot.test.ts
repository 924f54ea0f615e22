import { expect, test } from 'vitest';
import { runToEnd } from '../../../src/core/base/job';
import { sampleOrientation } from '../../../src/core/geometry/sampling/orientation';
import { KernelSet } from '../../../src/core/set/kernel-set';
import { DISK } from '../../../src/platform/node/disk';
import { answers } from '../../support/answers';
import { expectClose } from '../../support/expectations';
import { DAY, fixture, START } from '../../support/kernels';

const expected = answers('ck-types').find(({ frames }) => frames[1] === 'CK_3_1')!;
const set = runToEnd(KernelSet.load(expected.load.map(fixture), DISK));
const plot = (form: 'angles' | 'quaternion' | 'matrix') =>
  runToEnd(sampleOrientation(set, 'CK_3_1', [START, START + 2 * DAY], undefined, { form }));

test("a plot has CSPICE's gaps, and no line crosses one", () => {
  const { coverage, gaps, ets, series } = plot('angles');
  expect(coverage).toEqual(expected.coverage);
  expect(gaps).toHaveLength(expected.coverage.length - 1);
  for (const [start, stop] of gaps) {
    const inside = [...ets.keys()].filter((row) => ets[row] > start && ets[row] < stop);
    expect(inside.flatMap((row) => series.map(({ values }) => values[row]))).toEqual(series.map(() => NaN));
  }
});

test("the matrix is CSPICE's at each bound of the data", () => {
  const { ets, series } = plot('matrix');
  const rows = expected.rows.filter(([et]) => expected.coverage.flat().includes(et));
  expect(rows.length).toBeGreaterThan(4);
  for (const [et, ...row] of rows) {
    expectClose(
      `at ${et}`,
      series.map(({ values }) => values[ets.indexOf(et)]),
      row.slice(0, 9),
      1e-12,
    );
  }
});

test('every record is sampled, so that no slew falls between two samples', () => {
  const { segments } = set.pointing.of(-62302);
  const reader = set.readers.of(segments[0]);
  const { ets } = runToEnd(sampleOrientation(set, 'CK_3_2', [START, START + 2 * DAY]));
  for (let record = 0; record < reader.recordCount; record++) {
    const et = set.clocks.of(-62).etAt(reader.recordSpan(record)[0]);
    expect(Math.min(...ets.map((each) => Math.abs(each - et)))).toBeLessThan(1e-5);
  }
});

test('a quaternion breaks where its sign changes', () => {
  const earth = runToEnd(KernelSet.load([fixture('constants.tpc')], DISK));
  const { series } = runToEnd(sampleOrientation(earth, 'IAU_EARTH', [0, 3 * DAY], undefined, { form: 'quaternion' }));
  const { values } = series[3];
  expect(values.filter(Number.isNaN)).toHaveLength(3);
  expect(values.filter((value, i) => Math.abs(value - values[i - 1]) > 0.1)).toHaveLength(0);
});
