import type { ComponentChildren, JSX } from 'preact';
import type { Refused } from '../../../src/reports/remedies';
import type { TypedQuery } from '../../../src/reports/typed-query';
import { LineLink } from '../../common/Link';
import { RefusalNotice } from '../../common/feedback/Notice';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';
import { ConstantsOffer } from './ConstantsOffer';

interface Props {
  refused: Refused;
  query: TypedQuery;
  of: 'state' | 'orientation';
  /** Remedies of the tab's own, which come first. */
  children?: ComponentChildren;
}

const LACK_OF_DATA = ['no-coverage', 'no-orientation', 'unknown-frame', 'no-constant', 'no-clock', 'unknown-body'];

/** A refusal, with a button for each change of the query or of the set that would mend it. */
export function Remedies({ refused: { refusal, remedies }, query, of, children }: Props): JSX.Element {
  const { overview, ask, perform } = useViewer();
  const { path, line } = refusal.details;
  const lacksData = LACK_OF_DATA.includes(refusal.code);
  const found = useRequest('suggestKernels', lacksData ? { query, of } : undefined);
  return (
    <RefusalNotice refusal={refusal}>
      {children}
      {remedies.map(({ label, change }) => (
        <button key={label} class="primary" onClick={() => ask(change)}>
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
    </RefusalNotice>
  );
}
