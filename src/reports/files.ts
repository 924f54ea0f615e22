// What a member of a set is, in words.
import type { About } from '../core/base/about';
import type { Refusal } from '../core/base/errors';
import { shownName } from '../core/containers/byte-source';
import type { Daf, KernelKind } from '../core/containers/daf/daf';
import { notDaf } from '../core/containers/identify';
import type { KernelSet } from '../core/set/kernel-set';
import type { Member } from '../core/set/members';
import { isOem } from '../core/set/oem-members';
import { kindLabel } from '../core/set/summary';
import { isStandard, STANDARD_NAME } from '../core/set/standard-constants';
import { objectToIdentify } from '../core/tools/write/convert';

export interface FileInfo {
  name: string;
  path: string;
  /** Such as "SPK" or "Text PCK". */
  kind: string;
  binary?: KernelKind;
  isText: boolean;
  isShape: boolean;
  /** Why nothing is made of it, where that is no error. */
  remark?: string;
  /** Absent if it could not be opened. */
  size?: number;
  /** Present for a transfer file or an OEM. `askIdOf` names its object, if that needs a NAIF ID to be saved. */
  decoded?: { encoding: string; size: number; askIdOf?: string };
  /** What the user said of a foreign trajectory. */
  about?: About;
  error?: Refusal;
  /** Where a meta-kernel lists it. */
  entry?: Member['entry'];
}

export function describeFile(member: Member): FileInfo {
  const { path, daf, dsk, source, format, error, entry } = member;
  const kind = source ? kindLabel(member) : error?.code === 'missing-file' ? 'Missing' : 'Not read';
  return {
    name: isStandard(member.text) ? STANDARD_NAME : shownName(path),
    path,
    kind,
    binary: daf?.kind,
    isText: format === 'text',
    isShape: dsk !== undefined,
    remark: dsk ? dsk.problems[0]?.message : source && format === 'das' ? notDaf(source, format).message : undefined,
    size: source?.size,
    decoded: daf?.origin && { encoding: daf.origin.encoding, size: daf.source.size, askIdOf: objectToIdentify(daf) },
    about: Object.keys(source?.about ?? {}).length > 0 && isOem(member) ? source?.about : undefined,
    error: error?.toJSON(),
    entry,
  };
}

/** The set's first file, for a job that takes one binary kernel. Any other kind of file is rejected for what it is. */
export function firstBinary(set: KernelSet): Daf {
  const { source, format } = set.member(0);
  if (source && format && format !== 'daf') throw notDaf(source, format);
  return set.daf(0);
}
