import type { ToHost, ToView } from '../../src/viewer/protocol';

/** All that differs between VS Code and a browser. */
export interface Transport {
  send(message: ToHost): void;
  listen(receive: (message: ToView) => void): void;
  /** Keeps the view's state across a reload. */
  saveState(state: unknown): void;
  loadState(): unknown;
}
