import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Interval } from '../../../../src/core/base/intervals';
import type { Overview } from '../../../../src/viewer/shell/overview';
import type { Arrangement } from '../../../../src/viewer/tabs/segments/segment-list';
import type { RowPage, TableRow } from '../../../../src/viewer/tabs/segments/segment-rows';
import type { BarPart } from '../../../../src/viewer/tabs/segments/timeline';
import { RowGrid } from '../../../common/tables/RowGrid';
import { toggled, useRowKeys } from '../../../common/tables/use-row-keys';
import type { VirtualRows } from '../../../common/tables/use-virtual-rows';
import { useViewer } from '../../../shell/viewer';
import { cellsOf, type DataRow, hasManyFiles, refOf } from './cells';
import { layOutColumns, type TableShape, uniformColumns, widen } from './columns';
import { HeadingRow } from './HeadingRow';
import { extraWidth, nameFitters, RowCells } from './RowCells';
import { RowTooltip, TOOLTIP_ID } from './RowTooltip';
import { useHover } from './use-hover';
import { type TimelineScale, useTimelineGestures } from '../timeline/use-timeline-gestures';

interface Props {
  rows: VirtualRows;
  page?: RowPage;
  arrangement: Arrangement;
  onArrange: (change: Partial<Arrangement>) => void;
  timeline: TimelineScale;
}

/** VS Code builds the row's context menu from this. */
const menuContext = (row: DataRow): string =>
  JSON.stringify({ segmentKind: row.kind, segment: refOf(row), preventDefaultContextMenuItems: true });

function shapeOf(overview: Overview, isTree: boolean, page?: RowPage): TableShape {
  if (isTree) return 'tree';
  if (hasManyFiles(overview)) return 'set';
  const isWhole = (row: TableRow): boolean =>
    row.is === 'segment' && row.kind !== 'CK' && row.gapCount === 0 && String(row.span) === String(overview.axis.whole);
  return page?.count === page?.total && page?.rows.every(isWhole) ? 'alike' : 'file';
}

/** The file whose part of a row's bar the pointer is on. */
function fileUnder({ target, clientX }: MouseEvent, { bars }: DataRow, [from, to]: Interval): number | undefined {
  const track = (target as Element).closest('.track')?.getBoundingClientRect();
  if (!track) return undefined;
  const at = from + ((clientX - track.left) / track.width) * (to - from);
  const reach = (2 * (to - from)) / track.width;
  const nearest = (slack: number): BarPart | undefined =>
    bars.find(({ start, stop }) => start - slack <= at && at <= stop + slack);
  return (nearest(0) ?? nearest(reach))?.file;
}

export function SegmentTable({ rows, page, arrangement, onArrange, timeline }: Props): JSX.Element {
  const { overview, view, query, go, ask, perform } = useViewer();
  const isTree = arrangement.grouped;
  const period = page?.period?.span;
  const { hover, show, hide } = useHover();
  const widths = useMemo(() => ({}), [overview, isTree, page?.matching]);
  const cells = useMemo(() => {
    const shown = page?.rows ?? [];
    const texts = shown.map((row) => cellsOf(row, overview));
    widen(widths, texts, (key, i) => extraWidth(key, shown[i], isTree));
    return texts;
  }, [page, widths]);
  // Judged once, by the first rows shown, so that the columns keep still while the rows scroll.
  const uniform = useMemo(() => uniformColumns(cells), [widths]);
  const fitters = useMemo(() => nameFitters(page?.rows ?? [], cells), [cells]);
  const { columns, template } = useMemo(
    () => layOutColumns(overview, widths, rows.width, shapeOf(overview, isTree, page), uniform),
    [cells, rows.width],
  );
  const count = page?.count ?? 0;
  const rowAt = (line: number): TableRow | undefined => page?.rows[line - page.first];
  const dataAt = (line: number): DataRow | undefined => [rowAt(line)].find((row) => row?.is !== 'folder');
  const gestures = useTimelineGestures(timeline, dataAt);
  const isSelected = (row: TableRow): boolean =>
    row.is === 'segment' && row.ref.file === view.segment?.file && row.ref.index === view.segment.index;

  const toggle = ({ fold }: TableRow): void => fold && onArrange(toggled(arrangement, fold));
  const { active, setActive, onKeyDown } = useRowKeys(rows, { rowAt, onSelect: select, onToggle: toggle });

  const [sought, setSought] = useState<number>();
  // The details take room from the table, and links from other tabs select rows that may be out of view.
  useLayoutEffect(() => {
    if (!view.segment) return;
    void perform('segmentLine', { arrangement, ref: view.segment }).then((found) => {
      if (!found || found.line < 0) return;
      if (found.unfold.length > 0) onArrange({ expanded: [...new Set([...arrangement.expanded, ...found.unfold])] });
      setActive(found.line);
      setSought(found.line);
    });
  }, [view.segment]);
  // The line may not be there until its branch has been unfolded.
  useLayoutEffect(() => {
    if (sought === undefined || sought >= rows.count) return;
    setSought(undefined);
    rows.reveal(sought);
  });

  /** State and Plot follow the selection, at the filter's date if it has one. */
  async function select(row: TableRow): Promise<void> {
    hide();
    toggle(row);
    if (row.is === 'folder') return;
    if (row.is === 'subject') go({ segment: undefined, gapsOf: row.gapCount > 0 ? row.latest : undefined });
    else if (!isSelected(row)) go({ segment: row.ref, record: 0, served: undefined });
    const change = await perform('segmentQuery', {
      ref: refOf(row),
      epoch: query.epoch,
      period,
      ofSubject: row.is === 'subject',
    });
    if (change) ask(change);
  }

  function point(event: JSX.TargetedMouseEvent<HTMLElement>, line: number): void {
    const data = dataAt(line);
    if (event.buttons || timeline.selection || !data) return hide();
    const box = event.currentTarget.getBoundingClientRect();
    show({ line, box, x: event.clientX, file: fileUnder(event, data, timeline.window) });
  }

  function drawRow(line: number): JSX.Element {
    const row = rowAt(line);
    const data = dataAt(line);
    const [from, to] = timeline.selection?.lines ?? [0, count];
    return (
      <div
        key={line}
        role="row"
        class="grid-row"
        data-line={line}
        data-vscode-context={data && menuContext(data)}
        aria-rowindex={line + 2}
        aria-level={isTree ? row?.level : undefined}
        aria-expanded={row?.fold?.isOpen}
        aria-selected={row && isSelected(row)}
        aria-describedby={data && hover?.line === line ? TOOLTIP_ID : undefined}
        tabIndex={line === active ? 0 : -1}
        onClick={() => row && select(row)}
        onContextMenu={hide}
        onMouseEnter={(event) => point(event, line)}
        onMouseMove={(event) => {
          if (hover?.line === line && data?.is === 'subject' && fileUnder(event, data, timeline.window) !== hover.file)
            point(event, line);
        }}
        onFocus={({ currentTarget }) => {
          setActive(line);
          const isByPointer = currentTarget.matches(':active');
          if (!isByPointer) show({ line, box: currentTarget.getBoundingClientRect(), x: 120 }, true);
        }}
        onBlur={hide}
      >
        {row && page ? (
          <RowCells
            row={row}
            cells={cells[line - page.first]}
            columns={columns}
            fitters={fitters}
            isTree={isTree}
            period={period}
            window={timeline.window}
            selected={line >= from && line <= to ? timeline.selection?.span : undefined}
          />
        ) : (
          <div role="gridcell" aria-label="Loading" />
        )}
      </div>
    );
  }

  const hovered = hover && dataAt(hover.line);
  return (
    <>
      <RowGrid
        role={isTree ? 'treegrid' : 'grid'}
        aria-label="Segments"
        class="segments"
        rows={rows}
        active={active}
        columns={template}
        drawRow={drawRow}
        onKeyDown={(event) => (event.key === 'Escape' ? hide() : onKeyDown(event))}
        onLeaveRows={hide}
        {...gestures}
        onWheelCapture={hide}
      >
        <HeadingRow
          columns={columns}
          arrangement={arrangement}
          onArrange={onArrange}
          timeline={timeline}
          period={period}
        />
      </RowGrid>
      {page?.count === 0 && (
        <p class="no-rows muted">
          {page.total === 0 ? 'The file holds no segments.' : 'No segment matches the filter.'}
        </p>
      )}
      {hover && hovered && <RowTooltip key={hover.line} row={hovered} hover={hover} period={period} />}
    </>
  );
}
