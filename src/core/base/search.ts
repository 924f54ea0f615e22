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

/** How many values of an increasing list are less than `limit`. */
export function countBelow(values: ArrayLike<number>, limit: number): number {
  // Every change of segment comes here, so it has no call or unpredictable branch in each step.
  let low = 0;
  for (let size = values.length; size > 0; size >>= 1) {
    low += -Number(values[low + (size >> 1)] < limit) & (size - (size >> 1));
  }
  return low;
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
