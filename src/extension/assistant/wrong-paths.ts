// A model often has a kernel's name from the user, and not its folder.
import { asKernelError, attempt, KernelError } from '../../core/base/errors';
import { printable } from '../../core/base/format';
import { type Job, waitFor } from '../../core/base/job';
import { fileName } from '../../core/containers/byte-source';
import { plausibleNames } from '../../core/naif/names';
import { findKernels } from '../dialogs';
import { KERNEL_EXTENSIONS, pathOf } from '../paths';
import { type Call, type Failure, failure, kernelPaths } from './call';

const MAX_OFFERED = 5;

/** The workspace's kernels of this name or, if there are none, of a name like it. */
function* namesakesOf({ files }: Call, name: string): Job<string[]> {
  const all = (yield* waitFor(findKernels(KERNEL_EXTENSIONS))).map(pathOf);
  const names = new Set(all.map(fileName));
  const meant = names.has(name) ? [name] : plausibleNames(name, [...names], []);
  return meant
    .flatMap((each) => all.filter((path) => fileName(path) === each))
    .filter((path) => !(attempt(() => files.requireReachable?.(path)) instanceof KernelError));
}

/** The error for a path that leads nowhere, if there are kernels to offer in its place. None is taken unasked. */
export function* wrongPathIn(call: Call): Job<Failure | undefined> {
  const paths = kernelPaths(call, { areOptional: true });
  for (const path of paths) {
    try {
      yield* call.files.stat(path);
    } catch (caught) {
      const error = asKernelError(caught);
      const found = error.code === 'missing-file' ? yield* namesakesOf(call, fileName(path)) : [];
      const remedies = found.slice(0, MAX_OFFERED).map((other) => ({
        label: `Use ${printable(other)}${found.length > 1 ? `, one of ${found.length} with such a name` : ''}`,
        change: { kernels: paths.map((each) => (each === path ? other : each)) },
      }));
      if (remedies.length > 0) return failure(error, remedies);
    }
  }
  return undefined;
}
