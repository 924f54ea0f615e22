// Whether to offer the constants that ship with the product. They are never loaded unasked.
import type { Refusal } from '../core/base/errors';
import type { Job } from '../core/base/job';
import { PageCache } from '../core/containers/daf/words';
import { closeMembers, type KernelFiles, type Member, readMembers } from '../core/set/members';
import { supplies } from '../core/set/standard-constants';

/** `path` is where this installation keeps them, and `members` are the user's kernels. */
export function* constantsWouldHelp(
  files: KernelFiles,
  path: string,
  members: readonly Member[],
  refusals: readonly Refusal[],
): Job<boolean> {
  if (!refusals.some(({ code }) => code === 'no-constant' || code === 'no-orientation')) return false;
  const read = yield* readMembers([path], files, { cache: new PageCache(1) });
  closeMembers(read);
  const { text } = read[0];
  return text !== undefined && refusals.some((refusal) => supplies(text, members, refusal));
}
