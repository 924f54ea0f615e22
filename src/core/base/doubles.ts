const value = new Float64Array(1);
const bits = new BigInt64Array(value.buffer);

/** The smallest double above `x`. */
export function nextUp(x: number): number {
  if (x === 0) return Number.MIN_VALUE;
  value[0] = x;
  bits[0] += x > 0 ? 1n : -1n;
  return value[0];
}

export const nextDown = (x: number): number => -nextUp(-x);

/** One to two times the distance between doubles near `x`. */
export const spacingAt = (x: number): number => Math.abs(x) * Number.EPSILON;
