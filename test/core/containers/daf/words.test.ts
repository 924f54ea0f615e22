import { describe, expect, it } from 'vitest';
import { latin1, memorySource } from '../../../../src/core/containers/byte-source';
import type { ByteOrder } from '../../../../src/core/containers/daf/byte-order';
import { PageCache, Words } from '../../../../src/core/containers/daf/words';

const COUNT = 20_000;

/** A file in which each word is its own address. */
function countingFile(cache: PageCache, order: ByteOrder = 'little') {
  const view = new DataView(new ArrayBuffer(8 * COUNT));
  for (let i = 0; i < COUNT; i++) view.setFloat64(8 * i, i + 1, order === 'little');
  const source = memorySource('counting.bsp', new Uint8Array(view.buffer));
  const counts = { reads: 0 };
  const read = (offset: number, length: number) => (counts.reads++, source.read(offset, length));
  return { words: new Words({ ...source, read }, order, cache), counts };
}

describe('the page cache', () => {
  it.each(['little', 'big'] as const)('gives every word of a %s-endian file that is larger than itself', (order) => {
    const { words } = countingFile(new PageCache(1), order);
    const all = new Float64Array(COUNT);
    words.copy(1, COUNT, all);
    expect(all.every((word, i) => word === i + 1)).toBe(true);
    expect([COUNT, 1, 7777].map((address) => words.at(address))).toEqual([COUNT, 1, 7777]);
  });

  it('bounds all files together, including the page that each read last', () => {
    const cache = new PageCache(2);
    const files = [0, 1, 2].map(() => countingFile(cache));
    for (const index of [0, 1, 2, 2, 1, 0]) files[index].words.at(1);
    expect(files.map(({ counts }) => counts.reads)).toEqual([2, 1, 1]);
  });
});

it.each([
  ['ASCII', [0x41, 0, 0x7f], 'A\0\x7f'],
  ['UTF-8', [0xc3, 0xa9], '\xc3\xa9'],
  ['a byte-order mark', [0xef, 0xbb, 0xbf, 0x41], '\xef\xbb\xbfA'],
  ['a lone high byte', [0x41, 0x80], 'A\x80'],
])('reads %s as one character for each byte', (_, bytes, text) => {
  expect(latin1(Uint8Array.from(bytes))).toBe(text);
});
