import { resolve } from 'node:path';
import { checksums } from '../platform/node/checksums';
import { DISK } from '../platform/node/disk';
import { DEFAULT_SETTINGS, type Host } from '../viewer/host';
import { Session } from '../viewer/session';
import type { Snapshot } from '../viewer/snapshot';
import { runJob } from './terminal/jobs';
import { ERROR_LOG, warn } from './terminal/messages';

/** With no editor, a session reaches only the kernels that it was given. */
const HOST: Host = { files: DISK, settings: () => DEFAULT_SETTINGS, checksums, errorLog: ERROR_LOG };

export function openSession(files: readonly string[]): Session {
  const paths = files.map((file) => resolve(file));
  return new Session(HOST, paths[0], { paths, remap: {} });
}

/** Loads what can be loaded. A file that fails keeps its error in its member. */
export async function loadAny(files: readonly string[]): Promise<Snapshot> {
  const snapshot = await openSession(files).current();
  await runJob(snapshot.readCommentNames());
  return snapshot;
}

/** For answers, which a missing file could change: refuses the set if any file fails. */
export async function loadWhole(files: readonly string[]): Promise<Snapshot> {
  const snapshot = await loadAny(files);
  snapshot.requireWhole();
  snapshot.set.warnings.forEach(warn);
  return snapshot;
}
