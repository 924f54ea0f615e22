// What a page may reach through the folders that `view` was given.
import { KernelError } from '../../core/base/errors';
import { printable } from '../../core/base/format';
import { isInsideAny } from '../../core/containers/file-system';
import type { KernelFiles } from '../../core/set/listed-files';
import { DISK } from '../../platform/node/disk';

/** The disk, on which no link and no meta-kernel leads out of these folders. */
export const confinedTo = (folders: readonly string[]): KernelFiles => ({
  ...DISK,
  requireReachable(path) {
    if (isInsideAny(DISK, folders, path)) return;
    const message = `${printable(path)} lies outside the folders that this viewer was given. Run "spice-kernel view" again, with its folder too.`;
    throw new KernelError('untrusted-path', message, { path });
  },
});
