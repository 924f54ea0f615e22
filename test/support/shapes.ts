import { runToEnd } from '../../src/core/base/job';
import { memorySource } from '../../src/core/containers/byte-source';
import { readDsk } from '../../src/core/containers/das/dsk';

export const dskOf = (bytes: Uint8Array) => runToEnd(readDsk(memorySource('made.bds', bytes)));

/** A little-endian DAS file with one directory, in the other byte order. */
export function bigEndianDas(bytes: Buffer): Buffer {
  const copy = Buffer.from(bytes);
  const directory = 1024 * (1 + bytes.readInt32LE(76));
  copy.subarray(68, 84).swap32();
  copy.write('BIG-IEEE', 84);
  copy.subarray(directory, directory + 1024).swap32();
  let [type, start] = [bytes.readInt32LE(directory + 32), directory + 1024];
  for (let i = 0, count; (count = bytes.readInt32LE(directory + 36 + 4 * i)); i++) {
    if (i > 0) type = count > 0 ? (type % 3) + 1 : ((type + 1) % 3) + 1;
    const cluster = copy.subarray(start, (start += 1024 * Math.abs(count)));
    if (type === 2) cluster.swap64();
    if (type === 3) cluster.swap32();
  }
  return copy;
}
