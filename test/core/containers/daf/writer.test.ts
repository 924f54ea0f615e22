import { describe, expect, test } from 'vitest';
import { readComments } from '../../../../src/core/containers/daf/comments';
import {
  type DafOutline,
  layOutDaf,
  summaryAndNameRecords,
  writeDaf,
} from '../../../../src/core/containers/daf/writer';
import { runToEnd } from '../../../../src/core/base/job';
import { dafOf } from '../../../support/cuts';
import { summaryOffsets, summaryRecordOffsets, wordOffset } from '../../../support/kernels';
import { madeKernel } from '../../../support/made-kernels';

const SEGMENT = { name: 'arc', start: 0, stop: 1, body: -1, center: 399, frame: 1, type: 2, hasRates: 0, words: 9 };
const OUTLINE: DafOutline = { kind: 'SPK', internalName: 'made', comments: new Uint8Array(0), segments: [SEGMENT] };
const layOut = (changes: Partial<DafOutline>) => runToEnd(layOutDaf({ ...OUTLINE, ...changes }));

test.each([
  [0, [0]],
  [24, [24]],
  [25, [25, 0]],
  [26, [25, 1]],
  [61, [25, 25, 11]],
])('%i segments fill summary records with %j', (count, counts) => {
  const bytes = madeKernel(Array.from({ length: count }, (_, i) => ({ body: -i, start: i, stop: 99, series: [[i]] })));
  expect(bytes.length % 1024).toBe(0);
  expect(summaryRecordOffsets(bytes).map((offset) => bytes.readDoubleLE(offset + 16))).toEqual(counts);
  summaryOffsets(bytes).forEach((offset, i) => {
    expect(bytes.readDoubleLE(offset)).toBe(i);
    expect(bytes.readDoubleLE(wordOffset(bytes.readInt32LE(offset + 32) + 2))).toBe(i);
  });
  const { header, problems, segments } = dafOf(bytes);
  expect(problems).toEqual([]);
  expect(header).toMatchObject({
    idWord: 'DAF/SPK',
    internalName: 'made',
    formatWord: 'LTL-IEEE',
    ftpString: 'intact',
  });
  const afterNames = (header.lastSummaryRecord + 1) * 128;
  expect(header.firstFreeAddress).toBe(Math.max(afterNames, segments.at(-1)?.end ?? 0) + 1);
});

test.each([999, 1000, 1001, 2000])('comments of %i bytes keep their end mark', (length) => {
  const text = 'c'.repeat(length - 1);
  const bytes = madeKernel([], `${text}\0`);
  expect(bytes[1024 * (1 + Math.floor(length / 1000)) + (length % 1000)]).toBe(4);
  expect(runToEnd(readComments(dafOf(bytes)))).toBe(text);
});

describe('rejects', () => {
  test.each([
    [0, 5],
    [-3, 5],
    [400, 399],
    [400.5, 500],
    [400, 2 ** 31],
  ])('addresses from %d to %d', (begin, end) => {
    expect(() => summaryAndNameRecords('SPK', [{ ...SEGMENT, begin, end }], 0, 0)).toThrow(`${begin} to ${end}`);
  });

  test.each([
    [{ name: 'bell\x07' }, 'printable ASCII'],
    [{ name: 'café' }, 'printable ASCII'],
    [{ name: 'x'.repeat(41) }, 'Shorten it to 40'],
    [{ words: 0 }, '385 to 384'],
    [{ start: 2 }, 'from 2 to 1'],
    [{ stop: NaN }, 'from 0 to NaN'],
    [{ words: 2 ** 31 }, '16 GB'],
  ])('a segment with %j', (change, message) => {
    expect(() => layOut({ segments: [{ ...SEGMENT, ...change }] })).toThrow(message);
  });

  test('a long internal name, and comments with an end mark inside', () => {
    expect(() => layOut({ internalName: 'x'.repeat(61) })).toThrow('Shorten it to 60');
    expect(() => layOut({ comments: Uint8Array.of(65, 4, 66) })).toThrow('end mark');
  });

  test('data of another size than was planned', () => {
    function* fill(_: number, put: (words: Float64Array) => void) {
      yield void put(new Float64Array(8));
    }
    expect(() => runToEnd(writeDaf(layOut({}), fill, () => undefined))).toThrow('392, not at 393');
  });
});
