import { createContext } from 'preact';
import { useContext, useLayoutEffect } from 'preact/hooks';
import type { Refusal } from '../../../src/core/base/errors';
import type { Findings } from '../../../src/viewer/tabs/health/health';
import { type Action, useAction } from '../../host/use-action';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';

export interface HealthState {
  /** Of the full check once that is done, and until then of the quick one. */
  latest?: Findings;
  refusal?: Refusal;
  fullCheck?: Action<'fullCheck'>;
}

export const HealthContext = createContext<HealthState>({});

export const useFindings = (): HealthState => useContext(HealthContext);

/** Runs above the tabs, since the badge and the alerts show its findings too. */
export function useHealth(): HealthState {
  const { view, go } = useViewer();
  const quick = useRequest('quickCheck', null);
  const fullCheck = useAction('fullCheck');
  useLayoutEffect(() => {
    if (!view.startCheck) return;
    go({ startCheck: undefined });
    void fullCheck.run(null);
  }, [view.startCheck]);
  return { latest: fullCheck.data ?? quick.data, refusal: fullCheck.refusal ?? quick.refusal, fullCheck };
}
