// What is done with the files that are ticked in a folder.
import { KernelError } from '../../core/base/errors';
import { countOf, formatCount, printable } from '../../core/base/format';
import { type Job, waitFor } from '../../core/base/job';
import { LIMITS } from '../../core/base/limits';
import { fileName, shownName } from '../../core/containers/byte-source';
import { KernelSet } from '../../core/set/kernel-set';
import type { ListedKernel } from '../../core/tools/catalogue/listing';
import { kernelsNeededBy } from '../../reports/finder/folder-needs';
import { originByName } from '../../reports/finder/ranking';
import type { Snapshot } from '../snapshot';
import { type SavedMetaKernel, saveAsMetaKernel } from '../tabs/kernels/kernels';
import { catalogueOf, type FolderArrangement, matchingFiles } from './folder-rows';

interface Ticked {
  paths: string[];
}

function requireFew(count: number): void {
  if (count <= LIMITS.kernelsInSet) return;
  const message = `That is ${formatCount(count)} kernels, and a set holds ${formatCount(LIMITS.kernelsInSet)}. Add a body or a date to the filter.`;
  throw new KernelError('over-limit', message);
}

function tickedButGone([path, ...others]: string[]): KernelError {
  const names = shownName(path) + (others.length > 0 ? ` and ${countOf(others.length, 'other file')} are` : ' is');
  return new KernelError('missing-file', `${names} ticked, but no longer in the folder.`, { path });
}

/** Only the folder's own files count, whatever a page asks for. They load by name, but predictions first. */
function* choiceOf(snapshot: Snapshot, { paths }: Ticked): Job<{ ticked: ListedKernel[]; needed: ListedKernel[] }> {
  const catalogue = yield* catalogueOf(snapshot);
  const asked = new Set(paths);
  const ticked = catalogue.listing.kernels.filter(({ entry }) => asked.has(entry.path));
  requireFew(ticked.length);
  for (const { entry } of ticked) asked.delete(entry.path);
  if (asked.size > 0) throw tickedButGone([...asked]);
  const rank = ({ name }: ListedKernel): number => (originByName(name) === 'predicted' ? 0 : 1);
  ticked.sort((a, b) => rank(a) - rank(b));
  return { ticked, needed: yield* kernelsNeededBy(catalogue, ticked) };
}

function* pathsToLoad(snapshot: Snapshot, choice: Ticked): Job<string[]> {
  const { ticked, needed } = yield* choiceOf(snapshot, choice);
  if (ticked.length === 0) throw new KernelError('bad-argument', 'No file is ticked. Tick at least one.');
  return [...needed, ...ticked].map(({ entry }) => entry.path);
}

/** The matching files that can be loaded, for ticking them all. */
export function* folderPaths(snapshot: Snapshot, arrangement: FolderArrangement): Job<string[]> {
  const { matches } = yield* matchingFiles(snapshot, arrangement);
  const paths = matches.flatMap(({ kernel: { entry } }) => (entry.problem ? [] : entry.path));
  requireFew(paths.length);
  return paths;
}

/** The names of the kernels that will be loaded with the ticked ones. */
export function* folderNeeds(snapshot: Snapshot, choice: Ticked): Job<string[]> {
  return (yield* choiceOf(snapshot, choice)).needed.map(({ name }) => printable(fileName(name)));
}

function* show(snapshot: Snapshot, paths: string[]): Job<void> {
  const { editor } = snapshot.session.host;
  // A browser has one page, so the set takes the folder's place on it.
  if (!editor) return snapshot.session.choose({ ...snapshot.session.choice, paths, isSelection: paths.length > 1 });
  yield* waitFor(editor.openSet(paths));
}

export function* openFolderSet(snapshot: Snapshot, choice: Ticked): Job<void> {
  yield* show(snapshot, yield* pathsToLoad(snapshot, choice));
}

export function* openFolderFile(snapshot: Snapshot, { path }: { path: string }): Job<void> {
  const { editor } = snapshot.session.host;
  const kernel = (yield* catalogueOf(snapshot)).listing.kernels.find(({ entry }) => entry.path === path);
  if (!kernel) throw new KernelError('missing-file', `${printable(path)} is no longer in the folder.`, { path });
  if (!editor) yield* show(snapshot, [path]);
  else yield* waitFor(kernel.entry.defines ? editor.openText(path) : editor.openKernel(path));
}

export function* saveFolderMetaKernel(snapshot: Snapshot, choice: Ticked): Job<SavedMetaKernel> {
  const set = yield* KernelSet.load(yield* pathsToLoad(snapshot, choice), snapshot.session.host.files);
  try {
    const kernels = (yield* catalogueOf(snapshot)).listing.kernels.map(({ entry }) => entry);
    // A meta-kernel may be written over, since that is how one is saved again.
    const protect = kernels.flatMap(({ path, isMeta }) => (isMeta ? [] : path));
    return yield* saveAsMetaKernel(snapshot, set, protect);
  } finally {
    set.close();
  }
}

/** Lists the folder afresh, and in a browser comes back to it from a set. */
export function showFolder({ session }: Snapshot): void {
  session.choose({ ...session.choice, paths: [session.path] });
}
