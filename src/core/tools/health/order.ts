import type { Job } from '../../base/job';

const DIGIT_BITS = 8;
const DIGITS = 1 << DIGIT_BITS;
const KEYS_IN_STEP = 1 << 16;

/** The indices of `keys` in rising order of key, and equal keys in their own order. A radix sort, since it can pause. */
export function* orderOf(keys: Uint32Array): Job<Uint32Array> {
  let order = new Uint32Array(keys.length).map((_, i) => i);
  let sorted = new Uint32Array(keys.length);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const starts = new Uint32Array(DIGITS + 1);
    for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) % DIGITS) + 1]++;
    for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < keys.length; i++) {
      if (i % KEYS_IN_STEP === 0) yield;
      sorted[starts[(keys[order[i]] >>> shift) % DIGITS]++] = order[i];
    }
    [order, sorted] = [sorted, order];
  }
  return order;
}
