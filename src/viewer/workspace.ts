// The kernels that a remedy may offer: those of the workspace or, in a browser, of the folders that it was given.
import { type Job, waitFor } from '../core/base/job';
import type { CatalogueEntry } from '../core/tools/catalogue/entry';
import { isInsideAny } from '../core/containers/file-system';
import { FRAME_KERNELS, kernelsBeside } from '../reports/finder/beside';
import { KernelFinder } from '../reports/finder/finder';
import type { Host } from './host';
import type { Snapshot } from './snapshot';

/** Each workspace has a cache folder of its own, so one name serves. */
const WORKSPACE_LIST = 'workspace';

/** The kernels that the set lacks. A file is read only when it is new or has changed. */
export function* nearbyKernels({ session, set }: Snapshot): Job<CatalogueEntry[]> {
  const { editor, index, folders = [] } = session.host;
  let entries = editor ? yield* index.entriesOf(WORKSPACE_LIST, yield* waitFor(editor.findKernels())) : [];
  for (const folder of editor ? [] : folders) {
    entries = entries.concat((yield* index.list(folder)).kernels.map(({ entry }) => entry));
  }
  const loaded = new Set(set.members.map(({ path }) => path));
  return entries.filter(({ path, label }) => label && !loaded.has(path));
}

export function* workspaceFinder(snapshot: Snapshot): Job<KernelFinder> {
  const { host, path } = snapshot.session;
  return yield* KernelFinder.among(host.files, yield* nearbyKernels(snapshot), path);
}

/** For an offer that nobody asked for, which must not cost a look at the whole workspace. */
export function* frameKernelFinder({ session: { host, path } }: Snapshot): Job<KernelFinder> {
  const entries = yield* kernelsBeside(host.files, path, FRAME_KERNELS, (each) => isWithinReach(host, each));
  return yield* KernelFinder.among(host.files, entries, path);
}

/** Whether the viewer may turn to a path of its own accord. In a browser it stays in the folders that it was given. */
export const isWithinReach = ({ editor, files, folders = [] }: Host, path: string): boolean =>
  editor !== undefined || isInsideAny(files, folders, path);
