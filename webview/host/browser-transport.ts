import type { Refusal } from '../../src/core/base/errors';
import type { ToBrowser, ToHost, ToView } from '../../src/viewer/protocol';
import { decodeMessage, encodeMessage } from '../../src/viewer/wire';
import { followSet, SET_KEY, TOKEN, VIEW_KEY } from './browser-address';
import type { Transport } from './transport';

const SERVER_GONE: Refusal = {
  code: 'unreadable-file',
  message:
    'This page has lost its server. If "spice-kernel view" is still running, reload the page; if not, run it again and open the address that it prints.',
  details: {},
};

async function readLines(response: Response, onLine: (line: string) => void): Promise<void> {
  if (!response.ok || !response.body) return;
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    lines.forEach(onLine);
  }
}

/** Talks to `spice-kernel view`: one POST for each message out, and one endless response for all that comes back. */
export function browserTransport(): Transport {
  const query = new URLSearchParams({ token: TOKEN, page: crypto.randomUUID(), set: SET_KEY });
  const listeners: ((message: ToView) => void)[] = [];
  const unanswered = new Set<number>();
  let isGone = false;
  /** Once another page is on its way, this one must not show, and so store, a view of that page's files. */
  let isLeaving = false;
  // A page that Back restores from the browser's memory has lost its connection.
  window.addEventListener('pageshow', ({ persisted }) => persisted && location.reload());

  function download(id: string): void {
    // The server names the file.
    Object.assign(document.createElement('a'), {
      href: `download?${new URLSearchParams({ token: TOKEN, id })}`,
      download: '',
    }).click();
  }

  function deliver(message: ToBrowser): void {
    if (isLeaving) return;
    if ('setKey' in message) {
      isLeaving = message.isNewPage;
      return followSet(message);
    }
    if ('download' in message) return download(message.download);
    if ('id' in message && !('progress' in message)) unanswered.delete(message.id);
    // Apart from the reading, so that a listener's failure does not look like the server's.
    for (const listener of listeners) queueMicrotask(() => listener(message));
  }

  function rejectUnanswered(): void {
    isGone = true;
    for (const id of unanswered) deliver({ id, refusal: SERVER_GONE });
  }

  async function post(message: ToHost): Promise<void> {
    if (isGone) return;
    const response = await fetch(`messages?${query}`, { method: 'POST', body: encodeMessage(message) });
    const reason = await response.text();
    if (response.ok || !('id' in message)) return;
    const code = response.status === 500 ? 'internal-error' : 'bad-argument';
    deliver({ id: message.id, refusal: { code, message: reason.trim(), details: {} } });
  }

  const opened = fetch(`events?${query}`);
  opened
    .then((response) => readLines(response, (line) => deliver(decodeMessage(line) as ToBrowser)))
    .then(rejectUnanswered, rejectUnanswered);
  // One at a time, so that a cancellation never overtakes its request.
  let lastPost: Promise<unknown> = opened;

  return {
    send(message) {
      if ('id' in message) unanswered.add(message.id);
      if (isGone) rejectUnanswered();
      else lastPost = lastPost.then(() => post(message)).catch(rejectUnanswered);
    },
    listen: (receive) => void listeners.push(receive),
    saveState(state) {
      try {
        sessionStorage.setItem(VIEW_KEY, JSON.stringify(state));
      } catch {
        // Storage is full or forbidden, which costs only the view's state after a reload.
      }
    },
    loadState() {
      try {
        return JSON.parse(sessionStorage.getItem(VIEW_KEY) ?? '');
      } catch {
        return undefined;
      }
    },
  };
}
