import { fileName } from '../../core/containers/byte-source';
import { type Job, waitFor } from '../../core/base/job';
import type { FileContent } from '../host';
import type { Snapshot } from '../snapshot';

/** A file's name with another ending; the open file's by default. */
export const outputName = ({ session }: Snapshot, ending: string, path = session.path): string =>
  fileName(path).replace(/\.\w+$/, '') + ending;

/**
 * Asks where, and writes there unless that is one of `protect`. Gives the path, or nothing if dismissed.
 * A browser gets a download under `name`.
 */
export function* saveAs(
  snapshot: Snapshot,
  name: string,
  kind: string,
  content: FileContent | Uint8Array | string,
  protect = snapshot.set.members.map((member) => member.path),
): Job<string | undefined> {
  const writer: FileContent = function* (write) {
    if (typeof content === 'function') yield* content(write);
    else write(content);
  };
  const { host } = snapshot.session;
  if (host.download) {
    yield* host.download(name, writer);
    return name;
  }
  const { editor } = snapshot;
  const path = yield* waitFor(editor.pickOutput(name, kind));
  if (path === undefined) return undefined;
  yield* editor.writeFile(path, writer, protect);
  return path;
}

export const savePicture = (snapshot: Snapshot, { png }: { png: Uint8Array }): Job<string | undefined> =>
  saveAs(snapshot, outputName(snapshot, '-plot.png'), 'PNG picture', png);
