// Where the test kernels are, and byte-level edits for the files that CSPICE will not write.
// Nothing here uses the product, so a mistake in its reader cannot cancel out.
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const SAMPLE = join(ROOT, 'media', 'de421-sample.bsp');
export const CONSTANTS = join(ROOT, 'media', 'constants.tpc');
export const fixture = (name: string): string => join(ROOT, 'test', 'fixtures', name);
export const fixtureBytes = (name: string): Buffer => readFileSync(fixture(name));

/** 2026-01-01T00:00:00 TDB, where the coverage of every fixture starts. */
export const START = 820_497_600;
export const DAY = 86_400;
export const SPK_TYPES = [1, 2, 3, 5, 8, 9, 10, 12, 13, 14, 15, 17, 18, 19, 20, 21];
export const typeFixtureName = (type: number): string => `type-${String(type).padStart(2, '0')}.bsp`;

export interface ScratchFolder {
  path: string;
  /** The path that a file of this name has in the folder. */
  file(name: string): string;
  /** Returns the new file's path. */
  write(name: string, content: Uint8Array | string): string;
}

/** An empty folder that lasts until the tests around it end. Call it at a file's top level or in `describe`. */
export function scratchFolder(): ScratchFolder {
  const path = mkdtempSync(join(tmpdir(), 'spice-test-'));
  // Windows deletes no open file. Between the tries, a set that was left open lets go of its files.
  afterAll(() => rm(path, { recursive: true, force: true, maxRetries: 5 }));
  const file = (name: string) => join(path, name);
  return {
    path,
    file,
    write(name, content) {
      mkdirSync(dirname(file(name)), { recursive: true });
      writeFileSync(file(name), content);
      return file(name);
    },
  };
}

const RECORD_BYTES = 1024;
const SUMMARY_BYTES = 40;

/** The byte offset of a DAF address. */
export const wordOffset = (address: number): number => (address - 1) * 8;

/** The byte offsets of a little-endian kernel's summary records. */
export function summaryRecordOffsets(bytes: Buffer): number[] {
  const offsets = [];
  for (let record = bytes.readInt32LE(76); record !== 0; record = bytes.readDoubleLE(offsets.at(-1)!)) {
    offsets.push((record - 1) * RECORD_BYTES);
  }
  return offsets;
}

/** The byte offset of each segment's summary in a little-endian kernel. Its integers start 16 bytes later. */
export function summaryOffsets(bytes: Buffer): number[] {
  return summaryRecordOffsets(bytes).flatMap((record) =>
    Array.from({ length: bytes.readDoubleLE(record + 16) }, (_, i) => record + 24 + i * SUMMARY_BYTES),
  );
}

/** A little-endian kernel as a big-endian machine would have written it. */
export function bigEndian(bytes: Buffer): Buffer {
  const twin = Buffer.from(bytes);
  const swapDoubles = (offset: number, count: number) => twin.subarray(offset, offset + 8 * count).swap64();
  const swapIntegers = (offset: number, count: number) => twin.subarray(offset, offset + 4 * count).swap32();
  const ni = bytes.readInt32LE(12);

  swapIntegers(8, 2);
  swapIntegers(76, 3);
  twin.write('BIG-IEEE', 88);
  for (const record of summaryRecordOffsets(bytes)) swapDoubles(record, 3);
  for (const summary of summaryOffsets(bytes)) {
    const [begin, end] = [ni - 2, ni - 1].map((i) => bytes.readInt32LE(summary + 16 + 4 * i));
    swapDoubles(summary, 2);
    swapIntegers(summary + 16, ni);
    swapDoubles(wordOffset(begin), end - begin + 1);
  }
  return twin;
}

/** As early toolkits wrote it: no kind in the ID word, no format word and no FTP string. */
export function legacy(bytes: Buffer): Buffer {
  return patched(bytes, 0, 'text', 'NAIF/DAF').fill(0, 88, RECORD_BYTES);
}

/** A copy with a little-endian number, or Latin-1 text, written at a byte offset. */
export function patched(bytes: Buffer, offset: number, as: 'double' | 'int', value: number): Buffer;
export function patched(bytes: Buffer, offset: number, as: 'text', value: string): Buffer;
export function patched(bytes: Buffer, offset: number, as: string, value: number | string): Buffer {
  const copy = Buffer.from(bytes);
  if (typeof value === 'string') copy.write(value, offset, 'latin1');
  else if (as === 'int') copy.writeInt32LE(value, offset);
  else copy.writeDoubleLE(value, offset);
  return copy;
}
