import type { ComponentChildren, JSX } from 'preact';
import type { Method } from '../../../src/viewer/protocol';
import type { Action } from '../../host/use-action';
import { useViewer } from '../../shell/viewer';
import { IconButton } from '../Icon';
import { Notice } from './Notice';
import { Progress } from './Progress';

interface Props {
  label: string;
  action: Omit<Action<Method>, 'run'>;
  /** What was written, once it has been. */
  done?: string;
  /** Whether something is amiss with it. */
  hasFlaw?: boolean;
  /** What can be done with the file, in an editor. A browser has it among its downloads. */
  children?: ComponentChildren;
}

/** The progress and the outcome of a job that writes a file. */
export function Saving({ label, action, done, hasFlaw, children }: Props): JSX.Element | null {
  const { isRunning, progress, refusal, cancel, clear } = action;
  const { hasEditor } = useViewer().overview;
  const dismiss = <IconButton icon="close" label="Dismiss" onClick={clear} />;
  if (isRunning) return <Progress label={label} fraction={progress} onCancel={cancel} />;
  if (refusal?.code === 'cancelled')
    return <Notice severity="info" text={`${refusal.message} Nothing was written.`} aside={dismiss} />;
  if (refusal) return <Notice severity="error" text={refusal.message} aside={dismiss} />;
  if (!done) return null;
  return (
    <Notice severity={hasFlaw ? 'warning' : 'done'} text={done} aside={dismiss}>
      {hasEditor ? children : <span class="muted">It is among your browser’s downloads.</span>}
    </Notice>
  );
}
