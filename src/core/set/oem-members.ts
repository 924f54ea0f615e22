import { asRefusal, attempt } from '../base/errors';
import type { Job } from '../base/job';
import { readDaf } from '../containers/daf/daf';
import type { OemContext } from '../containers/encoded/oem-metadata';
import { encodingOf } from '../containers/identify';
import { binaryMember, type Member } from './members';

/** Whether it could be read or not. */
export const isOem = ({ source, format, daf }: Member): boolean =>
  format === 'daf' && (daf ? daf.origin?.encoding : attempt(() => source && encodingOf(source))) === 'oem';

/**
 * An OEM names its bodies and its frame, and may count in UTC. It is first read with what is built in, so a set that
 * has text kernels reads it again with theirs. Any other member is returned as it is.
 */
export function* rereadIfOem(member: Member, context: OemContext): Job<Member> {
  const { path, entry, source, format } = member;
  if (!source || !isOem(member)) return member;
  try {
    return binaryMember(yield* readDaf(source, undefined, context), entry);
  } catch (error) {
    return { content: 'unread', path, entry, source, format, error: asRefusal(error) };
  }
}
