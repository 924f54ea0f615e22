// Binary searches.

/**
 * The first index from `low` up to `high` at which `holds` is true, or `high` if there is none. Once it is true, it
 * must be true at every later index. It is never asked about `high` itself.
 */
export function firstIndexWhere(low: number, high: number, holds: (index: number) => boolean): number {
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** How many values of an increasing list are less than `limit`. The answer must lie from `low` to `high`. */
export function countBelow(values: ArrayLike<number>, limit: number, low = 0, high = values.length): number {
  // Every change of segment comes here, so it has no call or unpredictable branch in each step.
  for (let size = high - low; size > 0; size >>= 1) {
    low += -Number(values[low + (size >> 1)] < limit) & (size - (size >> 1));
  }
  return low;
}

const VALUES_IN_BIN = 4;

/** `countBelow` for a long list that is asked often. Even bins over its range leave only a few values to bisect. */
export class BinnedSearch {
  private readonly first: number;
  private readonly scale: number;
  /** For each bin, how many values lie in those before it; then all of them. */
  private readonly starts: Int32Array;

  /** The values are finite and increasing. */
  constructor(private readonly values: Float64Array) {
    const bins = Math.ceil(values.length / VALUES_IN_BIN) || 1;
    this.first = values[0];
    this.scale = bins / (values[values.length - 1] - this.first);
    this.starts = new Int32Array(bins + 1);
    for (let i = 0; i < values.length; i++) this.starts[this.binOf(values[i]) + 1]++;
    for (let bin = 1; bin <= bins; bin++) this.starts[bin] += this.starts[bin - 1];
  }

  countBelow(limit: number): number {
    const bin = this.binOf(limit);
    return countBelow(this.values, limit, this.starts[bin], this.starts[bin + 1]);
  }

  /** However it rounds, a larger number never gets an earlier bin. */
  private binOf(value: number): number {
    const place = (value - this.first) * this.scale;
    return place > 0 ? Math.min(place, this.starts.length - 2) | 0 : 0;
  }
}

/** How many items, sorted by their key, have a key of at most `limit`. */
export const countUpTo = <T>(items: readonly T[], keyOf: (item: T) => number, limit: number): number =>
  firstIndexWhere(0, items.length, (index) => !(keyOf(items[index]) <= limit));

/**
 * Bisects between a number at which `holds` is true and one at which it is false, in either order. It returns such a
 * pair, no more than `tolerance` apart or else neighbouring doubles.
 */
export function bisect(
  inside: number,
  outside: number,
  holds: (x: number) => boolean,
  tolerance = 0,
): [inside: number, outside: number] {
  for (;;) {
    const middle = inside / 2 + outside / 2;
    if (!(Math.abs(outside - inside) > tolerance) || middle === inside || middle === outside) return [inside, outside];
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
}
