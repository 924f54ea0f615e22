import { existsSync } from 'node:fs';
import { asKernelError, KernelError } from '../../core/base/errors';
import type { Session } from '../../viewer/session';

/** Polling also sees a change that another machine makes on a network disk. */
const POLL_MILLISECONDS = 1000;

/** Reloads a session when one of its files changes, appears or goes. Returns the function that ends the watch. */
export function watchFiles(session: Session): () => void {
  let isWatching = true;
  async function poll(): Promise<void> {
    if (!isWatching) return;
    const snapshot = await session.current().catch(asKernelError);
    if (!(snapshot instanceof KernelError)) {
      const isBack = snapshot.set.members.some(({ error, path }) => error?.code === 'missing-file' && existsSync(path));
      if (isBack || snapshot.hasChanged()) session.reload();
    }
    setTimeout(poll, POLL_MILLISECONDS).unref();
  }
  void poll();
  return () => void (isWatching = false);
}
