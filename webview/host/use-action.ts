import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Refusal } from '../../src/core/base/errors';
import type { Method, Params, Result } from '../../src/viewer/protocol';
import { useViewer } from '../shell/viewer';
import type { Call } from './client';

interface Status<T> {
  isRunning: boolean;
  progress?: number;
  data?: T;
  refusal?: Refusal;
}

export interface Action<M extends Method> extends Status<Result<M>> {
  /** Resolves to nothing if it is rejected. */
  run(params: Params<M>): Promise<Result<M> | undefined>;
  cancel(): void;
  /** Forgets the outcome. */
  clear(): void;
}

/**
 * A request that the user starts, with its progress and its outcome for the files as they are now. The outcome
 * goes when `form`, the fields that it answered, changes.
 */
export function useAction<M extends Method>(method: M, form?: unknown): Action<M> {
  const { client, overview } = useViewer();
  const { revision } = overview;
  const latest = useRef<Call<Result<M>>>();
  const [status, setStatus] = useState<Status<Result<M>> & { revision?: number }>({ isRunning: false });
  const cancel = (): void => latest.current?.cancel();
  useEffect(() => cancel, []);

  async function run(params: Params<M>): Promise<Result<M> | undefined> {
    cancel();
    const report = (news: Status<Result<M>>): void => {
      if (latest.current === call) setStatus({ ...news, revision });
    };
    const call = client.call(method, params, revision, (progress) => report({ isRunning: true, progress }));
    latest.current = call;
    report({ isRunning: true });
    try {
      const data = await call.result;
      report({ isRunning: false, data });
      return data;
    } catch (error) {
      report({ isRunning: false, refusal: error as Refusal });
      return undefined;
    }
  }

  const clear = (): void =>
    setStatus((last) => (last.isRunning || !(last.data ?? last.refusal) ? last : { isRunning: false }));
  useLayoutEffect(clear, [JSON.stringify(form)]);
  // A job that a reload stopped must still say so.
  const isCurrent = status.revision === revision || status.refusal?.code === 'cancelled';
  return { ...(isCurrent ? status : { isRunning: false }), run, cancel, clear };
}
