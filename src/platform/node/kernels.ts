// The core's jobs on whole kernels, with their files on disk.
import { KernelError } from '../../core/base/errors';
import { type Job, runToEnd } from '../../core/base/job';
import { KernelSet } from '../../core/set/kernel-set';
import type { Remap } from '../../core/set/listed-files';
import { type KernelPlan, streamKernel } from '../../core/tools/write/kernel-plan';
import { DISK } from './disk';
import { writeSafely } from './safe-write';
import type { FileContent } from '../platform';

/** Loads a set, and rejects it if any file fails. */
export function loadWholeSet(paths: readonly string[], remap?: Remap, files = DISK): KernelSet {
  if (!Array.isArray(paths)) throw new KernelError('bad-argument', 'Give the kernels as an array of paths.');
  const set = runToEnd(KernelSet.load(paths, files, remap));
  const error = set.members.find((member) => member.error)?.error;
  if (!error) return set;
  set.close();
  throw error;
}

/** Lends a whole set to `work`, and closes it afterwards. */
export function withWholeSet<T>(paths: readonly string[], work: (set: KernelSet) => T, files = DISK): T {
  const set = loadWholeSet(paths, undefined, files);
  try {
    return work(set);
  } finally {
    set.close();
  }
}

/** Writes a file whole or not at all, and never over a kernel of the set. */
export function writeFrom({ members }: KernelSet, out: string, content: FileContent): Job<void> {
  return writeSafely(
    out,
    content,
    members.map(({ path }) => path),
  );
}

export const writeKernel = (plan: KernelPlan, out: string): Job<void> =>
  writeFrom(plan.set, out, (write) => streamKernel(plan, write));
