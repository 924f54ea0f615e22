// The kernels that a remedy may offer: those of the workspace or, in a browser, of the folders that it was given.
import { type Job, waitFor } from '../core/base/job';
import type { CatalogueEntry } from '../core/tools/catalogue/entry';
import { isInsideAny } from '../core/containers/file-system';
import type { Host } from './host';
import type { Snapshot } from './snapshot';

/** Each workspace has a cache folder of its own, so one name serves. */
const WORKSPACE_LIST = 'workspace';

/** The sound kernels that the set lacks, but no meta-kernel. A file is read only when it is new or has changed. */
export function* nearbyKernels({ session, set }: Snapshot): Job<CatalogueEntry[]> {
  const { editor, index, folders = [] } = session.host;
  let entries = editor ? yield* index.entriesOf(WORKSPACE_LIST, yield* waitFor(editor.findKernels())) : [];
  for (const folder of editor ? [] : folders) {
    entries = entries.concat((yield* index.list(folder)).kernels.map(({ entry }) => entry));
  }
  const loaded = new Set(set.members.map(({ path }) => path));
  return entries.filter(({ path, label, problem, isMeta }) => label && !problem && !isMeta && !loaded.has(path));
}

/** Whether the viewer may turn to a path of its own accord. In a browser it stays in the folders that it was given. */
export const isWithinReach = ({ editor, files, folders = [] }: Host, path: string): boolean =>
  editor !== undefined || isInsideAny(files, folders, path);
