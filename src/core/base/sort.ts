// Sorting as a job, so that a long list does not block its caller.

import type { Job } from './job';

const ITEMS_IN_RUN = 1024;

/** A stable sort in steps: short runs are sorted at once, then merged. */
export function* sortInSteps<T>(items: readonly T[], compare: (a: T, b: T) => number): Job<T[]> {
  let from: T[] = [];
  for (let start = 0; start < items.length; start += ITEMS_IN_RUN) {
    from.push(...items.slice(start, start + ITEMS_IN_RUN).sort(compare));
    yield;
  }
  for (let width = ITEMS_IN_RUN; width < items.length; width *= 2) {
    const merged: T[] = [];
    for (let start = 0; start < from.length; start += 2 * width) {
      const [middle, end] = [Math.min(start + width, from.length), Math.min(start + 2 * width, from.length)];
      for (let left = start, right = middle; left < middle || right < end;) {
        const takesLeft = right === end || (left < middle && compare(from[left], from[right]) <= 0);
        if (merged.push(from[takesLeft ? left++ : right++]) % (4 * ITEMS_IN_RUN) === 0) yield;
      }
    }
    from = merged;
  }
  return from;
}

const DOUBLES_IN_RUN = 16384;

/** As `sortInSteps`, and many times faster, for numbers that are not NaN. It overwrites `values`. */
export function* sortDoublesInSteps(values: Float64Array): Job<Float64Array> {
  const { length } = values;
  for (let start = 0; start < length; start += DOUBLES_IN_RUN) {
    values.subarray(start, start + DOUBLES_IN_RUN).sort();
    yield;
  }
  for (let width = DOUBLES_IN_RUN; width < length; width *= 2) {
    const merged = new Float64Array(length);
    for (let start = 0; start < length; start += 2 * width) {
      const [middle, end] = [Math.min(start + width, length), Math.min(start + 2 * width, length)];
      for (let left = start, right = middle, at = start; at < end; at++) {
        const takesLeft = right === end || (left < middle && values[left] <= values[right]);
        merged[at] = values[takesLeft ? left++ : right++];
        if (at % (4 * DOUBLES_IN_RUN) === 0) yield;
      }
    }
    values = merged;
  }
  return values;
}

const DIGIT_BITS = 8;
const DIGITS = 1 << DIGIT_BITS;
const KEYS_IN_STEP = 1 << 14;

/** The indices of `keys` in rising order of key, and equal keys in their own order. A radix sort, since it can pause. */
export function* orderOf(keys: Uint32Array): Job<Uint32Array> {
  let order = new Uint32Array(keys.length);
  for (let i = 0; i < keys.length; i++) order[i] = i;
  let sorted = new Uint32Array(keys.length);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const starts = new Uint32Array(DIGITS + 1);
    yield;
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
