const MIB = 1024 * 1024;

/** Past these a refusal has the code `over-limit`. The README states them. */
export const LIMITS = {
  binaryKernelBytes: 16 * 1024 * MIB,
  inMemoryKernelBytes: 512 * MIB,
  segmentsInFile: 1_000_000,
  textBytes: 64 * MIB,
  kernelsInSet: 5000,
  chainLinks: 100,
  exportRows: 10_000_000,
} as const;
