import type { Job } from './job';

const RUN = 2048;

/** A stable sort in steps: short runs are sorted at once, then merged. */
export function* sortInSteps<T>(items: readonly T[], compare: (a: T, b: T) => number): Job<T[]> {
  let from: T[] = [];
  for (let start = 0; start < items.length; start += RUN) {
    from.push(...items.slice(start, start + RUN).sort(compare));
    yield;
  }
  for (let width = RUN; width < items.length; width *= 2) {
    const merged: T[] = [];
    for (let start = 0; start < from.length; start += 2 * width) {
      const [middle, end] = [Math.min(start + width, from.length), Math.min(start + 2 * width, from.length)];
      for (let left = start, right = middle; left < middle || right < end;) {
        const takesLeft = right === end || (left < middle && compare(from[left], from[right]) <= 0);
        if (merged.push(from[takesLeft ? left++ : right++]) % (4 * RUN) === 0) yield;
      }
    }
    from = merged;
  }
  return from;
}
