import type { ComponentChildren, JSX } from 'preact';
import { useErrorBoundary, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { TabName } from '../../src/viewer/navigation';
import { Notice } from '../common/feedback/Notice';
import { HealthContext, type HealthState, useFindings } from '../tabs/health/use-health';
import { useViewer, type Viewer, ViewerContext } from './viewer';

/** A tab that fails to draw says so. Otherwise its last numbers would stay up, beside a query that has moved on. */
function ErrorBoundary({ children }: { children: ComponentChildren }): JSX.Element {
  const [error, retry] = useErrorBoundary((thrown) => console.error(thrown));
  if (!error) return <>{children}</>;
  return (
    <Notice severity="error" text={`This tab failed to draw, which is a fault of the viewer: ${String(error)}`}>
      <button onClick={retry}>Draw it again</button>
    </Notice>
  );
}

interface Props {
  name: TabName;
  load: () => Promise<() => JSX.Element>;
  isShown: boolean;
}

function Loaded({ load }: Pick<Props, 'load'>): JSX.Element | null {
  const [outcome, setOutcome] = useState<PromiseSettledResult<() => JSX.Element>>();
  useLayoutEffect(() => void Promise.allSettled([load()]).then(([settled]) => setOutcome(settled)), []);
  if (outcome?.status === 'rejected') throw outcome.reason;
  return outcome ? <outcome.value /> : null;
}

/** A tab stays alive once seen, so its job goes on. While hidden it sees no change, and so asks for nothing. */
export function Panel({ name, load, isShown }: Props): JSX.Element {
  const now = { viewer: useViewer(), health: useFindings() };
  const seen = useRef<{ viewer: Viewer; health: HealthState }>();
  if (isShown) seen.current = now;
  const content = useMemo(
    () => (
      <ErrorBoundary>
        <Loaded load={load} />
      </ErrorBoundary>
    ),
    [],
  );
  return (
    <div role="tabpanel" id={`panel-${name}`} aria-label={name} class="panel" tabIndex={-1} hidden={!isShown}>
      {seen.current && (
        <ViewerContext.Provider value={seen.current.viewer}>
          <HealthContext.Provider value={seen.current.health}>{content}</HealthContext.Provider>
        </ViewerContext.Provider>
      )}
    </div>
  );
}
