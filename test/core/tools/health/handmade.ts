// Kernels whose contents follow from mathematics, written without the product.
import { DAY, START } from '../../../support/kernels';

export interface HandmadeSegment {
  words: number[];
  body?: number;
  center?: number;
  frame?: number;
  type?: number;
  start?: number;
  stop?: number;
  name?: string;
}

/** Type 2 records of a day each, in which the first component is `value` at the midpoint and grows by `rate`. */
export function lines(records: [value: number, rate?: number][], start = START): HandmadeSegment {
  const words = records.flatMap(([value, rate = 0], i) => {
    return [start + (i + 0.5) * DAY, DAY / 2, value, (rate * DAY) / 2, 0, 0, 0, 0];
  });
  return { words: [...words, start, DAY, 8, records.length], start, stop: start + records.length * DAY };
}

/** A little-endian DAF: the file record, all summaries and names, then the data. Equal `words` are stored once. */
export function handmade(kind: 'SPK' | 'PCK', segments: HandmadeSegment[]): Buffer {
  const lists = Math.max(1, Math.ceil(segments.length / 25));
  const begins = new Map<number[], number>();
  let free = (1 + 2 * lists) * 128 + 1;
  for (const { words } of segments) {
    if (begins.has(words)) continue;
    begins.set(words, free);
    free += words.length;
  }
  const bytes = Buffer.alloc(Math.ceil((free - 1) / 128) * 1024);
  const integers = (offset: number, values: number[]) =>
    values.forEach((x, i) => bytes.writeInt32LE(x, offset + 4 * i));
  const doubles = (offset: number, values: number[]) =>
    values.forEach((x, i) => bytes.writeDoubleLE(x, offset + 8 * i));
  bytes.write(`DAF/${kind} `);
  integers(8, [2, kind === 'SPK' ? 6 : 5]);
  integers(76, [2, 2 * lists, free]);
  bytes.write('LTL-IEEE', 88);
  bytes.write('FTPSTR:\r:\n:\r\n:\r\0:\x81:\x10\xce:ENDFTP', 699, 'latin1');
  for (let i = 0; i < lists; i++) {
    doubles((1 + 2 * i) * 1024, [i + 1 < lists ? 2 * i + 4 : 0, 2 * i, Math.min(25, segments.length - 25 * i)]);
  }
  segments.forEach((segment, i) => {
    const { words, body = 499, center = 4, frame = 1, type = 2, start = START, stop = START + DAY, name } = segment;
    const offset = (1 + 2 * Math.floor(i / 25)) * 1024 + 24 + (i % 25) * 40;
    const begin = begins.get(words)!;
    doubles(offset, [start, stop]);
    integers(offset + 16, [body, ...(kind === 'SPK' ? [center] : []), frame, type, begin, begin + words.length - 1]);
    if (name) bytes.write(name, offset + 1000, 'latin1');
  });
  for (const [words, begin] of begins) doubles((begin - 1) * 8, words);
  return bytes;
}

/** A handmade file with no segments, and room for `bytes` of comments: its head, and its summary record's offset. */
export function withCommentArea(bytes: number): { head: Buffer; summaryOffset: number } {
  const head = handmade('SPK', []).subarray(0, 1024);
  const record = 2 + Math.ceil(bytes / 1000);
  [record, record, (record + 1) * 128 + 1].forEach((value, i) => head.writeInt32LE(value, 76 + 4 * i));
  return { head, summaryOffset: (record - 1) * 1024 };
}
