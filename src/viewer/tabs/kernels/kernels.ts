import { shownName, isUri } from '../../../core/containers/byte-source';
import { storable } from '../../../core/containers/daf/writer';
import { KernelError } from '../../../core/base/errors';
import { printable, quote } from '../../../core/base/format';
import { type Job, waitFor } from '../../../core/base/job';
import { isStandard, standardLines } from '../../../core/set/standard-constants';
import type { KernelSet } from '../../../core/set/kernel-set';
import type { Assignment } from '../../../core/text/parse';
import { isBuiltInLeapSeconds, leapSecondLines } from '../../../core/tools/write/leap-second-lines';
import { looseEndsOf } from '../../../core/tools/write/loose-ends';
import { META_KERNEL_VARIABLES, writeMetaKernel } from '../../../core/text/meta-kernel';
import type { SessionControl, Snapshot } from '../../snapshot';
import { outputName, saveAs } from '../../shell/saving';
import { isWithinReach, nearbyKernels } from '../../workspace';
import { whyCspiceRejects } from '../../../core/containers/encoded/origin';

function choosePaths({ session }: Snapshot, paths: string[]): void {
  session.choose({ ...session.choice, paths });
}

export function* addKernels({ session }: Snapshot): Job<void> {
  const choice = yield* waitFor(session.askForMore());
  if (choice) session.choose(choice);
}

/** It loads first, so it fills what is missing and changes no answer that the set had. */
export function* addSuggested(snapshot: Snapshot, { path }: { path: string }): Job<void> {
  if (
    !snapshot.session.choice.paths.includes(path) &&
    !(yield* nearbyKernels(snapshot)).some((entry) => entry.path === path)
  ) {
    throw new KernelError('missing-file', `${printable(path)} is no longer in the workspace.`, { path });
  }
  choosePaths(snapshot, [...new Set([path, ...snapshot.session.choice.paths])]);
}

/** Moves one of the files that the user chose by one place, or removes it. */
export function arrangeKernel(
  snapshot: Snapshot,
  { path, action }: { path: string; action: 'earlier' | 'later' | 'remove' },
): void {
  const { session } = snapshot;
  const place = session.choice.paths.indexOf(path);
  if (place < 0 || (action === 'remove' && path === session.path)) return;
  const paths = session.choice.paths.toSpliced(place, 1);
  choosePaths(
    snapshot,
    action === 'remove' ? paths : paths.toSpliced(Math.max(0, place + (action === 'later' ? 1 : -1)), 0, path),
  );
}

function replacePathValue(session: SessionControl, pathValue: string, folder: string): void {
  session.choose({ ...session.choice, remap: { ...session.choice.remap, [pathValue]: folder } });
}

/** Asks for the folder that a `PATH_VALUES` entry stands for on this machine. */
export function* locateKernels(snapshot: Snapshot, { pathValue }: { pathValue: string }): Job<void> {
  const { session, editor } = snapshot;
  const folder = yield* waitFor(editor.pickFolder(`Folder that stands for ${quote(pathValue)}`));
  if (folder) replacePathValue(session, pathValue, folder);
}

/** Takes the folder that was found to have the missing files of a `PATH_VALUES` entry. The page cannot name another. */
export function useNearbyFolder({ session, set }: Snapshot, { pathValue }: { pathValue: string }): void {
  const folder = set.members.find(({ error }) => error?.details.pathValue === pathValue)?.error?.details.folder;
  if (!folder) return;
  if (!isWithinReach(session.host, folder)) {
    const message = `This viewer reaches only what it was given. Run "spice-kernel view" again with --path-value "${printable(`${pathValue}=${folder}`)}".`;
    throw new KernelError('untrusted-path', message, { path: folder });
  }
  replacePathValue(session, pathValue, folder);
}

export type SavedMetaKernel = { path?: string; omitted: string[]; missing?: string };

export const saveMetaKernel = (snapshot: Snapshot): Job<SavedMetaKernel> => saveAsMetaKernel(snapshot, snapshot.set);

/** Lists each file by its full path. A meta-kernel is replaced by its files, since SPICE does not nest them. */
export function* saveAsMetaKernel(snapshot: Snapshot, set: KernelSet, protect?: string[]): Job<SavedMetaKernel> {
  const { members } = set;
  const listed = members.filter(({ meta, text, error }) => !meta && !error && !isStandard(text));
  const virtual = listed.find(({ path }) => isUri(path));
  if (virtual) {
    const message = `${shownName(virtual.path)} has no path on disk, so CSPICE could not load it. Save a copy, and add that to the set.`;
    throw new KernelError('bad-argument', message);
  }
  const origin = listed.find(({ daf }) => daf?.origin)?.daf?.origin;
  if (origin) throw new KernelError('bad-argument', whyCspiceRejects(origin));
  const leapSeconds = leapSecondLines(listed);
  // A meta-kernel that we saved holds the built-in leap seconds. They are written again, unless a listed file has some.
  const isKept = (assignment: Assignment, owner: string): boolean =>
    META_KERNEL_VARIABLES.includes(assignment.name) ||
    (isBuiltInLeapSeconds(assignment) &&
      (leapSeconds.some((line) => line.startsWith(`${assignment.name} `)) ||
        set.pool.origin(assignment.name)?.path !== owner));
  const owner = members.find(({ meta, text, path }) => meta && text?.assignments.some((each) => !isKept(each, path)));
  if (owner) {
    const message = `${shownName(owner.path)} sets variables of its own, which a list of files would lose. Move them to a text kernel that it lists, or edit it directly.`;
    throw new KernelError('bad-argument', message);
  }
  const omitted = members.filter(({ error }) => error).map(({ path }) => shownName(path));
  const notes = omitted.map((name) => `Left out, because it could not be loaded: ${storable(name)}\n`);
  // The standard constants are written out, since their path ends with this version of the product.
  const constants = [...leapSeconds, ...standardLines(members)].map((line) => `${line}\n`);
  const text = writeMetaKernel(listed.map(({ path }) => path)) + [...notes, ...constants].join('');
  const missing = yield* looseEndsOf(set);
  return {
    path: yield* saveAs(snapshot, outputName(snapshot, '-set.tm'), 'Meta-kernel', text, protect),
    omitted,
    missing,
  };
}
