import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { countOf, formatCount } from '../../../src/core/base/format';
import type { FramePage, FrameRow } from '../../../src/viewer/tabs/frames/frames';
import { Notice, ErrorNotice } from '../../common/feedback/Notice';
import { Checkbox, SearchBox } from '../../common/forms/Fields';
import { Switch } from '../../common/forms/Switch';
import { TextBox } from '../../common/forms/TextBox';
import { IconButton } from '../../common/Icon';
import { HEADING_HEIGHT, ROW_HEIGHT, RowGrid } from '../../common/tables/RowGrid';
import { nameFitter } from '../../common/tables/ShortName';
import { toggled, useRowKeys } from '../../common/tables/use-row-keys';
import { rowsToRequest, useVirtualRows } from '../../common/tables/use-virtual-rows';
import { drawableWindow } from '../../common/time/time-window';
import { TimeAxis } from '../../common/time/TimeAxis';
import { useSize } from '../../common/use-size';
import { useRequest } from '../../host/use-request';
import { useStored } from '../../shell/use-stored';
import { useViewer } from '../../shell/viewer';
import { Orientation } from '../state/Orientation';
import { coverageText, FrameCells } from './FrameCells';
import { Look } from './look/Look';
import './frames.css';

const PARTS = ['View', 'Orientation'] as const;
const HEADINGS = { name: 'Frame', parent: 'Parent', kind: 'Class', center: 'Centre', defined: 'Defined at' };

function countsText({ total, matching, failing, et }: FramePage): string {
  const counted = `${matching < total ? `${formatCount(matching)} of ` : ''}${countOf(total, 'frame')}`;
  return et !== undefined && failing > 0 ? `${counted}; ${formatCount(failing)} cannot be evaluated then` : counted;
}

/** The tree of the set's frames at an epoch, and below it the orientation or the instrument's view of the one that is selected. */
export function Frames(): JSX.Element {
  const { overview, view, query, go, ask } = useViewer();
  const { axis, settings, leap } = overview;
  const [{ filter, onlyFailing }, setSearch] = useStored('frames.search', { filter: '', onlyFailing: false });
  const [count, setCount] = useState<number>();
  const rows = useVirtualRows({ list: 'frames', count, rowHeight: ROW_HEIGHT, headingHeight: HEADING_HEIGHT });
  const folding = view.frameFolding ?? { expanded: [] };
  const selected = view.showsOrientation ? query.orientation : undefined;
  const window = drawableWindow(axis.focus);
  const hasAxis = axis.focus !== undefined && axis.counts === 'et';
  // The tree reads a clock as the orientation below it does, or else as State does.
  const context = selected === undefined ? query : { orientation: selected, frame: query.from };
  const request = {
    filter,
    onlyFailing,
    epoch: query.epoch,
    query: context,
    folding,
    window,
    selected,
    ...rowsToRequest(rows),
  };
  const { data, refusal, asked, isPending } = useRequest('frameRows', request);
  if (data && data.count !== count) setCount(data.count);

  const nameHeading = useRef<HTMLDivElement>(null);
  const nameWidth = useSize(nameHeading).width;
  const fitName = useMemo(() => nameFitter(data?.rows.map(({ name }) => name) ?? []), [data]);
  const rowAt = (line: number): FrameRow | undefined => data?.rows[line - data.first];
  const select = (row: FrameRow): void => ask({ orientation: row.query }, { showsOrientation: true });
  const toggle = ({ fold }: FrameRow): void => fold && go({ frameFolding: toggled(folding, fold) });
  const { active, setActive, onKeyDown } = useRowKeys(rows, { rowAt, onSelect: select, onToggle: toggle });
  const selectedLine = data?.selected?.line;
  const selectedRow = rowAt(selectedLine ?? -1);
  const instruments = data?.instruments ?? [];
  const part = instruments.length > 0 ? (view.framePart ?? (data?.isBus ? 'Orientation' : 'View')) : 'Orientation';
  // The page says whether the frame has a view. A form shown before that could vanish while the user types in it.
  const awaitsPart = isPending && (asked ? asked.selected === undefined : count === undefined);
  // The orientation takes room from the tree, and a command may select a frame that is out of view.
  useLayoutEffect(() => {
    if (selectedLine !== undefined && count !== undefined) rows.reveal(selectedLine);
  }, [data?.selected?.id, rows.fitting, count === undefined]);

  function search(change: { filter?: string; onlyFailing?: boolean }): void {
    setSearch({ filter, onlyFailing, ...change });
    go({ frameFolding: { expanded: folding.expanded } });
    rows.reveal(0);
  }

  function drawRow(line: number): JSX.Element {
    const row = rowAt(line);
    return (
      <div
        key={line}
        role="row"
        class="grid-row"
        data-line={line}
        aria-rowindex={line + 2}
        aria-level={row?.level}
        aria-expanded={row?.fold?.isOpen}
        aria-selected={line === selectedLine}
        tabIndex={line === active ? 0 : -1}
        onClick={() => row && select(row)}
        onFocus={() => setActive(line)}
      >
        {row ? (
          <FrameCells
            row={row}
            fitName={fitName}
            nameWidth={nameWidth}
            window={hasAxis ? window : undefined}
            et={data?.et}
            onToggle={() => toggle(row)}
          />
        ) : (
          <div role="gridcell" aria-label="Loading" />
        )}
      </div>
    );
  }

  return (
    <>
      <div class="toolbar">
        <SearchBox label="Find a frame" value={filter} onChange={(text) => search({ filter: text })} />
        {/* The orientation's own form has the epoch while it is open. */}
        {selected === undefined && (
          <label class="inline-field frames-epoch">
            Epoch <TextBox aria-label="Epoch" value={query.epoch} onChange={(epoch) => ask({ epoch })} />
          </label>
        )}
        {(onlyFailing || (data?.failing ?? 0) > 0) && (
          <Checkbox value={onlyFailing} onChange={(value) => search({ onlyFailing: value })}>
            Only those that fail
          </Checkbox>
        )}
        <span class="muted spread whole" role="status">
          {data && countsText(data)}
        </span>
      </div>
      <ErrorNotice refusal={refusal} />
      {data?.epochProblem && selected === undefined && <Notice severity="warning" text={data.epochProblem} />}
      <RowGrid
        role="treegrid"
        aria-label="Frames"
        class={data?.failing ? 'frames' : 'frames all-sound'}
        rows={rows}
        active={active}
        drawRow={drawRow}
        onKeyDown={onKeyDown}
      >
        <div role="row" class="grid-row heading" aria-rowindex={1}>
          {Object.entries(HEADINGS).map(([key, title]) => (
            <div key={key} ref={key === 'name' ? nameHeading : undefined} role="columnheader" class={key}>
              {title}
            </div>
          ))}
          <div role="columnheader" class={hasAxis ? 'axis-cell' : 'axis-cell in-words'}>
            {hasAxis ? <TimeAxis window={window} scale={settings.timeScale} leap={leap} /> : 'Coverage'}
          </div>
          <div role="columnheader" class="problem">
            Problem at the epoch
          </div>
        </div>
      </RowGrid>
      {data?.count === 0 && <p class="no-rows muted">No frame matches.</p>}
      {selected !== undefined && (
        <section
          class={part === 'View' ? 'frame-orientation with-view' : 'frame-orientation'}
          aria-label={`${part} of the frame`}
        >
          <div class="toolbar">
            {instruments.length > 0 && (
              <Switch label="Show" value={part} options={PARTS} onChange={(framePart) => go({ framePart })} />
            )}
            <span class="muted spread">
              {selectedRow && `Coverage of ${selectedRow.name}: ${coverageText(selectedRow, overview)}`}
            </span>
            <IconButton
              icon="close"
              label={`Close the ${part.toLowerCase()}`}
              onClick={() => go({ showsOrientation: undefined })}
            />
          </div>
          {!awaitsPart && (part === 'View' ? <Look instruments={instruments} /> : <Orientation />)}
        </section>
      )}
    </>
  );
}
