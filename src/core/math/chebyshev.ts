/**
 * Sums three Chebyshev series of `count` terms at `x`, by Clenshaw's recurrence. They start at `first`, `stride`
 * apart. `out` gets the sums, then their derivatives divided by `radius`.
 */
export function chebyshevWithRate(
  terms: Float64Array,
  first: number,
  count: number,
  stride: number,
  x: number,
  radius: number,
  out: Float64Array,
): void {
  const twice = 2 * x;
  const second = first + stride;
  const third = second + stride;
  let a1 = 0,
    a2 = 0,
    b1 = 0,
    b2 = 0,
    c1 = 0,
    c2 = 0;
  let da1 = 0,
    da2 = 0,
    db1 = 0,
    db2 = 0,
    dc1 = 0,
    dc2 = 0;
  for (let k = count - 1; k > 0; k--) {
    const da = 2 * a1 + twice * da1 - da2;
    const db = 2 * b1 + twice * db1 - db2;
    const dc = 2 * c1 + twice * dc1 - dc2;
    const a = terms[first + k] + (twice * a1 - a2);
    const b = terms[second + k] + (twice * b1 - b2);
    const c = terms[third + k] + (twice * c1 - c2);
    da2 = da1;
    da1 = da;
    db2 = db1;
    db1 = db;
    dc2 = dc1;
    dc1 = dc;
    a2 = a1;
    a1 = a;
    b2 = b1;
    b1 = b;
    c2 = c1;
    c1 = c;
  }
  out[0] = terms[first] + (x * a1 - a2);
  out[1] = terms[second] + (x * b1 - b2);
  out[2] = terms[third] + (x * c1 - c2);
  out[3] = (a1 + x * da1 - da2) / radius;
  out[4] = (b1 + x * db1 - db2) / radius;
  out[5] = (c1 + x * dc1 - dc2) / radius;
}

/** Sums one Chebyshev series of `count` terms at `x`. */
export function chebyshev(terms: Float64Array, first: number, count: number, x: number): number {
  let last = 0;
  let beforeLast = 0;
  for (let k = count - 1; k > 0; k--) {
    const next = terms[first + k] + (2 * x * last - beforeLast);
    beforeLast = last;
    last = next;
  }
  return terms[first] + (x * last - beforeLast);
}

/**
 * Writes the `count` + 1 terms of a series' integral from 0, by ∫Tₖ = Tₖ₊₁/(2k + 2) − Tₖ₋₁/(2k − 2).
 */
export function integrateChebyshev(
  terms: Float64Array,
  first: number,
  count: number,
  out: Float64Array,
  at: number,
): void {
  const term = (k: number): number => (k < count ? terms[first + k] : 0);
  out[at] = 0;
  for (let k = 1; k <= count; k++) out[at + k] = ((k === 1 ? 2 : 1) * term(k - 1) - term(k + 1)) / (2 * k);
  out[at] = -chebyshev(out, at, count + 1, 0);
}
