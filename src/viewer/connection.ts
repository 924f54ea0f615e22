import { KernelError } from '../core/base/errors';
import { type Job, runInSlices } from '../core/base/job';
import { ownError } from '../reports/internal-errors';
import { HANDLERS } from './handlers';
import type { Navigation } from './navigation';
import type { ToHost, ToView } from './protocol';
import type { Session } from './session';
import type { Snapshot } from './snapshot';

const PROGRESS_MILLISECONDS = 100;

const isJob = (value: unknown): value is Job<unknown> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value && 'next' in value;

const overtaken = (): KernelError => new KernelError('cancelled', 'Stopped, because the kernels changed meanwhile.');

/** Answers one webview. A transport gives it `send`, and calls `receive`. */
export class Connection {
  private readonly running = new Set<number>();
  private readonly unsubscribe: () => void;
  private isListening = false;
  private pending?: Navigation;

  constructor(
    private readonly session: Session,
    private readonly send: (message: ToView) => void,
  ) {
    this.unsubscribe = session.onChange((change) => change !== 'paths' && send({ event: 'changed' }));
  }

  async receive(message: ToHost): Promise<void> {
    if ('cancel' in message) return void this.running.delete(message.cancel);
    this.isListening = true;
    if (this.pending) this.navigate(this.pending);
    const { id } = message;
    this.running.add(id);
    try {
      this.send({ id, result: await this.answer(message) });
    } catch (error) {
      if (error instanceof KernelError && error.code === 'file-changed') this.session.reload();
      const refusal = ownError(error, `the request "${message.method}"`, this.session.host.errorLog);
      this.send({ id, refusal: refusal.toJSON() });
    }
    this.running.delete(id);
  }

  /** A webview that is still loading gets it ahead of its first answer, so that it never shows another tab first. */
  navigate(to: Navigation): void {
    this.pending = this.isListening ? undefined : to;
    if (this.isListening) this.send({ event: 'navigate', to });
  }

  /** Cancels its jobs. */
  close(): void {
    this.running.clear();
    this.unsubscribe();
  }

  private async answer({ id, method, params, revision }: Exclude<ToHost, { cancel: number }>): Promise<unknown> {
    if (!Object.hasOwn(HANDLERS, method)) throw new KernelError('bad-argument', 'There is no such request.');
    const snapshot = await this.session.current();
    if (revision !== undefined && revision !== this.session.revision) throw overtaken();
    const outcome = (HANDLERS[method] as (snapshot: Snapshot, params: unknown) => unknown)(snapshot, params);
    if (!isJob(outcome)) return outcome;
    const isOvertaken = (): boolean => snapshot.revision !== this.session.revision;
    let reported = performance.now();
    return runInSlices(outcome, {
      isCancelled: () => !this.running.has(id) || isOvertaken(),
      onProgress: (progress) => {
        if (performance.now() - reported < PROGRESS_MILLISECONDS) return;
        reported = performance.now();
        this.send({ id, progress });
      },
    }).catch((error: unknown) => {
      throw isOvertaken() ? overtaken() : error;
    });
  }
}
