import type { FocusNotice } from '../../src/viewer/protocol';
import type { Transport } from './transport';

declare const acquireVsCodeApi:
  (() => { postMessage(message: unknown): void; getState(): unknown; setState(state: unknown): void }) | undefined;

/** A click's events and the focus that it brings come within this of each other. */
const CLICK_MILLISECONDS = 300;
/** The focus often only passes through, between the palette and a prompt. */
const SETTLE_MILLISECONDS = 30;

/** VS Code hands a webview the keyboard late, even when a prompt has opened meanwhile. The host can take it back. */
function reportFocus(send: (notice: FocusNotice) => void): void {
  let clicked = -Infinity;
  window.addEventListener('pointerdown', () => (clicked = performance.now()), true);
  function reportIfKept(): void {
    const isUnasked = (): boolean => document.hasFocus() && performance.now() - clicked > CLICK_MILLISECONDS;
    setTimeout(() => isUnasked() && send({ tookFocus: true }), SETTLE_MILLISECONDS);
  }
  window.addEventListener('focus', reportIfKept);
  reportIfKept();
}

/** Nothing outside VS Code. */
export function vscodeTransport(): Transport | undefined {
  if (typeof acquireVsCodeApi === 'undefined') return undefined;
  const api = acquireVsCodeApi();
  reportFocus((notice) => api.postMessage(notice));
  return {
    send: (message) => api.postMessage(message),
    listen: (receive) => window.addEventListener('message', (event) => receive(event.data)),
    saveState: (state) => api.setState(state),
    loadState: () => api.getState(),
  };
}
