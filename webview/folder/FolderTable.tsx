import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { countOf, formatBytes } from '../../src/core/base/format';
import type { Interval } from '../../src/core/base/intervals';
import { clamp } from '../../src/core/base/numbers';
import type { FolderArrangement, FolderPage, FolderRow, FolderSort } from '../../src/viewer/folder/folder-rows';
import { Icon } from '../common/Icon';
import type { VirtualRows } from '../common/tables/use-virtual-rows';
import { BarPart } from '../common/time/BarPart';
import { TimeAxis } from '../common/time/TimeAxis';
import { useViewer } from '../shell/viewer';

export const ROW_HEIGHT = 22;
export const HEADING_HEIGHT = 32;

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
  const [current, setCurrent] = useState(0);
  const wantsFocus = useRef(false);
  const count = page?.count ?? 0;
  const rowAt = (line: number): FolderRow | undefined => page?.rows[line - page.first];
  // One row is in the order of tabbing, and it must be one that is drawn.
  const tabStop = rows.indexes.includes(current) ? current : Math.ceil(rows.top);
  useLayoutEffect(() => {
    const row = wantsFocus.current && rows.ref.current?.querySelector<HTMLElement>(`[data-line="${current}"]`);
    if (!row) return;
    wantsFocus.current = false;
    row.focus({ preventScroll: true });
  });

  const tick = ({ path }: FolderRow): void =>
    go({ ticked: ticked.has(path) ? view.ticked?.filter((each) => each !== path) : [...ticked, path] });
  const open = ({ path }: FolderRow): unknown => perform('openFolderFile', { path });
  const sound = page?.rows.filter(({ problem }) => !problem) ?? [];
  const isAllTicked = sound.length > 0 && sound.every(({ path }) => ticked.has(path));
  async function tickAll(): Promise<void> {
    const paths = new Set(await perform('folderPaths', arrangement));
    go({ ticked: isAllTicked ? [...ticked].filter((path) => !paths.has(path)) : [...new Set([...ticked, ...paths])] });
  }

  function onKeyDown(event: KeyboardEvent, line: number, row: FolderRow): void {
    const pageRows = Math.floor(rows.fitting);
    const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -pageRows, PageDown: pageRows, Home: -count, End: count };
    if (event.key === ' ') tick(row);
    else if (event.key === 'Enter') open(row);
    else if (Object.hasOwn(moves, event.key)) {
      const next = clamp(line + moves[event.key as keyof typeof moves], 0, count - 1);
      wantsFocus.current = true;
      setCurrent(next);
      rows.reveal(next);
    } else return;
    event.preventDefault();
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

  return (
    <div
      ref={rows.ref}
      class="folder-table"
      role="grid"
      aria-label="Kernels"
      aria-rowcount={count + 1}
      aria-multiselectable
    >
      <div role="row" class="folder-row heading" aria-rowindex={1} style={{ height: HEADING_HEIGHT }}>
        <div role="columnheader" class="ticks">
          <span class="unseen">Ticked</span>
          <input type="checkbox" aria-label="Tick all that match" checked={isAllTicked} onChange={tickAll} />
        </div>
        <div role="columnheader" aria-sort={sorting('name')}>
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
      <div class="virtual-space" role="rowgroup" style={{ height: rows.height, paddingTop: rows.offset }}>
        {rows.indexes.map((line) => {
          const row = rowAt(line);
          if (!row) return <div key={line} style={{ height: ROW_HEIGHT }} />;
          const copyOf = originals.get(row.path);
          return (
            <div
              key={line}
              role="row"
              class="folder-row"
              style={{ height: ROW_HEIGHT }}
              data-line={line}
              aria-rowindex={line + 2}
              aria-selected={ticked.has(row.path)}
              tabIndex={line === tabStop ? 0 : -1}
              title={describeRow(row, copyOf)}
              onFocus={() => setCurrent(line)}
              onClick={(event) => ((event.target as Element).closest('.link') ? open(row) : tick(row))}
              onKeyDown={(event) => onKeyDown(event, line, row)}
            >
              <div role="gridcell" class="ticks">
                <input type="checkbox" tabIndex={-1} aria-label={`Tick ${row.name}`} checked={ticked.has(row.path)} />
              </div>
              <div role="gridcell" class="file">
                <button class="link" tabIndex={-1}>
                  <bdi>{row.name}</bdi>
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
        })}
      </div>
      {page && count === 0 && (
        <div role="row">
          <p role="gridcell" class="no-files muted">
            {page.total === 0 ? 'There are no kernels beneath this folder.' : 'No file matches.'}
          </p>
        </div>
      )}
    </div>
  );
}
