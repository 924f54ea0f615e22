// Windows to cut from the fixtures, and kernels held in memory.
import { readFileSync } from 'node:fs';
import { memorySource } from '../../src/core/containers/byte-source';
import { type Daf, openDaf } from '../../src/core/containers/daf/daf';
import type { Interval } from '../../src/core/base/intervals';
import { type Job, runToEnd } from '../../src/core/base/job';
import { openSegment } from '../../src/core/segments/open';
import { SPK_TYPES, typeFixtureName } from './kernels';

/** Between them they hold every SPK and PCK type. */
export const EVERY_TYPE = [...SPK_TYPES.map(typeFixtureName), 'spin.bpc'];

export const dafOf = (bytes: Uint8Array, name = 'memory:/test.bsp'): Daf =>
  runToEnd(openDaf(memorySource(name, bytes)));
export const dafAt = (path: string): Daf => dafOf(readFileSync(path), path);

/** Numbers in (0, 1), from Park and Miller's generator. */
export function seededRandom(seed: number): () => number {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/** Half of the bounds lie on a record's bound or a segment's, and a fifth of the windows have no length. */
export function randomWindows({ segments }: Daf, count: number, random: () => number): Interval[] {
  const pick = (size: number) => Math.floor(random() * size);
  return Array.from({ length: count }, () => {
    const segment = segments[pick(segments.length)];
    const { start, stop } = segment;
    const reader = openSegment(segment);
    const epoch = () => {
      const choice = random();
      if (choice < 0.1) return [start, stop][pick(2)];
      const et =
        choice < 0.5 ? reader.recordSpan(pick(reader.recordCount))[pick(2)] : start + random() * (stop - start);
      return Math.max(start, Math.min(stop, et));
    };
    const first = epoch();
    const second = random() < 0.2 ? first : epoch();
    return [Math.min(first, second), Math.max(first, second)];
  });
}

/** Both ends, epochs close to them, and some between. */
export const epochsIn = ([start, stop]: Interval): number[] =>
  [0, 1e-6, 0.003, 0.03, 0.21, 0.5, 0.77, 0.97, 0.997, 1 - 1e-6, 1].map((part) =>
    part === 1 ? stop : Math.min(stop, start + part * (stop - start)),
  );

/** Runs a job, and keeps the fractions that it yields. */
export function withProgress<T>(job: Job<T>): { result: T; fractions: number[] } {
  const fractions: number[] = [];
  for (;;) {
    const step = job.next();
    if (step.done) return { result: step.value, fractions };
    if (typeof step.value === 'number') fractions.push(step.value);
  }
}

export const risesWithinOne = (fractions: number[]): boolean =>
  fractions.every((fraction, i) => fraction >= (fractions[i - 1] ?? 0) - 1e-12 && fraction <= 1);
