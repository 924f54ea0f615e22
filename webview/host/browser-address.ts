// The page's address names its set of kernels, so that a reload keeps the set and Back leaves it.
import type { SetNotice } from '../../src/viewer/protocol';

const parameters = new URLSearchParams(location.search);

export const TOKEN = parameters.get('token') ?? '';

/** The server's key for the set with which this page was loaded. It is empty for the files of the command line. */
export const SET_KEY = parameters.get('set') ?? '';

/** Adding a kernel changes the set's key, but the view stays under the key with which the set was opened. */
const openedAs = (history.state as { openedAs?: string } | null)?.openedAs ?? SET_KEY;

/** Where the view is stored. Each run of the server, and each set opened from its folder, starts afresh. */
export const VIEW_KEY = `spice-kernel-viewer ${TOKEN} ${openedAs}`;

export function followSet({ setKey, isNewPage }: SetNotice): void {
  const address = `?${new URLSearchParams({ token: TOKEN, ...(setKey && { set: setKey }) })}`;
  if (isNewPage) location.assign(address);
  else history.replaceState({ openedAs }, '', address);
}
