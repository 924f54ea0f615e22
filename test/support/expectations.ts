// Holds the library's results against CSPICE's answers.
import { expect, onTestFinished } from 'vitest';
import { KernelError, loadKernels } from '../../src/library/index';
import type { StateCase, TransformCase } from './answers';
import { fixture } from './kernels';

/** Loads kernels, and closes them when the running test ends. */
export function load(paths: string[]): ReturnType<typeof loadKernels> {
  const kernels = loadKernels(paths);
  onTestFinished(() => kernels.close());
  return kernels;
}

/** The distance between two vectors is at most `absolute` + `relative` · the expected length. */
export function expectClose(
  what: string,
  actual: ArrayLike<number>,
  expected: number[],
  absolute: number,
  relative = 0,
): void {
  expect(actual, what).toHaveLength(expected.length);
  const error = Math.hypot(...expected.map((value, i) => actual[i] - value));
  expect(error, what).toBeLessThanOrEqual(absolute + relative * Math.hypot(...expected));
}

/** Checks `state` and `states` at every epoch of a case. */
export function expectStates(answer: StateCase, paths = answer.load.map(fixture)): void {
  const { query, rows, km, relative, velocityRelative = 10 * relative } = answer;
  const kernels = load(paths);
  const epochs = Float64Array.from(rows, ([et]) => et);
  const batch = kernels.states(query, epochs);
  rows.forEach(([et, ...row], i) => {
    const { position, velocity, lightTime } = kernels.state({ ...query, et });
    expectClose(`position at ${et}`, position, row.slice(0, 3), km, relative);
    expectClose(`velocity at ${et}`, velocity, row.slice(3, 6), km / 1000, velocityRelative);
    expectClose(`light time at ${et}`, [lightTime], [row[6]], km / 1e5, relative + 1e-15);
    expect([...batch.subarray(6 * i, 6 * i + 6)], `states() at ${et}`).toEqual([...position, ...velocity]);
  });
}

export function expectTransforms(answer: TransformCase, paths = answer.load.map(fixture)): void {
  const kernels = load(paths);
  for (const [et, ...row] of answer.rows) {
    const { rotation, rate } = kernels.transform(...answer.frames, et);
    expectClose(`rotation at ${et}`, rotation, row.slice(0, 9), answer.tolerance);
    expectClose(`rate at ${et}`, rate, row.slice(9), 1e-19, answer.rateTolerance ?? 10 * answer.tolerance);
  }
}

/** The KernelError that `work` must throw. */
export function errorFrom(work: () => unknown): KernelError {
  try {
    work();
  } catch (error) {
    if (error instanceof KernelError) return error;
    throw error;
  }
  return expect.unreachable('Expected a refusal, and got an answer');
}
