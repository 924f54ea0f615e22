import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Refusal } from '../../src/core/base/errors';
import type { Method, Params, Result } from '../../src/viewer/protocol';
import { useViewer } from '../shell/viewer';

export interface Answer<M extends Method> {
  data?: Result<M>;
  refusal?: Refusal;
  /** What `data` or `refusal` answers; while `isPending`, that is an earlier question. */
  asked?: Params<M>;
  isPending: boolean;
  progress?: number;
}

type Arrival<M extends Method> = Omit<Answer<M>, 'isPending'> & { key?: string; revision?: number; turn: number };

/** Keeps an answer up to date with its parameters, the files and the settings. Given none, it asks nothing. */
export function useRequest<M extends Method>(method: M, params: Params<M> | undefined): Answer<M> {
  const { client, overview } = useViewer();
  const { revision } = overview;
  const key = JSON.stringify(params);
  const turns = useRef(0);
  const [arrival, setArrival] = useState<Arrival<M>>({ turn: 0 });

  useLayoutEffect(() => {
    if (params === undefined) return undefined;
    const turn = ++turns.current;
    const arrive = (outcome: Pick<Answer<M>, 'data' | 'refusal'>): void =>
      setArrival((last) => (last.turn > turn ? last : { ...outcome, asked: params, key, revision, turn }));
    const call = client.call(method, params, revision, (progress) => setArrival((last) => ({ ...last, progress })));
    call.result.then(
      (data) => arrive({ data }),
      (refusal: Refusal) => refusal.code !== 'cancelled' && arrive({ refusal }),
    );
    return call.cancel;
  }, [method, key, overview]);

  if (params === undefined) return { isPending: false };
  // What was read before the files changed is never shown beside what was read after.
  if (arrival.revision !== revision) return { isPending: true, progress: arrival.progress };
  return { ...arrival, isPending: arrival.key !== key };
}
