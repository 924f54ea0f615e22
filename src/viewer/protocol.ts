import type { Refusal } from '../core/base/errors';
import type { Job } from '../core/base/job';
import type { HANDLERS } from './handlers';
import type { Navigation } from './navigation';

/** The handlers are the protocol: each one's name, parameters and result type the webview's calls. */
type Handlers = typeof HANDLERS;
export type Method = keyof Handlers;
export type Params<M extends Method> = Parameters<Handlers[M]> extends [unknown, infer P] ? P : null;
type Outcome<T> = [T] extends [Job<infer R>] ? R : T;
export type Result<M extends Method> = { [Name in Method]: Outcome<ReturnType<Handlers[Name]>> }[M];

export type ToHost =
  | {
      id: number;
      method: Method;
      params: unknown;
      /** The load that the parameters refer to; absent before the first overview. */
      revision?: number;
    }
  | { cancel: number };

/** Results hold only JSON and typed arrays that own their buffers. */
export type ToView =
  | { id: number; result: unknown }
  | { id: number; refusal: Refusal }
  | { id: number; progress: number }
  | { event: 'changed' }
  | { event: 'navigate'; to: Navigation };

/** Tells a page in a browser that its kernels have changed, and the key that brings them back after a reload. */
export interface SetNotice {
  /** Empty for the folder. */
  setKey: string;
  /** Whether it went from the folder to a set, or back. That is a step in the browser's history. */
  isNewPage: boolean;
}

/** A browser is also told when to fetch a file that it asked to save. */
export type ToBrowser = ToView | SetNotice | { download: string };

/** From a webview in VS Code that was given the keyboard without a click. */
export interface FocusNotice {
  tookFocus: true;
}
