import { asKernelError, attempt } from '../base/errors';
import type { Job } from '../base/job';
import { readDaf } from '../containers/daf/daf';
import { FORMS } from '../containers/encoded/forms';
import type { DecodingContext } from '../containers/encoded/trajectory/description';
import { encodingOf } from '../containers/identify';
import { binaryMember, type Member } from './members';

/** Whether it is a foreign trajectory, such as an OEM, and whether it could be read or not. */
export function isOem({ source, format, daf }: Member): boolean {
  if (format !== 'daf') return false;
  const encoding = daf ? daf.origin?.encoding : attempt(() => source && encodingOf(source));
  return Object.entries(FORMS).some(([key, { isForeign }]) => isForeign && key === encoding);
}

/**
 * An OEM names its bodies and its frame, and may count in UTC. It is first read with what is built in, so a set that
 * has text kernels reads it again with theirs. Any other member is returned as it is.
 */
export function* rereadIfOem(member: Member, context: DecodingContext): Job<Member> {
  const { path, entry, source, format } = member;
  if (!source || !isOem(member)) return member;
  try {
    return binaryMember(yield* readDaf(source, undefined, context), entry);
  } catch (error) {
    return { content: 'unread', path, entry, source, format, error: asKernelError(error) };
  }
}
