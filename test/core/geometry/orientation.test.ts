import { expect, test } from 'vitest';
import { type OrientationSamples, sampleOrientation } from '../../../src/core/geometry/sampling/orientation';
import { runToEnd } from '../../../src/core/base/job';
import { DAY, fixture, fixtureBytes, patched, scratchFolder, START, summaryOffsets } from '../../support/kernels';
import { errorFrom } from '../../support/expectations';
import { day, DECADE, load } from './cruise';

const scratch = scratchFolder();
const text = load(fixture('constants.tpc'));
const valuesOf = ({ series }: OrientationSamples, label: string): Float64Array =>
  series.find((each) => each.label === label)!.values;

test("a text PCK's prime meridian follows its formula for three turns, and breaks at each wrap", () => {
  const samples = runToEnd(sampleOrientation(text, 'IAU_EARTH', undefined, START));
  const half = (1.5 * 360 * DAY) / 360.9856235;
  expect(samples.span).toEqual([expect.closeTo(START - half, 0), expect.closeTo(START + half, 0)]);
  const meridian = valuesOf(samples, 'Prime meridian');
  expect(meridian.filter(Number.isNaN)).toHaveLength(3);
  meridian.forEach((degrees, i) => {
    if (Number.isNaN(degrees)) expect(meridian[i - 1] - meridian[i + 1]).toBeGreaterThan(350);
    else expect(degrees).toBeCloseTo((190.147 + (360.9856235 * samples.ets[i]) / DAY) % 360, 6);
  });
  expect(valuesOf(samples, 'Pole Dec').some(Number.isNaN)).toBe(false);
  expect(samples.series).toHaveLength(6);
});

test("a station's zenith circles the pole at its latitude, and no angle is drawn across its wrap", () => {
  const set = load(fixture('constants.tpc'), fixture('frames.tf'));
  const samples = runToEnd(sampleOrientation(set, 'SITE_TOPO', undefined, 0));
  for (const degrees of valuesOf(samples, 'Pole Dec')) expect(degrees).toBeCloseTo(90 - 54.574099, 3);
  for (const label of ['Pole RA', 'Euler angle φ']) {
    const values = valuesOf(samples, label);
    expect(values.filter(Number.isNaN)).toHaveLength(3);
    expect(values.some((degrees, i) => Math.abs(degrees - values[i - 1]) > 10)).toBe(false);
  }
});

test('a spin too fast to draw is left out, with a note', () => {
  const { series, note, ets } = runToEnd(sampleOrientation(text, 'EARTH', DECADE));
  expect(series.map(({ label }) => label)).toEqual(['Pole RA', 'Pole Dec', 'Euler angle φ', 'Euler angle δ']);
  expect(note).toMatch(/about 3,660 times/);
  expect(ets.length).toBeLessThan(20_000);
  expect(runToEnd(sampleOrientation(text, 'EARTH', [-1e30, 1e30])).ets.length).toBeLessThan(20_000);
});

test('a binary PCK has its coverage, and boundaries where priority changes', () => {
  const samples = runToEnd(sampleOrientation(load(fixture('spin.bpc')), 'ITRF93', [day(0), day(8)]));
  expect(samples).toMatchObject({ coverage: [[day(0), day(8)]], boundaries: [day(2), day(3), day(4)] });
  expect(valuesOf(samples, 'Pole Dec').every(Number.isFinite)).toBe(true);
});

test('a gap is a row of NaN', () => {
  const bytes = fixtureBytes('spin.bpc');
  const set = load(scratch.write('gap.bpc', patched(bytes, summaryOffsets(bytes)[4], 'double', day(5))));
  const samples = runToEnd(sampleOrientation(set, 3000, [day(0), day(10)]));
  const declination = valuesOf(samples, 'Pole Dec');
  expect([...samples.ets].filter((_, i) => Number.isNaN(declination[i]))).toEqual([day(4.5), day(9)]);
});

test('the default span lies on binary data, where a model serves elsewhere', () => {
  const set = load(fixture('constants.tpc'), fixture('spin.bpc'));
  expect(runToEnd(sampleOrientation(set, 'IAU_MARS')).span).toEqual([day(0), day(1)]);
  expect(runToEnd(sampleOrientation(set, 'IAU_MARS', [day(-1), day(2)])).boundaries).toEqual([day(0), day(1)]);
});

test('a frame with no data is rejected', () => {
  expect(errorFrom(() => runToEnd(sampleOrientation(text, 'ITRF93'))).code).toBe('no-orientation');
});
