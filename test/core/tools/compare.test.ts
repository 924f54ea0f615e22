import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compareSides } from '../../../src/core/tools/compare/compare';
import { differenceSeries } from '../../../src/core/tools/compare/series';
import { KernelSet } from '../../../src/core/set/kernel-set';
import type { Member } from '../../../src/core/set/members';
import type { Interval } from '../../../src/core/base/intervals';
import { runToEnd } from '../../../src/core/base/job';
import { openSegment } from '../../../src/core/segments/open';
import { compareKernels, subsetKernel } from '../../../src/library';
import { DISK } from '../../../src/platform/node/disk';
import { dafOf, EVERY_TYPE, risesWithinOne, withProgress } from '../../support/cuts';
import {
  bigEndian,
  DAY,
  fixture,
  fixtureBytes,
  patched,
  SAMPLE,
  scratchFolder,
  START,
  summaryOffsets,
  wordOffset,
} from '../../support/kernels';
import { type Arc, madeKernel } from '../../support/made-kernels';

const scratch = scratchFolder();
const compare = (a: Buffer, b: Buffer, context?: readonly Member[]) =>
  runToEnd(compareSides(dafOf(a), dafOf(b), context));
const seriesOf = (a: Buffer, b: Buffer, body: number, span?: Interval) =>
  runToEnd(differenceSeries(dafOf(a), dafOf(b), body, span));
const arc = (changes: Partial<Arc>): Arc => ({ body: -1, start: 0, stop: 1000, series: [[7000]], ...changes });
const made = (...arcs: Partial<Arc>[]) => madeKernel(arcs.map(arc));
const nudged = (bytes: Buffer, address: number, by: number) =>
  patched(bytes, wordOffset(address), 'double', bytes.readDoubleLE(wordOffset(address)) + by);

/** A record of a type 2 segment, from its control values. */
function chebyshevRecord(bytes: Buffer, body: number, record: number) {
  const { begin, end } = dafOf(bytes).segments.find((segment) => segment.body === body)!;
  const [first, length, size] = [3, 2, 1].map((back) => bytes.readDoubleLE(wordOffset(end - back)));
  const start = first + record * length;
  return { coefficients: begin + record * size + 2, terms: (size - 2) / 3, start, stop: start + length };
}

const sample = readFileSync(SAMPLE);
const moonRecord = chebyshevRecord(sample, 301, 137);
const movedMoon = nudged(sample, moonRecord.coefficients, 1);

test('finds 1 km in one record of the Moon', () => {
  const result = compareKernels(SAMPLE, scratch.write('moved.bsp', movedMoon));
  expect(result).toMatchObject({ kind: 'SPK', same: false, commentsDiffer: false, changes: [], skipped: [] });
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  const [moon, ...others] = result.differences;
  expect(moon).toMatchObject({ body: 301, label: 'MOON (301)', center: 3, unit: 'km', rateUnit: 'km/s' });
  expect(moon.position.max).toBeCloseTo(1, 8);
  expect(moon.position.et).toBeGreaterThan(moonRecord.start);
  expect(moon.position.et).toBeLessThan(moonRecord.stop);
  expect(moon.position.rms).toBeCloseTo(Math.sqrt((4 * DAY) / (moon.span[1] - moon.span[0])), 9);
  expect(others.map(({ position }) => position.max)).toEqual(Array(14).fill(0));
});

test.each(
  [SAMPLE, ...[...EVERY_TYPE, 'planets.bsp', 'fixed.bsp'].map(fixture)].map((path) => [
    path.split(/[\\/]/).at(-1),
    path,
  ]),
)('%s is the same as its big-endian twin', (_, path) => {
  const bytes = readFileSync(path);
  const result = compare(bytes, bigEndian(bytes));
  expect(result).toMatchObject({ same: true, commentsDiffer: false, skipped: [] });
  expect(result.differences).toHaveLength(new Set(dafOf(bytes).segments.map(({ body }) => body)).size);
});

test.each(EVERY_TYPE)('finds one changed record in each segment of %s', (name) => {
  const bytes = fixtureBytes(name);
  for (const segment of dafOf(bytes).segments.filter(({ body }) => body !== 3000)) {
    const reader = openSegment(segment);
    const et = segment.start + 0.613 * (segment.stop - segment.start);
    const { first, count } = reader.recordsAt(et);
    const record = first + (count >> 1);
    const region = reader
      .regions()
      .findLast(
        ({ name, firstRecord = 0 }) => /^(records|states|packets|elements)$/.test(name) && firstRecord <= record,
      )!;
    const field = region.fields.findIndex(({ name }) => /^(x|vx coef|φ|RA coef|mean anom|semi)/.test(name));
    const word = region.fields.slice(0, field).reduce((sum, { count = 1 }) => sum + count, 0);
    const address = segment.begin + region.offset + (record - (region.firstRecord ?? 0)) * region.stride + word;

    const { differences, skipped } = compare(bytes, nudged(bytes, address, 0.01));
    expect(skipped).toEqual([]);
    expect(differences.filter(({ position }) => position.max > 0).map(({ body }) => body)).toEqual([segment.body]);
    const serving = reader.recordsAt(differences[0].position.et);
    expect(record - serving.first).toBeGreaterThanOrEqual(0);
    expect(record - serving.first).toBeLessThan(serving.count);
  }
});

test('compares a resonant orbit that is claimed for decades', () => {
  const elements = fixtureBytes('type-10.bsp');
  const bytes = patched(elements, summaryOffsets(elements)[3], 'double', 0);
  const cut = scratch.file('geostationary.bsp');
  subsetKernel(scratch.write('decades.bsp', bytes), cut, { start: 0, stop: START, bodies: [-4] });
  const [difference] = compareKernels(cut, cut).differences;
  expect(difference).toMatchObject({ span: [0, START], position: { max: 0 } });
});

test('a subset differs from its source only in coverage and comments', () => {
  const out = scratch.file('subset.bsp');
  subsetKernel(SAMPLE, out, { start: START, stop: START + 9 * DAY, bodies: [301] });
  const { changes, differences, commentsDiffer } = compareKernels(SAMPLE, out);
  expect(commentsDiffer).toBe(true);
  expect(changes.filter(({ kind }) => kind !== 'removed')).toMatchObject(
    [3, 301].map((body) => ({ kind: 'coverage', body })),
  );
  expect(differences).toMatchObject(
    [3, 301].map((body) => ({ body, span: [START, START + 9 * DAY], position: { max: 0 } })),
  );
});

describe('sizes', () => {
  test('the largest is refined between samples, and the RMS is the integral', () => {
    // (1 − x²)(1 + x) = (2·T₀ + T₁ − 2·T₂ − T₃)/4 peaks at x = 1/3, and its mean square is 64/105.
    const [{ position, velocity }] = compare(
      made({}),
      made({ series: [[7000], [0.5, 0.25, -0.5, -0.25]] }),
    ).differences;
    expect(position.max).toBeCloseTo(32 / 27, 12);
    expect(position.et).toBeCloseTo(2000 / 3, 3);
    expect(position.rms).toBeCloseTo(Math.sqrt(64 / 105), 9);
    expect(velocity.max).toBeCloseTo(4 / 500, 9);
    expect(velocity.et).toBeCloseTo(1000, 4);
  });

  test('many short records weigh no more than one long one', () => {
    const short = Array.from({ length: 200 }, (_, i) => ({ start: i / 20, stop: (i + 1) / 20, series: [[7003]] }));
    expect(compare(made({}), made({}, ...short)).differences[0].position.rms).toBeCloseTo(0.3, 12);
  });

  test('a segment of no duration counts', () => {
    const [{ position }] = compare(made({}), made({}, { start: 400, stop: 400, series: [[7002]] })).differences;
    expect(position).toEqual({ max: 2, rms: 0, et: 400 });
    const [touching] = compare(made({}), made({ start: 1000, stop: 2000, series: [[7002]] })).differences;
    expect(touching).toMatchObject({ samples: 1, span: [1000, 1000], position: { max: 2, rms: 2 } });
  });

  test('a PCK differs by an angle', () => {
    const bytes = fixtureBytes('spin.bpc');
    const { coefficients, terms, start, stop } = chebyshevRecord(bytes, 1400002, 5);
    const turned = nudged(bytes, coefficients + 2 * terms, 1e-6);
    const [difference] = compare(bytes, turned).differences;
    expect(difference).toMatchObject({ label: 'frame class 1400002', unit: 'rad', rateUnit: 'rad/s' });
    expect(difference).not.toHaveProperty('center');
    expect(difference.position.max).toBeCloseTo(1e-6, 12);
    expect(Math.abs(difference.position.et - (start + stop) / 2)).toBeLessThan((stop - start) / 2);
    const { series, unit } = seriesOf(bytes, turned, 1400002);
    expect([series.length, unit]).toEqual([1, 'rad']);
    expect(Math.max(...series[0].values)).toBeCloseTo(1e-6, 12);
  });

  test('a time ephemeris differs by seconds', () => {
    const [a, b] = [1e-3, 3e-3].map((value) => made({ body: 1000000001, center: 1000000000, series: [[value]] }));
    expect(compare(a, b).differences).toMatchObject([{ unit: 's', position: { max: 2e-3 } }]);
    expect(seriesOf(a, b, 1000000001)).toMatchObject({ unit: 's', series: [{ label: 'TT−TDB' }] });
  });

  test('100,000 segments are compared in many steps', () => {
    const arcs = Array.from({ length: 100_000 }, (_, i) => arc({ start: 10 * i, stop: 10 * i + 10 }));
    const [a, b] = [arcs, arcs.with(77_777, { ...arcs[77_777], series: [[7001]] })].map((each) =>
      dafOf(madeKernel(each)),
    );
    const { result, fractions } = withProgress(compareSides(a, b));
    expect(result.differences[0].position.max).toBe(1);
    expect(Math.floor(result.differences[0].position.et / 10)).toBe(77_777);
    expect(fractions.length).toBeGreaterThan(1000);
    expect(risesWithinOne(fractions)).toBe(true);
  });
});

describe('centres and frames', () => {
  const earth = { body: 399, center: 3, series: [[-4000]] };
  const [aboutEarth, aboutBarycenter] = [{}, { center: 3, series: [[3005]] }];

  test("B's chain reaches A's centre, or else A's reaches B's", () => {
    const result = compare(made(aboutEarth), made(aboutBarycenter, earth));
    expect(result.differences).toMatchObject([{ body: -1, center: 399, position: { max: 5 } }]);
    expect(result.changes).toMatchObject([
      { kind: 'center', message: 'The centre was EARTH (399), and is EARTH BARYCENTER (3).' },
      { kind: 'added', body: 399 },
    ]);
    expect(compare(made(aboutEarth, earth), made(aboutBarycenter)).differences).toMatchObject([
      { center: 3, position: { max: 5 } },
    ]);
  });

  test('time in which nothing joins the centres is listed', () => {
    const { differences, skipped } = compare(made(aboutEarth), made(aboutBarycenter, { ...earth, stop: 600 }));
    expect(differences[0].span).toEqual([0, 600]);
    expect(skipped).toMatchObject([
      { body: -1, reason: expect.stringMatching(/12:10:00.*12:16:40.*neither side joins/) },
    ]);
  });

  test('another inertial frame is turned', () => {
    const obliquity = (84381.448 / 3600) * (Math.PI / 180);
    const ecliptic = { frame: 17, series: [[0], [7000 * Math.sin(obliquity)], [7000 * Math.cos(obliquity)]] };
    const { changes, differences } = compare(made({ series: [[0], [0], [7000]] }), made(ecliptic));
    expect(changes).toMatchObject([{ kind: 'frame', message: 'The frame was J2000, and is ECLIPJ2000.' }]);
    expect(differences[0].position.max).toBeLessThan(1e-10);
  });

  test('a body-fixed frame needs the context', () => {
    const [a, b] = [made({ series: [[0]] }), made({ frame: 10013 })];
    expect(compare(a, b)).toMatchObject({
      differences: [],
      skipped: [{ reason: expect.stringContaining('IAU_EARTH') }],
    });
    const context = runToEnd(KernelSet.load([fixture('constants.tpc'), fixture('planets.bsp')], DISK));
    const { differences, skipped } = compare(a, b, context.members);
    context.close();
    expect(skipped).toEqual([]);
    expect(differences).toMatchObject([{ body: -1, position: { max: expect.closeTo(7000, 9) } }]);
  });
});

describe('structure', () => {
  test('a changed type, a moved gap and a moved change of centre', () => {
    expect(compare(fixtureBytes('type-02.bsp'), fixtureBytes('type-03.bsp')).changes).toContainEqual(
      expect.objectContaining({
        kind: 'type',
        message: 'The type was 2 (Chebyshev position), and is 3 (Chebyshev state).',
      }),
    );
    const [a, b] = [300, 360].map((et) => made({ stop: et }, { start: 500 }));
    expect(compare(a, b).changes).toMatchObject([
      { kind: 'coverage', message: expect.stringMatching(/12:05:00.*12:06:00/) },
    ]);
    const [early, late] = [300, 360].map((et) => made({}, { start: et, center: 301 }));
    expect(compare(early, late).changes).toMatchObject([
      { kind: 'center', message: expect.stringContaining('12:05:00') },
    ]);
  });

  test('comments alone leave two files the same', () => {
    const [a, b] = ['one\0', 'two\0'].map((comments) => madeKernel([arc({})], comments));
    expect(compare(a, b)).toMatchObject({ same: true, commentsDiffer: true });
  });
});

describe('what cannot be compared', () => {
  const sound = fixtureBytes('sound.bsp');
  const [summary] = summaryOffsets(sound);
  const damaged = nudged(sound, chebyshevRecord(sound, -1, 12).coefficients, NaN);
  const epoch = dafOf(sound).segments[1].begin + 6 * 60 + 20;

  test.each([
    ['a record', damaged, /2026-01-02T00:00:00.000 TDB to 2026-01-02T02:00:00.000 TDB\. In .: .*not finite/],
    ['an epoch', nudged(sound, epoch, NaN), /epoch 2\d/],
    ['an unknown type', patched(sound, summary + 28, 'int', 99), /type 99/],
    ['bounds', patched(sound, summary, 'double', NaN), /from NaN/],
    ['missing data', sound.subarray(0, -2048), /cut short/],
  ])('damage on one side is listed: %s', (_, bytes, reason) => {
    for (const [letter, result] of [
      ['B', compare(sound, bytes)],
      ['A', compare(bytes, sound)],
    ] as const) {
      expect(result).toMatchObject({ same: false, skipped: [{ reason: expect.stringMatching(reason) }] });
      expect(result.skipped[0].reason).toContain(`In ${letter}: `);
      expect(result.differences.every(({ position }) => position.max === 0)).toBe(true);
    }
  });

  test('a damaged record is a gap in the plot', () => {
    const { ets, series } = seriesOf(sound, damaged, -1);
    expect([...ets].filter((_, i) => Number.isNaN(series[0].values[i]))).toEqual([
      expect.closeTo(START + DAY + 3600, 3),
    ]);
  });

  test('no time in common', () => {
    const [a, b] = [made({}), made({ start: 2000, stop: 3000 })];
    expect(compare(a, b).skipped).toMatchObject([{ reason: expect.stringContaining('no time in common') }]);
    expect(() => seriesOf(a, b, -1)).toThrow('no time in common');
    expect(() => seriesOf(a, a, -1, [2000, 3000])).toThrow('Choose a span within');
    expect(() => seriesOf(a, a, -1, [5, NaN])).toThrow('from 5 to NaN');
  });

  test('files of different kinds and a broken list of segments are rejected', () => {
    expect(() => compare(sound, fixtureBytes('spin.bpc'))).toThrow('SPK and PCK');
    expect(() => compare(sound, fixtureBytes('pointing.bc'))).toThrow('SPK and CK');
    expect(() => compare(sound, patched(sound, summary - 24, 'double', 900))).toThrow('broken list');
  });
});

describe('the series', () => {
  test("resolves B − A along A's track", () => {
    // A moves along z at x = 7000, so at the midpoint radial is x, along-track is z and cross-track is −y.
    const [a, b] = [made({ series: [[7000], [0], [0, 10]] }), made({ series: [[7001], [2], [3, 10]] })];
    const { ets, series, unit } = seriesOf(a, b, -1, [500, 500]);
    expect([[...ets], unit]).toEqual([[500], 'km']);
    expect(series.map(({ label, values }) => [label, values[0]])).toEqual([
      ['Radial', 1],
      ['Along-track', 3],
      ['Cross-track', -2],
    ]);
  });

  test.each([[[[0]]], [[[7000]]], [[[0], [0], [7000, 5]]]])('has directions for a body with no track: %j', (series) => {
    const moved = [0, 1, 2].map((axis) =>
      (series[axis] ?? [0]).map((value, i) => (i === 0 ? value + [2, 3, 6][axis] : value)),
    );
    const parts = seriesOf(made({ series }), made({ series: moved }), -1).series;
    expect(Math.hypot(...parts.map(({ values }) => values[0]))).toBeCloseTo(7, 9);
  });

  test('keeps a short peak and marks gaps, in few points', () => {
    const arcs = Array.from({ length: 20_000 }, (_, i) => arc({ start: 10 * i, stop: 10 * i + (i % 2 ? 10 : 9) }));
    const wavy = arcs.map((each, i) => ({
      ...each,
      series: [[i === 12_345 ? 6991 : 7000 + Math.sin(i)], [Math.cos(3 * i)]],
    }));
    const { ets, series } = seriesOf(madeKernel(arcs), madeKernel(wavy), -1);
    expect(ets.length).toBeLessThanOrEqual(4000);
    expect(ets.every((et, i) => i === 0 || et > ets[i - 1])).toBe(true);
    expect(Math.floor(ets[series[0].values.indexOf(-9)] / 10)).toBe(12_345);
    const gaps = [...ets].filter((_, i) => series.some(({ values }) => Number.isNaN(values[i])));
    expect(new Set(gaps.map((et) => (et % 20).toFixed(3)))).toEqual(new Set(['9.500']));
  });
});
