import { describe, expect, it } from 'vitest';
import { type ByteSource, memorySource } from '../../../src/core/containers/byte-source';
import { openDaf } from '../../../src/core/containers/daf/daf';
import { type Segment, wordCount } from '../../../src/core/containers/daf/summaries';
import { runToEnd } from '../../../src/core/base/job';
import { locateWord, wordsOfRecord, wordsOfRow } from '../../../src/core/segments/storage/layout';
import { evaluateSegment, openSegment } from '../../../src/core/segments/open';
import { DAY, fixtureBytes, SPK_TYPES, START, typeFixtureName, wordOffset } from '../../support/kernels';
import { handmade, type HandmadeSegment, lines } from '../tools/health/handmade';

const segmentsOf = (name: string): Segment[] => runToEnd(openDaf(memorySource(name, fixtureBytes(name)))).segments;
const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

describe.each([
  ...SPK_TYPES.map((type) => ['SPK', type, typeFixtureName(type)] as const),
  ...[2, 3, 20].map((type) => ['PCK', type, 'spin.bpc'] as const),
  ...[1, 2, 3, 4, 5, 6].map((type) => ['CK', type, `ck-${type}.bc`] as const),
])('%s type %i', (_kind, type, name) => {
  it('names every word exactly once', () => {
    const segments = segmentsOf(name).filter((segment) => segment.type === type);
    expect(segments).not.toHaveLength(0);
    for (const segment of segments) {
      const reader = openSegment(segment);
      const regions = reader.regions();
      const offsets = range(wordCount(segment));
      const words = regions.flatMap((region) => range(region.rows ?? 1).flatMap((row) => wordsOfRow(region, row)));
      expect(words.map(({ offset }) => offset).sort((a, b) => a - b)).toEqual(offsets);

      const located = offsets.map((offset) => locateWord(regions, offset)!);
      expect(located.map(({ offset }) => offset)).toEqual(offsets);
      expect(new Set(located.map(({ fullName }) => fullName)).size).toBe(offsets.length);
      expect([locateWord(regions, -1), locateWord(regions, offsets.length)]).toEqual([undefined, undefined]);

      const byRecord = range(reader.recordCount).flatMap((record) =>
        wordsOfRecord(regions, record).map(({ offset }) => [offset, record]),
      );
      const inRecords = located.filter(({ record }) => record !== undefined);
      expect(byRecord.sort(([a], [b]) => a - b)).toEqual(inRecords.map(({ offset, record }) => [offset, record]));
    }
  });
});

// The values are those that scripts/oracle gives to CSPICE's writers.
it.each([
  ['type-01.bsp', 1, 'record 101, final epoch', START + 2 * DAY],
  ['type-02.bsp', 2, 'record 3, midpoint', START + (2.5 * DAY) / 16],
  ['type-02.bsp', 2, 'control values, record size (RSIZE)', 2 + 3 * 14],
  ['type-03.bsp', 1, 'record 24, radius', 3600],
  ['type-05.bsp', 2, 'control values, GM of the centre', 398600.435507],
  ['type-08.bsp', 1, 'control values, step', Math.ceil((2 * DAY) / 59)],
  ['type-09.bsp', 3, 'control values, window size − 1', 8],
  ['type-10.bsp', 2, 'record 3, eccentricity', 0.7],
  ['type-10.bsp', 2, 'record 2, argument of perigee', 1.3],
  ['type-10.bsp', 0, 'constants, equatorial radius (ER)', 6378.135],
  ['type-12.bsp', 2, 'control values, first epoch', START],
  ['type-13.bsp', 3, 'record 205, epoch', START + 2 * DAY],
  ['type-14.bsp', 1, 'constants, coefficients in a series (degree + 1)', 5],
  ['type-14.bsp', 1, 'metadata, count of packets', 105],
  ['type-15.bsp', 4, 'record 1, eccentricity', 1.4],
  ['type-15.bsp', 2, 'record 1, J2 flag', 2],
  ['type-17.bsp', 0, 'record 1, rate of the node', -1e-7],
  ['type-18.bsp', 2, 'control values, subtype', 1],
  ['type-19.bsp', 2, 'mini-segment 3, control values, subtype', 2],
  ['type-19.bsp', 2, 'interval bounds, bound 8', START + 2 * DAY],
  ['type-20.bsp', 2, 'control values, unit of the values (DSCALE)', 149597870.7],
  ['type-21.bsp', 2, 'control values, difference table size (M)', 25],
  ['ck-1.bc', 0, 'record 1, time', 256 * DAY],
  ['ck-2.bc', 1, 'record 105, clock rate', 1 / 256],
  ['ck-3.bc', 1, 'control values, interval count', 106],
  ['ck-4.bc', 1, 'record 1, start time', 256 * DAY],
  ['ck-5.bc', 9, 'control values, window size', 12],
  ['ck-6.bc', 1, 'mini-segment 3, control values, subtype', 2],
  ['spin.bpc', 0, 'control values, interval length (INTLEN)', DAY / 4],
  ['spin.bpc', 1, 'record 1, start epoch', START],
  ['spin.bpc', 2, 'control values, unit of the values (DSCALE)', 0.5],
])('in %s, segment index %i, the word named "%s" holds %d', (name, index, fullName, value) => {
  const segment = segmentsOf(name)[index];
  const regions = openSegment(segment).regions();
  const offset = range(wordCount(segment)).findIndex((each) => locateWord(regions, each)?.fullName === fullName);
  expect(offset).toBeGreaterThanOrEqual(0);
  expect(fixtureBytes(name).readDoubleLE(wordOffset(segment.begin + offset))).toBe(value);
});

describe('a lookup in a long segment', () => {
  const COUNT = 100_000;
  const epochs = range(COUNT).map((i) => START + i * DAY);
  const directory = (withLast: boolean): number[] =>
    epochs.filter((_, i) => i % 100 === 99 && (withLast || i < COUNT - 1));
  // In each, x grows by 1 km a day.
  const states = range(COUNT).flatMap((i) => [i, 0, 0, 1 / DAY, 0, 0]);
  const packets = [...states, ...epochs, ...directory(false), 1, 4, COUNT];
  const generic = (references: number[]): number[] => {
    const records = range(COUNT).flatMap((i) => [epochs[i] + DAY / 2, DAY / 2, i + 0.5, 0.5, ...Array(10).fill(0)]);
    const base = 1 + records.length;
    const meta = [0, 1, base + COUNT, 0, 3, base, COUNT, 0, 0, 0, 1, COUNT, 0, 0, 14, 0, 17];
    return [2, ...records, ...references, ...meta];
  };
  const differenceLines = (): number[] => {
    const records = range(COUNT).flatMap((i) => [epochs[i], 1, i, 1 / DAY, 0, 0, 0, 0, 0, 0, 0, 2, 1, 1, 1]);
    return [...records, ...epochs, ...directory(true), 1, COUNT];
  };

  function lookUp(segment: HandmadeSegment, et: number): { x: number; bytesRead: number } {
    const inner = memorySource('long.bsp', handmade('SPK', [{ ...segment, stop: epochs[COUNT - 1] }]));
    let bytesRead = 0;
    const source: ByteSource = {
      ...inner,
      read(offset, length) {
        bytesRead += length;
        return inner.read(offset, length);
      },
    };
    const [opened] = runToEnd(openDaf(source)).segments;
    const out = new Float64Array(6);
    evaluateSegment(opened, openSegment(opened), et, out);
    return { x: out[0], bytesRead };
  }

  it.each([
    [2, () => lines(range(COUNT).map((i) => [i + 0.5, 1 / DAY])).words],
    [8, () => [...states, START, DAY, 3, COUNT]],
    [13, () => [...states, ...epochs, ...directory(false), 3, COUNT]],
    [14, () => generic(epochs)],
    [18, () => packets],
    [19, () => [...packets, START, epochs[COUNT - 1], 1, packets.length + 1, 1, 1]],
    [21, differenceLines],
  ])('of type %i reads a few pages of its megabytes', (type, words) => {
    const { x, bytesRead } = lookUp({ type, words: words() }, START + 71_234.25 * DAY);
    expect(x).toBeCloseTo(71_234.25, 6);
    expect(bytesRead).toBeLessThan(256 * 1024);
  });

  it('does not walk a run of equal epochs', () => {
    const references = epochs.map((epoch, i) => (i <= 90_000 ? epochs[90_000] : epoch));
    const { x, bytesRead } = lookUp({ type: 14, words: generic(references) }, epochs[90_000]);
    expect(x).toBeCloseTo(90_000, 6);
    expect(bytesRead).toBeLessThan(384 * 1024);
  });
});
