import type { JSX } from 'preact';
import type { TabName } from '../../src/viewer/navigation';
import { Switch } from '../common/forms/Switch';
import { Icon } from '../common/Icon';
import { Link } from '../common/Link';
import { hasHeader, pagesOfFile } from './routes';
import { useViewer } from './viewer';

/** Above a page that shows one file of a set: the way back, and the file's other pages. */
export function FilePageBar({ page, tabs }: { page: TabName; tabs: TabName[] }): JSX.Element {
  const { overview, view, go } = useViewer();
  const back = tabs.find((tab) => tab === view.cameFrom) ?? 'Kernels';
  const { files } = overview;
  const chosen = view.file === undefined ? files.find(hasHeader) : files.at(view.file);
  const file = page === 'Shape' && !chosen?.isShape ? files.find(({ isShape }) => isShape) : chosen;
  const pages = file ? pagesOfFile(file) : [];
  function goBack(): void {
    go({ tab: back });
    document.getElementById(`tab-${back}`)?.focus();
  }
  return (
    <nav class="toolbar file-page-bar" aria-label="Pages of the file">
      <Link onClick={goBack}>
        <Icon name="left" />
        Back to {back}
      </Link>
      {file && pages.length > 1 && (
        <Switch label="Page" value={page} options={pages} onChange={(tab) => go({ tab, file: files.indexOf(file) })} />
      )}
    </nav>
  );
}
