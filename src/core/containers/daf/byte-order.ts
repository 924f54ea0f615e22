// The one place that knows how a file's bytes make numbers. Files are read in either order, and written little-endian.
import { viewOf } from '../byte-source';

export type ByteOrder = 'little' | 'big';

/** What a file record calls each order. */
export const FORMAT_WORDS: Record<ByteOrder, string> = { little: 'LTL-IEEE', big: 'BIG-IEEE' };

export const WRITTEN_ORDER: ByteOrder = 'little';

const HOST_ORDER: ByteOrder = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 'little' : 'big';
const DOUBLE_BYTES = Float64Array.BYTES_PER_ELEMENT;

export const orderNamed = (formatWord: string): ByteOrder | undefined =>
  (['little', 'big'] as const).find((order) => FORMAT_WORDS[order] === formatWord);

/** For a file that does not state its order: the one in which an integer that must be small is so. */
export const orderOfSmallInteger = (bytes: Uint8Array, offset: number): ByteOrder =>
  viewOf(bytes).getUint32(offset, true) < 256 ? 'little' : 'big';

/** Doubles and 32-bit integers at byte offsets. */
export class NumberView {
  private readonly view: DataView;
  private readonly isLittle: boolean;

  constructor(bytes: Uint8Array, order: ByteOrder = WRITTEN_ORDER) {
    this.view = viewOf(bytes);
    this.isLittle = order === 'little';
  }

  double(offset: number): number {
    return this.view.getFloat64(offset, this.isLittle);
  }

  integer(offset: number): number {
    return this.view.getInt32(offset, this.isLittle);
  }

  setDouble(offset: number, value: number): void {
    this.view.setFloat64(offset, value, this.isLittle);
  }

  setInteger(offset: number, value: number): void {
    this.view.setInt32(offset, value, this.isLittle);
  }
}

/** Doubles in this machine's order, from bytes in `order`. Reuses their buffer. */
export function toDoubles(bytes: Uint8Array, order: ByteOrder): Float64Array {
  const doubles = new Float64Array(bytes.buffer, bytes.byteOffset, Math.floor(bytes.length / DOUBLE_BYTES));
  if (order !== HOST_ORDER) {
    // Reversing the bytes swaps each word and the words' order; reversing the words puts them back.
    bytes.subarray(0, doubles.byteLength).reverse();
    doubles.reverse();
  }
  return doubles;
}

/** 32-bit integers, as `toDoubles` gives doubles. */
export function toIntegers(bytes: Uint8Array, order: ByteOrder): Int32Array {
  const integers = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);
  if (order !== HOST_ORDER) {
    bytes.subarray(0, integers.byteLength).reverse();
    integers.reverse();
  }
  return integers;
}

/** The bytes of `doubles` as they are written. Reuses their buffer. */
export function toWrittenBytes(doubles: Float64Array): Uint8Array {
  const bytes = new Uint8Array(doubles.buffer, doubles.byteOffset, doubles.byteLength);
  toDoubles(bytes, WRITTEN_ORDER);
  return bytes;
}
