// The way into chebyshev.wat, which sums Chebyshev series at two epochs at once.
import { CHEBYSHEV_BASE64 } from './chebyshev-bytes';

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: { memory: { buffer: ArrayBuffer }; sum: ChebyshevLanes['sum'] } };
};

export const MAX_LANES = 256;
/** Where the records start in `words`. */
export const FIRST_RECORD_WORD = 2048;

/** One memory serves every reader: fill it, sum and read the sums with no other evaluation in between. */
export interface ChebyshevLanes {
  /** The whole memory. It starts with each lane's epoch. */
  words: Float64Array;
  /** For each lane, the byte at which its record starts. */
  recordBytes: Int32Array;
  /** Value `i` of lane `n` is at 12·⌊n/2⌋ + 2i + n mod 2. */
  sums: Float64Array;
  sum(pairs: number, skipBytes: number, terms: number): void;
}

let lanes: ChebyshevLanes | null | undefined;

/** Null on a host that has no WebAssembly SIMD, or forbids it. */
export function chebyshevLanes(): ChebyshevLanes | null {
  if (lanes !== undefined) return lanes;
  try {
    const bytes = Uint8Array.from(atob(CHEBYSHEV_BASE64), (character) => character.charCodeAt(0));
    const { memory, sum } = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
    const { buffer } = memory;
    const [recordBytes, sums] = [
      new Int32Array(buffer, 2048, MAX_LANES),
      new Float64Array(buffer, 4096, 6 * MAX_LANES),
    ];
    // WebAssembly's memory is little-endian on every machine, and typed arrays are not.
    recordBytes[0] = 1;
    lanes =
      new DataView(buffer).getInt32(2048, true) === 1
        ? { words: new Float64Array(buffer), recordBytes, sums, sum }
        : null;
  } catch {
    lanes = null;
  }
  return lanes;
}
