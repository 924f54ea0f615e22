// Damages a little-endian kernel, mostly where a reader takes its counts, addresses and times from.
import type { KernelInfo } from '../../src/library/index';
import type { Random } from './random';

// prettier-ignore
export const DOUBLES = [
  NaN, Infinity, -Infinity, 0, -0, 1, -1, 2, 3, 0.5, 15, 17, 100, 101, 128, 2048, 1e9, 1e15, -1e15, 2 ** 31, 2 ** 31 - 1,
  2 ** 32, 2 ** 53, 1e59, 1e155, 1e300, Number.MAX_VALUE, -Number.MAX_VALUE, 1e-9, 1e-300, Number.MIN_VALUE,
];
// prettier-ignore
const INTEGERS = [
  0, 1, -1, 2, 3, 5, 6, 8, 9, 10, 12, 13, 14, 15, 17, 18, 19, 20, 21, 128, 129, 399, 3000, 10013, 13000, 2 ** 31 - 1, -(2 ** 31),
];
const HEADER_INTEGERS = [8, 12, 76, 80, 84];
const HEADER_TEXTS: [offset: number, text: string][] = [
  [0, 'NAIF/DAF'],
  [0, 'DAF/CK  '],
  [0, 'DAF/PCK '],
  [0, 'DAF/SPK '],
  [88, 'BIG-IEEE'],
  [88, '        '],
  [699, '\0\0\0\0\0\0'],
];

export function damageDouble(random: Random, bytes: Buffer, offset: number): void {
  if (offset < 0 || offset + 8 > bytes.length) return;
  const old = bytes.readDoubleLE(offset);
  const neighbour = bytes.readDoubleLE(Math.max(0, offset - 8));
  const near = [old + 1, old - 1, -old, 2 * old, old / 2, old * 1e6, old * 1e-6, old + 86400, old - 1e9, neighbour];
  bytes.writeDoubleLE(random.pick(random.oneIn(2) ? DOUBLES : near), offset);
}

export function damageInteger(random: Random, bytes: Buffer, offset: number): void {
  if (offset + 4 > bytes.length) return;
  const old = bytes.readInt32LE(offset);
  const near = [old + 1, old - 1, -old, old + 6, old - 128, random.below(bytes.length / 8)];
  bytes.writeInt32LE(random.pick(random.oneIn(2) ? INTEGERS : near) | 0, offset);
}

/** A damaged copy. Most of the damage goes to the segment with the index `aim`. */
export function damageBinary(random: Random, sound: Buffer, info: KernelInfo, aim: number): Buffer {
  let bytes = Buffer.from(sound);
  const { firstSummaryRecord, lastSummaryRecord } = info.header;
  const { begin, end } = info.segments[aim] ?? { begin: 1, end: 1 };
  const summary = (firstSummaryRecord - 1) * 1024 + 24 + 40 * (aim % 25);
  const word = (address: number): number => (address - 1) * 8;
  const near = (most: number): number => random.below(Math.min(most, end - begin + 1));
  const chain = (): number => (random.pick([firstSummaryRecord, lastSummaryRecord]) - 1) * 1024 + 8 * random.below(3);
  const controls = (): void => damageDouble(random, bytes, word(end - near(random.pick([2, 4, 7, 17]))));
  const epochs = (): void => damageDouble(random, bytes, word(end - near((end - begin) / 6 + 1)));
  const anyWord = (): void => damageDouble(random, bytes, word(begin + near(Infinity)));
  const times = (): void => damageDouble(random, bytes, summary + 8 * random.below(2));
  const descriptor = (): void => damageInteger(random, bytes, summary + 16 + 4 * random.below(6));

  const damages = [
    ...[controls, controls, controls, epochs, epochs, anyWord, anyWord, times, times, descriptor, descriptor],
    () => damageDouble(random, bytes, word(begin + near(24))),
    () => damageDouble(random, bytes, word(begin + near(24))),
    () => damageDouble(random, bytes, chain()),
    () => damageInteger(random, bytes, random.pick(HEADER_INTEGERS)),
    () => {
      const [offset, text] = random.pick(HEADER_TEXTS);
      if (offset + text.length <= bytes.length) bytes.write(text, offset, 'latin1');
    },
    () => {
      for (let i = 0; i < 8; i++) bytes[random.below(bytes.length)] ^= 1 << random.below(8);
    },
    () => {
      const from = random.below(bytes.length);
      bytes.fill(random.pick([0, 0xff, 0x20]), from, Math.min(bytes.length, from + random.pick([8, 100, 1024, 1e6])));
    },
    () => (bytes = bytes.subarray(0, random.pick([random.below(bytes.length), word(end), summary + near(1100)]))),
    () => {
      const at = random.below(bytes.length);
      bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + random.pick([1, 8, 1024]))]);
    },
  ];
  for (let count = 1 + random.below(3); count > 0; count--) random.pick(damages)();
  return bytes;
}
