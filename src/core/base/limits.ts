const MIB = 1024 * 1024;

/** Past these an error has the code `over-limit`. docs/limits.md states them. */
export const LIMITS = {
  binaryKernelBytes: 16 * 1024 * MIB,
  inMemoryKernelBytes: 512 * MIB,
  segmentsInFile: 1_000_000,
  segmentsInDecodedFile: 100_000,
  segmentsInShapeFile: 100_000,
  verticesInSegment: 16_000_002,
  platesInSegment: 32_000_000,
  elementSets: 300_000,
  objectsInTable: 10_000,
  textBytes: 64 * MIB,
  kernelsInSet: 5000,
  chainLinks: 100,
  exportRows: 10_000_000,
  // These only keep the heap from filling, so each is multiplied by `heapMultiple`.
  segmentsInSet: 2_000_000,
  textVariables: 100_000,
  textNumbers: 4_000_000,
  textStrings: 300_000,
} as const;

/** The sizes of CSPICE's buffers for text kernels: lengths in bytes, and how much its pool takes. */
export const CSPICE_HOLDS = {
  name: 32,
  line: 132,
  string: 80,
  path: 255,
  strings: 15_000,
  numbers: 400_000,
  variables: 26_003,
} as const;

/** An OEM's object that has no NAIF ID gets a provisional one from here down, far below those that NAIF assigns. */
export const FIRST_PROVISIONAL_ID = -1_000_000_000;
