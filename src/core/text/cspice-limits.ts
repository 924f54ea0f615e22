/** The sizes of CSPICE's buffers for text kernels: lengths in bytes, and the count of strings in its pool. */
export const CSPICE_HOLDS = { name: 32, line: 132, string: 80, path: 255, strings: 15_000 } as const;
