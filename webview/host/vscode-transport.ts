import type { Transport } from './transport';

declare const acquireVsCodeApi:
  (() => { postMessage(message: unknown): void; getState(): unknown; setState(state: unknown): void }) | undefined;

/** Nothing outside VS Code. */
export function vscodeTransport(): Transport | undefined {
  if (typeof acquireVsCodeApi === 'undefined') return undefined;
  const api = acquireVsCodeApi();
  return {
    send: (message) => api.postMessage(message),
    listen: (receive) => window.addEventListener('message', (event) => receive(event.data)),
    saveState: (state) => api.setState(state),
    loadState: () => api.getState(),
  };
}
