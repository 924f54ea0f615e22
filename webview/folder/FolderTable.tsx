import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { countOf, formatBytes } from '../../src/core/base/format';
import type { Interval } from '../../src/core/base/intervals';
import type { FolderArrangement, FolderPage, FolderRow, FolderSort } from '../../src/viewer/folder/folder-rows';
import { Icon } from '../common/Icon';
import { RowGrid } from '../common/tables/RowGrid';
import { nameFitter, ShortName } from '../common/tables/ShortName';
import { useRowKeys } from '../common/tables/use-row-keys';
import type { VirtualRows } from '../common/tables/use-virtual-rows';
import { BarPart } from '../common/time/BarPart';
import { TimeAxis } from '../common/time/TimeAxis';
import { useSize } from '../common/use-size';
import { useViewer } from '../shell/viewer';

interface Props {
  rows: VirtualRows;
  page?: FolderPage;
  window: Interval;
  copies?: [path: string, original: string][];
  arrangement: FolderArrangement;
  onArrange: (change: Partial<FolderArrangement>) => void;
}

function describeRow(
  { name, kind, size, holdsInFull, bounds, gaps, undated, problem }: FolderRow,
  copyOf?: string,
): string {
  const span = bounds && `${bounds.join(' to ')}${gaps > 0 ? `, with ${countOf(gaps, 'gap')}` : ''}`;
  const copy = copyOf && `An identical copy of ${copyOf}`;
  return [name, `${kind}, ${formatBytes(size)}`, holdsInFull, span, undated, problem?.message, copy]
    .filter(Boolean)
    .join('\n');
}

function Holdings({ row: { holds, problem, undated }, copyOf }: { row: FolderRow; copyOf?: string }): JSX.Element {
  const mark = problem?.word ?? (copyOf ? 'copy' : undated && 'no clock');
  return (
    <div role="gridcell" class="holds">
      {mark && (
        <span class="mark">
          <Icon name={problem ? 'error' : copyOf ? 'info' : 'warning'} /> {mark}{' '}
        </span>
      )}
      {holds}
    </div>
  );
}

export function FolderTable({ rows, page, window, copies, arrangement, onArrange }: Props): JSX.Element {
  const { overview, view, go, perform } = useViewer();
  const ticked = useMemo(() => new Set(view.ticked), [view.ticked]);
  const originals = useMemo(() => new Map(copies), [copies]);
  const nameHeading = useRef<HTMLDivElement>(null);
  const nameWidth = useSize(nameHeading).width;
  const fitName = useMemo(() => nameFitter(page?.rows.map(({ name }) => name) ?? []), [page]);
  const rowAt = (line: number): FolderRow | undefined => page?.rows[line - page.first];

  const tick = ({ path }: FolderRow): void =>
    go({ ticked: ticked.has(path) ? view.ticked?.filter((each) => each !== path) : [...ticked, path] });
  const open = ({ path }: FolderRow): unknown => perform('openFolderFile', { path });
  const sound = page?.rows.filter(({ problem }) => !problem) ?? [];
  const isAllTicked = sound.length > 0 && sound.every(({ path }) => ticked.has(path));
  async function tickAll(): Promise<void> {
    const paths = new Set(await perform('folderPaths', arrangement));
    go({ ticked: isAllTicked ? [...ticked].filter((path) => !paths.has(path)) : [...new Set([...ticked, ...paths])] });
  }

  const keys = useRowKeys(rows, { rowAt, onSelect: tick, onToggle: tick });
  function onKeyDown(event: KeyboardEvent): void {
    const target = event.target as Element;
    const row = rowAt(keys.active);
    if (target.closest('.heading')) return;
    if (row && event.key === 'Enter' && !target.closest('button')) open(row);
    else keys.onKeyDown(event);
  }

  const { sort, descending } = arrangement;
  const sorting = (by: FolderSort): 'descending' | 'ascending' | undefined =>
    by === sort ? (descending ? 'descending' : 'ascending') : undefined;
  const heading = (by: FolderSort, title: string): JSX.Element => (
    <button title={`Sort by ${by}`} onClick={() => onArrange({ sort: by, descending: by === sort && !descending })}>
      {title}
      {by === sort && <Icon name={descending ? 'down' : 'up'} />}
    </button>
  );
  const period = page?.period && <BarPart kind="period" span={page.period.span} window={window} />;

  function drawRow(line: number): JSX.Element {
    const row = rowAt(line);
    if (!row) return <div key={line} class="grid-row" />;
    const copyOf = originals.get(row.path);
    return (
      <div
        key={line}
        role="row"
        class="grid-row"
        data-line={line}
        aria-rowindex={line + 2}
        aria-selected={ticked.has(row.path)}
        tabIndex={line === keys.active ? 0 : -1}
        title={describeRow(row, copyOf)}
        onFocus={() => keys.setActive(line)}
        onClick={(event) => ((event.target as Element).closest('.link') ? open(row) : tick(row))}
      >
        <div role="gridcell" class="ticks">
          <input type="checkbox" tabIndex={-1} aria-label={`Tick ${row.name}`} checked={ticked.has(row.path)} />
        </div>
        <div role="gridcell" class="file">
          <button class="link" tabIndex={-1}>
            <ShortName parts={fitName(row.name, nameWidth)} />
          </button>
        </div>
        <div role="gridcell" class="kind">
          {row.kind}
        </div>
        <Holdings row={row} copyOf={copyOf} />
        <div role="gridcell" class="size">
          {formatBytes(row.size)}
        </div>
        <div role="gridcell" class="axis-cell">
          <span class="unseen">{row.bounds?.join(' to ')}</span>
          <div class="track">
            {row.bars.map(({ start, stop }) => (
              <BarPart kind="covered" span={[start, stop]} window={window} colour="var(--series-0)" />
            ))}
            {period}
          </div>
        </div>
      </div>
    );
  }

  return (
    <>
      <RowGrid
        class="folder-table"
        role="grid"
        aria-label="Kernels"
        aria-multiselectable
        rows={rows}
        active={keys.active}
        drawRow={drawRow}
        onKeyDown={onKeyDown}
      >
        <div role="row" class="grid-row heading" aria-rowindex={1}>
          <div role="columnheader" class="ticks">
            <span class="unseen">Ticked</span>
            <input type="checkbox" aria-label="Tick all that match" checked={isAllTicked} onChange={tickAll} />
          </div>
          <div ref={nameHeading} role="columnheader" aria-sort={sorting('name')}>
            {heading('name', 'File')}
          </div>
          <div role="columnheader" class="kind" aria-sort={sorting('kind')}>
            {heading('kind', 'Kind')}
          </div>
          <div role="columnheader" class="holds">
            Holds
          </div>
          <div role="columnheader" class="size" aria-sort={sorting('size')}>
            {heading('size', 'Size')}
          </div>
          <div role="columnheader" class="axis-cell" aria-sort={sorting('start')}>
            {heading('start', 'Coverage')}
            {page?.window && (
              <TimeAxis window={window} scale={overview.settings.timeScale} leap={overview.leap}>
                {period}
              </TimeAxis>
            )}
          </div>
        </div>
      </RowGrid>
      {page?.count === 0 && (
        <p class="no-rows muted">
          {page.total === 0 ? 'There are no kernels beneath this folder.' : 'No file matches.'}
        </p>
      )}
    </>
  );
}
