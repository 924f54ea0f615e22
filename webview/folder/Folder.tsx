import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { countOf, formatCount } from '../../src/core/base/format';
import type { FolderArrangement } from '../../src/viewer/folder/folder-rows';
import { Notice, ErrorNotice } from '../common/feedback/Notice';
import { Progress } from '../common/feedback/Progress';
import { SearchBox } from '../common/forms/Fields';
import { Link } from '../common/Link';
import { HEADING_HEIGHT, ROW_HEIGHT } from '../common/tables/RowGrid';
import { rowsToRequest, useVirtualRows } from '../common/tables/use-virtual-rows';
import { drawableWindow } from '../common/time/time-window';
import { ZoomButtons } from '../common/time/ZoomButtons';
import { useAction } from '../host/use-action';
import { useRequest } from '../host/use-request';
import { useViewer } from '../shell/viewer';
import { FolderTable } from './FolderTable';
import { TickedFiles } from './TickedFiles';
import './folder.css';

const BY_NAME: FolderArrangement = { filter: '', sort: 'name', descending: false };

function Listing({ note }: { note?: string }): JSX.Element {
  const { view, go } = useViewer();
  const arrangement = { ...BY_NAME, ...view.folderArrangement };
  const [count, setCount] = useState<number>();
  const rows = useVirtualRows({ list: 'folder', count, rowHeight: ROW_HEIGHT, headingHeight: HEADING_HEIGHT });
  const page = useRequest('folderRows', { arrangement, window: view.timeWindow, ...rowsToRequest(rows) });
  const copies = useRequest('folderCopies', null);
  const { data } = page;
  if (data && data.count !== count) setCount(data.count);

  function arrange(change: Partial<FolderArrangement>): void {
    go({ folderArrangement: { ...arrangement, ...change }, ...('filter' in change && { timeWindow: undefined }) });
    rows.reveal(0);
  }
  function leaveForRows(event: KeyboardEvent): void {
    if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
    event.preventDefault();
    rows.ref.current?.querySelector<HTMLElement>(`[data-line="${Math.ceil(rows.top)}"]`)?.focus();
  }
  // A folder is opened in order to ask it something.
  useLayoutEffect(() => {
    if (document.hasFocus()) document.querySelector<HTMLElement>('[type=search]')?.focus();
  }, []);
  const window = drawableWindow(view.timeWindow ?? data?.window);
  const [first, last] = drawableWindow(data?.whole);
  const share = data && data.count < data.total ? `${formatCount(data.count)} of ` : '';

  return (
    <div class="panel">
      <div class="toolbar">
        <SearchBox
          label="Filter by body, date or name"
          value={arrangement.filter}
          onChange={(filter) => arrange({ filter })}
          onKeyDown={leaveForRows}
        />
        <span class="muted spread" role="status">
          {data && `${share}${countOf(data.total, data.noun)}`}
          {data?.period && ` cover ${data.period.reading}`}
        </span>
        {data?.whole && (
          <ZoomButtons
            window={window}
            whole={[Math.min(first, window[0]), Math.max(last, window[1])]}
            onWindow={(timeWindow) => go({ timeWindow })}
          />
        )}
      </div>
      <div class="alerts">
        <ErrorNotice refusal={page.refusal} />
        {data?.cautions.map((text) => (
          <Notice key={text} severity="warning" text={text} />
        ))}
      </div>
      <FolderTable
        rows={rows}
        page={data}
        window={window}
        copies={copies.data}
        arrangement={arrangement}
        onArrange={arrange}
      />
      <TickedFiles note={note} />
    </div>
  );
}

/** Every kernel beneath a folder. `children` are errors that have no place of their own. */
export function Folder({ children }: { children: ComponentChildren }): JSX.Element {
  const { overview, go, perform } = useViewer();
  const reading = useAction('folderSummary');
  useLayoutEffect(() => void reading.run(null), [overview.revision]);
  useLayoutEffect(() => go({ folder: overview.files[0].path }), []);
  const readAgain = (): unknown => perform('showFolder', null);
  return (
    <main class="workspace">
      <div class="top-line">
        <h1>
          <strong>{overview.files[0].name}</strong>
          {reading.data?.summary.map((fact) => (
            <>
              {' · '}
              <span>{fact}</span>
            </>
          ))}
        </h1>
        <div class="jobs">{!reading.isRunning && <Link onClick={readAgain}>Read again</Link>}</div>
      </div>
      <div class="alerts">
        {children}
        {reading.isRunning && (
          <Progress label="Reading the folder" fraction={reading.progress} onCancel={reading.cancel} />
        )}
        <ErrorNotice refusal={reading.refusal} />
      </div>
      {reading.data && <Listing note={reading.data.note} />}
    </main>
  );
}
