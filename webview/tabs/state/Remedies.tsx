import type { ComponentChildren, JSX } from 'preact';
import type { Unanswered, Remedy } from '../../../src/reports/remedies';
import type { FailedQuery } from '../../../src/viewer/tabs/state/suggestions';
import { LineLink } from '../../common/Link';
import { ErrorNotice } from '../../common/feedback/Notice';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';
import { ConstantsOffer } from './ConstantsOffer';

type Props = FailedQuery & {
  rejected: Unanswered;
  /** Applies a remedy. By default that changes the shared query. */
  onChange?: (change: Remedy['change']) => void;
  /** Remedies of the tab's own, which come first. */
  children?: ComponentChildren;
};

const LACK_OF_DATA = [
  'no-coverage',
  'no-orientation',
  'unknown-frame',
  'no-constant',
  'no-clock',
  'no-field-of-view',
  'unknown-body',
];

/** An error, with a button for each change of the query or of the set that would fix it. */
export function Remedies({ rejected: { refusal, remedies }, onChange, children, ...failed }: Props): JSX.Element {
  const { overview, ask, perform } = useViewer();
  const { path, line } = refusal.details;
  const lacksData = LACK_OF_DATA.includes(refusal.code);
  const found = useRequest('suggestKernels', lacksData ? failed : undefined);
  return (
    <ErrorNotice refusal={refusal}>
      {children}
      {remedies.map(({ label, change }) => (
        <button key={label} class="primary" onClick={() => (onChange ?? ask)(change)}>
          {label}
        </button>
      ))}
      <ConstantsOffer refusals={[refusal]} />
      {!found.isPending &&
        found.data?.map((kernel) => (
          <button
            key={kernel.path}
            class="primary"
            title={kernel.path}
            onClick={() => perform('addSuggested', { path: kernel.path })}
          >
            {kernel.label}
          </button>
        ))}
      {lacksData && overview.hasEditor && <button onClick={() => perform('addKernels', null)}>Add kernel…</button>}
      {lacksData && !overview.hasEditor && !found.isPending && found.data?.length === 0 && (
        <span class="muted">To add a kernel, give it or its folder to "spice-kernel view".</span>
      )}
      {found.isPending && <span class="waiting">Looking for a kernel that helps…</span>}
      {overview.hasEditor && path && line !== undefined && (
        <LineLink path={path} line={line}>
          Open line {line}
        </LineLink>
      )}
    </ErrorNotice>
  );
}
