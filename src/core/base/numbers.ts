// Small operations on doubles.

export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

/** As SPICE reads a whole number from a text kernel: a half goes away from zero. */
export const nearestInteger = (value: number): number => (value < 0 ? 0 - Math.round(-value) : Math.round(value));

const double = new Float64Array(1);
const bits = new BigInt64Array(double.buffer);

/** The smallest double above `x`. */
export function nextUp(x: number): number {
  if (x === 0) return Number.MIN_VALUE;
  double[0] = x;
  bits[0] += x > 0 ? 1n : -1n;
  return double[0];
}

/** The largest double below `x`. */
export const nextDown = (x: number): number => -nextUp(-x);

/** One to two times the distance between doubles near `x`. */
export const spacingAt = (x: number): number => Math.abs(x) * Number.EPSILON;

/** At most `count` of the values, evenly spread. */
export const thinned = (values: readonly number[], count: number): number[] =>
  values.length <= count
    ? [...values]
    : Array.from({ length: count }, (_, i) => values[Math.floor((i * values.length) / count)]);
