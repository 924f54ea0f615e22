// A mission's SPK gives its bodies only IDs. Their names are in a frame kernel, which an archive keeps close by.
import { asRefusal, KernelError } from '../../../core/base/errors';
import { printable } from '../../../core/base/format';
import type { Job } from '../../../core/base/job';
import { shownName } from '../../../core/containers/byte-source';
import type { Daf } from '../../../core/containers/daf/daf';
import { PageCache } from '../../../core/containers/daf/words';
import { KINDS } from '../../../core/segments/kinds';
import { KernelSet } from '../../../core/set/kernel-set';
import { closeMembers, type KernelFiles, readMembers } from '../../../core/set/members';
import { extentOf } from '../../../core/set/summary';
import { laterNameFirst } from '../../../core/tools/catalogue/listing';
import type { Host } from '../../host';
import type { Snapshot } from '../../snapshot';
import { isWithinReach } from '../../workspace';

export interface NamingKernel {
  path: string;
  name: string;
  /** How many of the open file's bodies or frames it names, and the first of those names. */
  count: number;
  example: string;
}

/** From the open file's folder. */
const NEARBY_FOLDERS = ['.', '../fk', 'fk', '..', '../../fk'];
const MAX_KERNELS_TRIED = 40;
const MAX_IDS_TRIED = 1000;

/** The later of two versions comes first. */
function* nearbyFrameKernels(host: Host, path: string): Job<string[]> {
  const { files } = host;
  const own = files.resolve(path, '..');
  const paths = new Set<string>();
  for (const folder of NEARBY_FOLDERS) {
    if (!isWithinReach(host, files.resolve(own, folder))) continue;
    try {
      const entries = (yield* files.list(files.resolve(own, folder))).filter(
        ({ name, kind }) => kind === 'file' && /\.tf$/i.test(name),
      );
      for (const entry of entries.sort((a, b) => laterNameFirst(a.name, b.name)))
        if (isWithinReach(host, entry.path)) paths.add(entry.path);
    } catch (error) {
      asRefusal(error);
    }
  }
  return [...paths].slice(0, MAX_KERNELS_TRIED);
}

function nameOf({ bodies, frames }: KernelSet, { kind }: Daf, id: number): string | undefined {
  const { frameClass } = KINDS[kind];
  if (frameClass !== undefined) return frames.definitions.nameOfClass(id, frameClass);
  return bodies.textOf(id) === String(id) ? undefined : bodies.describe(id);
}

/** Nothing from a file that cannot be read, or that Restricted Mode puts out of reach. */
function* namesFrom(files: KernelFiles, path: string, daf: Daf, ids: number[]): Job<string[]> {
  try {
    files.requireReachable?.(path);
    const members = yield* readMembers([path], files, { cache: new PageCache(1) });
    closeMembers(members);
    if (members[0].content !== 'text') return [];
    const set = yield* KernelSet.of(members);
    return ids.flatMap((id) => nameOf(set, daf, id) ?? []);
  } catch (error) {
    asRefusal(error);
    return [];
  }
}

/** For a kernel that is open alone: the nearby frame kernel that names the most of what it leaves unnamed. */
export function namingKernel(snapshot: Snapshot): Job<NamingKernel | null> {
  return snapshot.remember('naming kernel', function* () {
    const { set, session } = snapshot;
    const [{ daf }] = set.members;
    // A CK is offered its frame kernel together with its clock.
    if (set.members.length > 1 || !daf || KINDS[daf.kind].timeAxis === 'ticks') return null;
    const ids = [...(yield* extentOf([daf])).bodies]
      .slice(0, MAX_IDS_TRIED)
      .filter((id) => nameOf(set, daf, id) === undefined);
    let best: NamingKernel | null = null;
    for (const path of ids.length > 0 ? yield* nearbyFrameKernels(session.host, set.members[0].path) : []) {
      const names = yield* namesFrom(session.host.files, path, daf, ids);
      if (names.length > (best?.count ?? 0))
        best = { path, name: shownName(path), count: names.length, example: printable(names[0]) };
      if (names.length === ids.length) break;
    }
    return best;
  });
}

export function* addNamingKernel(snapshot: Snapshot): Job<void> {
  const { session } = snapshot;
  const kernel = yield* namingKernel(snapshot);
  if (!kernel)
    throw new KernelError('missing-file', 'No frame kernel nearby names what this file holds. Use "Add kernel…".');
  session.choose({ ...session.choice, paths: [kernel.path, ...session.choice.paths] });
}
