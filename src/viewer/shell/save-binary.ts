import { KernelError } from '../../core/base/errors';
import { quote } from '../../core/base/format';
import type { Job } from '../../core/base/job';
import { KINDS } from '../../core/segments/kinds';
import { conversionWarnings, planConversion, streamConversion } from '../../core/tools/write/convert';
import type { Snapshot } from '../snapshot';
import { outputName, saveAs } from './saving';

/** Saves the open transfer file or OEM as a binary kernel. `id` is the NAIF ID that the user typed for its object. */
export function* saveBinary(
  snapshot: Snapshot,
  { id }: { id?: string },
): Job<{ path?: string; bytes: number; warnings: string[] }> {
  const { set, primary } = snapshot;
  const typed = id?.trim().replace('\u2212', '-');
  if (typed !== undefined && !/^[+-]?\d+$/.test(typed))
    throw new KernelError('bad-argument', `A NAIF ID is a whole number, such as -999, not ${quote(typed)}.`);
  const binary = yield* planConversion(set.daf(primary), set, typed === undefined ? undefined : Number(typed));
  const name = outputName(snapshot, KINDS[binary.kind].extension);
  const path = yield* saveAs(snapshot, name, binary.kind, (write) => streamConversion(binary, write));
  const warnings = path === undefined ? [] : yield* conversionWarnings(binary, set, typed);
  return { path, bytes: binary.source.size, warnings };
}
