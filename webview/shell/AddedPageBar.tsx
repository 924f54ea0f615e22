import type { JSX } from 'preact';
import type { TabName } from '../../src/viewer/navigation';
import { Switch } from '../common/forms/Switch';
import { useViewer } from './viewer';

/** Under a file's Kernels tab: the list of kernels, and the pages that they bring. */
export function AddedPageBar({ page, added }: { page: TabName; added: TabName[] }): JSX.Element {
  const { go } = useViewer();
  return (
    <nav class="toolbar file-page-bar" aria-label="Pages of the added kernels">
      <Switch<TabName> label="Page" value={page} options={['Kernels', ...added]} onChange={(tab) => go({ tab })} />
    </nav>
  );
}
