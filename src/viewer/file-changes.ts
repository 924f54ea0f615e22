// Reloads a session when one of its files changes, appears or goes.
import { type Job, runInSlices } from '../core/base/job';
import { parentOf, pathKey } from '../core/containers/paths';
import type { Session } from './session';
import type { Snapshot } from './snapshot';

/** Reports the path of each file that changes in a folder, until the function that it returns is called. */
export type WatchFolder = (folder: string, onChange: (path: string) => void) => () => void;

const MAX_FOLDERS = 64;
/** A file that is being written changes many times. */
const QUIET_MILLISECONDS = 300;

/** Each path that a change may be reported under, with whether its file can tell if it has really changed. */
function* watchedPaths(session: Session, snapshot: Snapshot | undefined): Job<Map<string, boolean>> {
  const members = snapshot?.set.members.filter(({ error }) => error?.code !== 'untrusted-path') ?? [];
  const counterparts = snapshot?.counterpart ? [{ path: snapshot.counterpart.path, source: snapshot.counterpart }] : [];
  const paths = new Map([[session.path, false]]);
  for (const { path, source } of [...members, ...counterparts]) {
    // A change to a linked file is reported where the file really is.
    for (const each of [path, session.host.files.realPath(path) ?? path]) paths.set(each, Boolean(source?.hasChanged));
    yield;
  }
  return paths;
}

/** Returns the function that ends the watch. */
export function watchSession(session: Session, watchFolder: WatchFolder): () => void {
  const watchers = new Map<string, () => void>();
  let canTell = new Map([[pathKey(session.path), false]]);
  let mustReload = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let updates = 0;
  const current = (): Promise<Snapshot | undefined> => session.current().catch(() => undefined);

  async function reloadIfChanged(): Promise<void> {
    const isCertain = mustReload;
    mustReload = false;
    if (isCertain || (await current())?.hasChanged()) session.reload();
  }

  function onChange(path: string): void {
    const tells = canTell.get(pathKey(path));
    if (tells === undefined) return;
    mustReload ||= !tells;
    clearTimeout(timer);
    timer = setTimeout(() => void reloadIfChanged(), QUIET_MILLISECONDS);
  }

  function watchOnly(folders: string[]): void {
    const wanted = new Map([...new Map(folders.map((folder) => [pathKey(folder), folder]))].slice(0, MAX_FOLDERS));
    for (const [key, stop] of watchers) {
      if (wanted.has(key)) continue;
      watchers.delete(key);
      stop();
    }
    for (const [key, folder] of wanted) if (!watchers.has(key)) watchers.set(key, watchFolder(folder, onChange));
  }

  async function update(): Promise<void> {
    const own = ++updates;
    const paths = await runInSlices(watchedPaths(session, await current()));
    if (own !== updates) return;
    canTell = new Map([...paths].map(([path, tells]) => [pathKey(path), tells]));
    watchOnly([...paths.keys()].map(parentOf));
  }

  void update();
  const unsubscribe = session.onChange(() => void update());
  return () => {
    // An update that is under way must start no more watchers.
    updates++;
    clearTimeout(timer);
    unsubscribe();
    watchOnly([]);
  };
}
