import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { countOf } from '../../../src/core/base/format';
import { Notice } from '../../common/feedback/Notice';
import { IconButton } from '../../common/Icon';
import { Link } from '../../common/Link';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';

/** Offers a kernel that is open alone the frame kernel that names its bodies. */
export function NamingOffer({ isShown }: { isShown: boolean }): JSX.Element | null {
  const { overview, perform } = useViewer();
  const [isDismissed, setDismissed] = useState(false);
  const { data } = useRequest('namingKernel', overview.files.length === 1 ? null : undefined);
  if (!data || isDismissed || !isShown) return null;
  const others = data.count > 1 ? ` and ${countOf(data.count - 1, 'other')}` : '';
  return (
    <Notice
      severity="info"
      text={`A frame kernel nearby names ${data.example}${others}, which this file gives only by ID.`}
      aside={
        <span class="inline-field">
          <Link title={data.path} onClick={() => perform('addNamingKernel', null)}>
            Add {data.name}
          </Link>
          <IconButton icon="close" label="Dismiss" onClick={() => setDismissed(true)} />
        </span>
      }
    />
  );
}
