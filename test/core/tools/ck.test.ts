import { describe, expect, test } from 'vitest';
import { runToEnd } from '../../../src/core/base/job';
import { KernelSet } from '../../../src/core/set/kernel-set';
import { differenceSeries } from '../../../src/core/tools/compare/series';
import { fullFindings, quickFindings } from '../../../src/core/tools/health/check';
import { checkKernel, compareKernels, inspectKernel } from '../../../src/library';
import { DISK } from '../../../src/platform/node/disk';
import { dafAt } from '../../support/cuts';
import {
  DAY,
  fixture,
  fixtureBytes,
  patched,
  scratchFolder,
  START,
  summaryOffsets,
  wordOffset,
} from '../../support/kernels';
import { answers } from '../../support/answers';

const scratch = scratchFolder();
const SUPPORT = ['clocks.tsc', 'attitude.tf'].map(fixture);
const FILES = [1, 2, 3, 4, 5, 6].map((type) => `ck-${type}.bc`);
const setOf = (...paths: string[]) => runToEnd(KernelSet.load(paths, DISK));

/** A copy in which one word of a segment is changed. */
function withWord(name: string, segment: number, offset: number, change: (word: number) => number): string {
  const { begin, end } = inspectKernel(fixture(name)).segments[segment];
  const at = wordOffset(offset < 0 ? end + 1 + offset : begin + offset);
  const bytes = fixtureBytes(name);
  return scratch.write('changed.bc', patched(bytes, at, 'double', change(bytes.readDoubleLE(at))));
}

describe('health', () => {
  test.each(FILES)('%s has no error, and without its clock no date', (name) => {
    const findings = checkKernel(fixture(name));
    expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(findings.filter(({ et, message }) => et !== undefined || message.includes('TDB'))).toEqual([]);
    expect(findings.map(({ code }) => code)).toContain('gap');
  });

  test.each([quickFindings, fullFindings])('a gap inside a segment is dated by the clock', (check) => {
    const set = setOf(fixture('archive/ck/kite_sc_measured.bc'), fixture('archive/sclk/kite.tsc'));
    const gap = runToEnd(check(set.members[0], set)).find(({ message }) => message.includes('inside segment 1'));
    expect(gap).toMatchObject({ code: 'gap', severity: 'warning' });
    const [{ intervals }] = answers('archive-attitude');
    expect(gap!.et).toBeCloseTo(intervals[0][1], 5);
  });

  test.each([
    ['a word that is not finite', 'ck-3.bc', 1, 7 * 50 + 6, NaN, 'record 51, ωz'],
    ['times out of order', 'ck-3.bc', 1, 7 * 211 + 50, 0, 'does not come after'],
    ['an interval that starts at no sample', 'ck-3.bc', 2, -3, 1e9, 'where it has no sample'],
    ['a wrong directory', 'ck-1.bc', 1, -2, 5, 'directory entry 1'],
    ['a stop before its start', 'ck-2.bc', 1, 9 * 105 + 3, 5, 'record 4 stops'],
    ['counts that do not add up', 'ck-4.bc', 0, 4, 1, 'do not add up'],
    ['an unknown subtype', 'ck-5.bc', 0, -4, 4, 'subtype is 4'],
    ['an odd window', 'ck-5.bc', 0, -3, 3, 'must be even'],
    ['a pointer out of range', 'ck-6.bc', 1, -5, 1e6, 'pointer'],
  ])('finds %s', (_, name, segment, offset, value, words) => {
    const errors = checkKernel(withWord(name, segment, offset, () => value)).filter(
      ({ severity }) => severity === 'error',
    );
    expect(errors).toContainEqual(expect.objectContaining({ segment, message: expect.stringContaining(words) }));
  });

  test('finds a jump between two Chebyshev records', () => {
    const jumps = checkKernel(withWord('ck-4.bc', 1, 5, (q0) => q0 + 0.5)).filter(
      ({ code, segment }) => code === 'discontinuity' && segment === 1,
    );
    expect(jumps).toContainEqual(expect.objectContaining({ severity: 'warning' }));
  });
});

describe('compare', () => {
  test.each(FILES)('%s equals itself, with or without its clock', (name) => {
    for (const kernels of [[], SUPPORT]) {
      const { same, differences } = compareKernels(fixture(name), fixture(name), kernels);
      expect([same, differences.length]).toEqual([true, inspectKernel(fixture(name)).segments.length]);
      expect(differences[0].inTicks).toBe(kernels.length === 0 || undefined);
    }
  });

  // A record whose clock rate is doubled turns twice as far, so the angle grows evenly to |ω| times the duration.
  const doubled = () => withWord('ck-2.bc', 0, 7, (rate) => 2 * rate);
  const speed = Math.hypot(
    ...[4, 5, 6].map((i) =>
      fixtureBytes('ck-2.bc').readDoubleLE(wordOffset(inspectKernel(fixture('ck-2.bc')).segments[0].begin + i)),
    ),
  );

  test('gives the angle between two attitudes, and when it is largest', () => {
    const [{ label, position, velocity, unit }] = compareKernels(fixture('ck-2.bc'), doubled(), SUPPORT).differences;
    expect([label, unit]).toEqual(['CK_2_0 (-61200)', 'rad']);
    expect(position.max).toBeCloseTo(speed * 2 * DAY, 8);
    expect(position.rms).toBeCloseTo((speed * 2 * DAY) / Math.sqrt(3), 6);
    expect(position.et).toBeCloseTo(START + 2 * DAY, 3);
    expect(velocity.max).toBeLessThan(1e-18);
  });

  test('plots it by epoch, and never by ticks', () => {
    const plot = (...kernels: string[]) =>
      runToEnd(
        differenceSeries(
          dafAt(fixture('ck-2.bc')),
          dafAt(doubled()),
          -61200,
          [START, START + DAY],
          setOf(...kernels).members,
        ),
      );
    const { ets, series } = plot(...SUPPORT);
    expect(ets.at(-1)).toBeCloseTo(START + DAY, 3);
    ets.forEach((et, i) => expect(series[0].values[i]).toBeCloseTo(speed * (et - START), 8));
    expect(() => plot()).toThrow(expect.objectContaining({ code: 'no-clock' }));
  });

  test('takes a change of base frame into the angle', () => {
    const bytes = fixtureBytes('ck-2.bc');
    const ecliptic = scratch.write('ecliptic.bc', patched(bytes, summaryOffsets(bytes)[0] + 20, 'int', 17));
    const { changes, differences } = compareKernels(fixture('ck-2.bc'), ecliptic);
    expect(changes).toMatchObject([{ kind: 'frame' }]);
    const obliquity = ((84381.448 / 3600) * Math.PI) / 180;
    expect(differences[0].position.max).toBeCloseTo(obliquity, 10);
  });
});
