import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { countOf } from '../../../src/core/base/format';
import type { TabName } from '../../../src/viewer/navigation';
import { Notice } from '../../common/feedback/Notice';
import { IconButton } from '../../common/Icon';
import { countsTicks } from '../../common/kinds';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';

const MAX_NAMED = 3;

/** Says why a CK has no dates, and offers the clock and frame kernels that date and name it. */
export function ClockOffer({ tab }: { tab: TabName }): JSX.Element | null {
  const { overview, perform } = useViewer();
  const [isDismissed, setDismissed] = useState(false);
  const params = overview.listed.some(countsTicks) ? null : undefined;
  const cause = useRequest('whyTicks', params).data;
  const { data: kernels = [], isPending } = useRequest('attitudeKernels', params);
  // Orientation and Plot reject in their own words, with their own remedies.
  const isShown = tab === 'Segments' || (cause && tab === 'Health');
  if (!isShown || isDismissed || (!cause && kernels.length === 0)) return null;
  const names =
    kernels.length > MAX_NAMED ? countOf(kernels.length, 'kernel') : kernels.map(({ name }) => name).join(' and ');
  return (
    <Notice
      severity={cause && !cause.canBeAdded ? 'warning' : 'info'}
      text={
        cause
          ? `CK times are shown as clock ticks, not as dates. ${cause.message}`
          : 'A frame kernel nearby names the frames that CKs here give only by ID.'
      }
      aside={<IconButton icon="close" label="Dismiss" onClick={() => setDismissed(true)} />}
    >
      {kernels.length > 0 ? (
        <button
          class="primary"
          title={kernels.map(({ path }) => path).join('\n')}
          onClick={() => perform('addAttitudeKernels', null)}
        >
          Add {names}
        </button>
      ) : (
        overview.hasEditor &&
        !isPending && <button onClick={() => perform('addKernels', null)}>Choose the clock kernel…</button>
      )}
    </Notice>
  );
}
