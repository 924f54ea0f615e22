import { asRefusal, attempt } from '../base/errors';
import type { Job } from '../base/job';
import { readDaf } from '../containers/daf/daf';
import type { OemContext } from '../containers/encoded/oem-metadata';
import { encodingOf } from '../containers/identify';
import { binaryMember, type Member } from './members';

/**
 * An OEM names its bodies and its frame, and may count in UTC. It is first read with what is built in, so a set that
 * has text kernels reads it again with theirs. Any other member is returned as it is.
 */
export function* rereadIfOem(member: Member, context: OemContext): Job<Member> {
  const { path, entry, source, format, daf } = member;
  if (!source || format !== 'daf') return member;
  if ((daf ? daf.origin?.encoding : attempt(() => encodingOf(source))) !== 'oem') return member;
  try {
    return binaryMember(yield* readDaf(source, undefined, context), entry);
  } catch (error) {
    return { content: 'unread', path, entry, source, format, error: asRefusal(error) };
  }
}
