// A mission's SPK gives its bodies only IDs. Their names are in a frame kernel, which an archive keeps close by.
import { KernelError } from '../../../core/base/errors';
import { printable } from '../../../core/base/format';
import type { Job } from '../../../core/base/job';
import { shownName } from '../../../core/containers/byte-source';
import { KINDS } from '../../../core/segments/kinds';
import { extentOf } from '../../../core/set/summary';
import { givenName, kernelsThatName, namingNeeds } from '../../../reports/finder/needs';
import type { Snapshot } from '../../snapshot';
import { frameKernelFinder } from '../../workspace';

export interface NamingKernel {
  path: string;
  name: string;
  /** How many of the open file's bodies or frames it names, and the first of those names. */
  count: number;
  example: string;
}

const MAX_IDS_TRIED = 1000;

/** For a kernel that is open alone: the nearby frame kernel that names the most of what it leaves unnamed. */
export function namingKernel(snapshot: Snapshot): Job<NamingKernel | null> {
  return snapshot.remember('naming kernel', function* () {
    const { set } = snapshot;
    const [{ daf }] = set.members;
    // A CK is offered its frame kernel together with its clock.
    if (set.members.length > 1 || !daf || KINDS[daf.kind].timeAxis === 'ticks') return null;
    const { kind } = daf;
    const ids = [...(yield* extentOf([daf])).bodies].slice(0, MAX_IDS_TRIED);
    const found = yield* kernelsThatName(() => frameKernelFinder(snapshot), set, new Map([[kind, ids]]));
    const best = found.added.at(-1);
    if (!best) return null;
    const defined = new Set(best.defines);
    const names = ids
      .filter((id) => namingNeeds(new Map([[kind, [id]]]), set, set).some((key) => defined.has(key)))
      .flatMap((id) => givenName(found.set, kind, id) ?? []);
    if (names.length === 0) return null;
    return { path: best.path, name: shownName(best.path), count: names.length, example: printable(names[0]) };
  });
}

export function* addNamingKernel(snapshot: Snapshot): Job<void> {
  const { session } = snapshot;
  const kernel = yield* namingKernel(snapshot);
  if (!kernel)
    throw new KernelError('missing-file', 'No frame kernel nearby names what this file holds. Use "Add kernel…".');
  session.choose({ ...session.choice, paths: [kernel.path, ...session.choice.paths] });
}
