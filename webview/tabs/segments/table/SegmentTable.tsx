import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { clamp } from '../../../../src/core/base/numbers';
import type { Arrangement } from '../../../../src/viewer/tabs/segments/segment-list';
import type { RowPage } from '../../../../src/viewer/tabs/segments/segment-rows';
import type { VirtualRows } from '../../../common/tables/use-virtual-rows';
import { useViewer } from '../../../shell/viewer';
import { cellsOf, isGroup, layOutColumns, type Row, widen } from './columns';
import { HeadingRow } from './HeadingRow';
import { RowCells } from './RowCells';
import { RowTooltip, TOOLTIP_ID } from './RowTooltip';
import { useHover } from './use-hover';
import { type TimelineScale, useTimelineGestures } from '../timeline/use-timeline-gestures';

export const ROW_HEIGHT = 24;
export const HEADING_HEIGHT = 28;

interface Props {
  rows: VirtualRows;
  page?: RowPage;
  arrangement: Arrangement;
  onArrange: (change: Partial<Arrangement>) => void;
  timeline: TimelineScale;
}

/** VS Code builds the row's context menu from this. */
const menuContext = (row: Row): string =>
  JSON.stringify({
    segmentKind: row.kind,
    segment: isGroup(row) ? row.latest : row.ref,
    preventDefaultContextMenuItems: true,
  });

export function SegmentTable({ rows, page, arrangement, onArrange, timeline }: Props): JSX.Element {
  const { overview, view, query, go, ask, perform } = useViewer();
  const [active, setActive] = useState(0);
  const { hover, show, hide } = useHover();
  const wantsFocus = useRef(false);
  const widths = useMemo(() => ({}), [overview]);
  const cells = useMemo(() => {
    const texts = page?.rows.map((row) => cellsOf(row, overview)) ?? [];
    widen(widths, texts, (key) => key === 'file' || (key === 'body' && arrangement.grouped));
    return texts;
  }, [page, overview]);
  const isAlike = page?.count === page?.total && page?.rows.every(({ span }) => String(span) === String(overview.span));
  const { columns, template } = useMemo(
    () => layOutColumns(overview, widths, rows.width, isAlike ? 'alike' : arrangement.grouped ? 'grouped' : 'varied'),
    [cells, rows.width],
  );
  const count = page?.count ?? 0;
  const rowAt = (line: number): Row | undefined => page?.rows[line - page.first];
  const gestures = useTimelineGestures(timeline, rowAt);
  const isExpanded = (row: Row): boolean => arrangement.expanded.includes(row.groupKey);
  const isSelected = (row: Row): boolean =>
    !isGroup(row) && row.ref.file === view.segment?.file && row.ref.index === view.segment.index;

  useLayoutEffect(() => {
    if (!wantsFocus.current) return;
    const element = rows.ref.current?.querySelector<HTMLElement>(`[data-line="${active}"]`);
    wantsFocus.current = !element;
    element?.focus({ preventScroll: true });
  });

  const latestRows = useRef(rows);
  latestRows.current = rows;
  // The details take room from the table, and links from other tabs select rows that may be out of view.
  useLayoutEffect(() => {
    if (!view.segment) return;
    void perform('segmentLine', { arrangement, ref: view.segment }).then((line = -1) => {
      if (line < 0) return;
      setActive(line);
      latestRows.current.reveal(line);
    });
  }, [view.segment]);

  function toggle({ groupKey }: Row): void {
    const others = arrangement.expanded.filter((key) => key !== groupKey);
    onArrange({ expanded: others.length < arrangement.expanded.length ? others : [...others, groupKey] });
  }

  /** State and Plot follow the selection. */
  async function select(row: Row): Promise<void> {
    hide();
    if (isGroup(row)) {
      toggle(row);
      go({ segment: undefined, gapsOf: row.gapCount > 0 ? row.latest : undefined });
    } else if (!isSelected(row)) go({ segment: row.ref, record: 0, served: undefined });
    const ref = isGroup(row) ? row.latest : row.ref;
    const change = await perform('segmentQuery', { ref, epoch: query.epoch });
    if (change) ask(change);
  }

  function moveTo(line: number): void {
    wantsFocus.current = true;
    setActive(clamp(line, 0, count - 1));
    rows.reveal(clamp(line, 0, count - 1));
  }

  function onKeyDown(event: KeyboardEvent): void {
    if ((event.target as Element).closest('button')) return;
    const row = rowAt(active);
    const screen = Math.max(1, Math.floor(rows.fitting) - 1);
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: screen, PageUp: -screen, Home: -count, End: count }[event.key];
    if (step !== undefined) moveTo(active + step);
    else if (row && (event.key === 'Enter' || event.key === ' ')) void select(row);
    else if (row && isGroup(row) && event.key === (isExpanded(row) ? 'ArrowLeft' : 'ArrowRight')) toggle(row);
    else if (event.key === 'Escape') hide();
    else return;
    event.preventDefault();
  }

  function drawRow(line: number): JSX.Element {
    const row = rowAt(line);
    const [from, to] = timeline.selection?.lines ?? [0, count];
    return (
      <div
        key={line}
        role="row"
        class={`segment-row ${row && isGroup(row) ? 'group' : arrangement.grouped ? 'member' : ''}`}
        data-line={line}
        data-vscode-context={row && menuContext(row)}
        aria-rowindex={line + 2}
        aria-level={arrangement.grouped ? (row && isGroup(row) ? 1 : 2) : undefined}
        aria-expanded={arrangement.grouped && row && isGroup(row) ? isExpanded(row) : undefined}
        aria-selected={row && isSelected(row)}
        aria-describedby={hover?.line === line ? TOOLTIP_ID : undefined}
        tabIndex={line === active ? 0 : -1}
        onClick={() => row && select(row)}
        onContextMenu={hide}
        onMouseEnter={({ currentTarget, clientX, buttons }) =>
          buttons || timeline.selection
            ? hide()
            : show({ line, box: currentTarget.getBoundingClientRect(), x: clientX })
        }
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
            isExpanded={isExpanded(row)}
            window={timeline.window}
            selected={line >= from && line <= to ? timeline.selection?.span : undefined}
          />
        ) : (
          <div role="gridcell" aria-label="Loading" />
        )}
      </div>
    );
  }

  const hovered = hover && rowAt(hover.line);
  return (
    <>
      <div
        ref={rows.ref}
        role={arrangement.grouped ? 'treegrid' : 'grid'}
        class="segment-table"
        style={{ '--columns': template, '--row-height': `${ROW_HEIGHT}px`, '--heading-height': `${HEADING_HEIGHT}px` }}
        aria-label="Segments"
        aria-rowcount={count + 1}
        tabIndex={rows.indexes.includes(active) ? -1 : 0}
        onKeyDown={onKeyDown}
        {...gestures}
        onWheelCapture={hide}
      >
        <HeadingRow columns={columns} arrangement={arrangement} onArrange={onArrange} timeline={timeline} />
        <div role="presentation" class="virtual-space" style={{ height: `${rows.height}px` }}>
          <div role="presentation" style={{ transform: `translateY(${rows.offset}px)` }} onMouseLeave={hide}>
            {rows.indexes.map(drawRow)}
          </div>
        </div>
      </div>
      {page?.count === 0 && (
        <p class="no-rows muted">
          {page.total === 0 ? 'The file holds no segments.' : 'No segment matches the filter.'}
        </p>
      )}
      {hover && hovered && <RowTooltip key={hover.line} row={hovered} hover={hover} />}
    </>
  );
}
