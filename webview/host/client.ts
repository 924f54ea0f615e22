import { KernelError } from '../../src/core/base/errors';
import type { Method, Params, Result, ToView } from '../../src/viewer/protocol';
import type { Transport } from './transport';

export type HostEvent = Extract<ToView, { event: string }>;

export interface Call<T> {
  /** Rejects with a `KernelError`. */
  result: Promise<T>;
  cancel(): void;
}

interface Waiter {
  resolve(result: unknown): void;
  reject(error: KernelError): void;
  onProgress?(fraction: number): void;
}

/** Typed calls to the viewer's handlers. */
export class Client {
  private readonly waiters = new Map<number, Waiter>();
  private readonly listeners = new Set<(event: HostEvent) => void>();
  /** A reloaded page must not take the answers meant for its former self. */
  private lastId = Date.now();

  constructor(readonly transport: Transport) {
    transport.listen((message) => this.receive(message));
  }

  call<M extends Method>(
    method: M,
    params: Params<M>,
    revision?: number,
    onProgress?: (fraction: number) => void,
  ): Call<Result<M>> {
    const id = ++this.lastId;
    const result = new Promise((resolve, reject) => this.waiters.set(id, { resolve, reject, onProgress }));
    this.transport.send({ id, method, params, revision });
    return {
      result: result as Promise<Result<M>>,
      cancel: () => void (this.waiters.has(id) && this.transport.send({ cancel: id })),
    };
  }

  /** Returns the function that ends the subscription. */
  onEvent(listener: (event: HostEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private receive(message: ToView): void {
    if (typeof message !== 'object' || message === null) return;
    if ('event' in message) return this.listeners.forEach((listener) => listener(message));
    const waiter = this.waiters.get(message.id);
    if ('progress' in message) return waiter?.onProgress?.(message.progress);
    this.waiters.delete(message.id);
    if (!('refusal' in message)) return waiter?.resolve(message.result);
    const { code, message: text, details } = message.refusal;
    waiter?.reject(new KernelError(code, text, details));
  }
}
