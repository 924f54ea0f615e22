// The way into chebyshev.wat, which sums Chebyshev series at two epochs at once and describes the memory.
import { CHEBYSHEV_BASE64 } from './chebyshev-bytes';

export const MAX_EPOCHS = 256;
const ENDS_BYTE = 2048;
export const FIRST_TOTAL_WORD = 512;
export const FIRST_RECORD_WORD = 2056;

type Add = (
  records: number,
  recordBytes: number,
  skipBytes: number,
  terms: number,
  sign: number,
  atByte: number,
  rates: 0 | -1,
) => number;

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: { add: Add; memory: { buffer: ArrayBuffer } } };
};

/** One memory serves every reader: fill it, add and read the totals with no other evaluation in between. */
export interface ChebyshevLanes {
  /** The whole memory. It starts with the epochs. */
  words: Float64Array;
  /** For each record, the index after its last epoch. */
  ends: Int32Array;
  add: Add;
}

let lanes: ChebyshevLanes | null | undefined;

/** Null on a host that has no WebAssembly SIMD, or forbids it. */
export function chebyshevLanes(): ChebyshevLanes | null {
  if (lanes !== undefined) return lanes;
  try {
    const bytes = Uint8Array.from(atob(CHEBYSHEV_BASE64), (character) => character.charCodeAt(0));
    const { memory, add } = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
    const ends = new Int32Array(memory.buffer, ENDS_BYTE, MAX_EPOCHS).fill(1);
    // WebAssembly's memory is little-endian on every machine, and typed arrays are not.
    const isLittleEndian = new DataView(memory.buffer).getInt32(ENDS_BYTE, true) === 1;
    lanes = isLittleEndian ? { words: new Float64Array(memory.buffer), ends, add } : null;
  } catch {
    lanes = null;
  }
  return lanes;
}
