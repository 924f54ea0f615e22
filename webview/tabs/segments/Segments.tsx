import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { enclosing, type Interval, overlapOf } from '../../../src/core/base/intervals';
import { countOf, formatCount } from '../../../src/core/base/format';
import type { Arrangement } from '../../../src/viewer/tabs/segments/segment-list';
import { Checkbox, SearchBox } from '../../common/forms/Fields';
import { Notice, ErrorNotice } from '../../common/feedback/Notice';
import { Saving } from '../../common/feedback/Saving';
import { drawableWindow } from '../../common/time/time-window';
import { ZoomButtons } from '../../common/time/ZoomButtons';
import { HEADING_HEIGHT, ROW_HEIGHT } from '../../common/tables/RowGrid';
import { rowsToRequest, useVirtualRows } from '../../common/tables/use-virtual-rows';
import { Details } from './details/Details';
import { Gaps } from './details/Gaps';
import { useAction } from '../../host/use-action';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';
import { ShapeSegments } from '../shape/ShapeSegments';
import { Legend } from './timeline/Legend';
import { SegmentTable } from './table/SegmentTable';
import { SelectionActions } from './timeline/SelectionActions';
import type { TimeSelection } from './timeline/use-timeline-gestures';
import { hasManyFiles } from './table/cells';
import { listedKinds } from './table/columns';
import './segments.css';

/** The time that matters, widened to show the filter's date if that lies outside it. */
function windowAround(focus: Interval, whole: Interval, period?: Interval): Interval {
  if (!period || (period[0] <= focus[1] && period[1] >= focus[0]) || period[0] > whole[1] || period[1] < whole[0])
    return focus;
  const [start, stop] = enclosing(focus, period);
  const margin = (stop - start) / 20;
  return overlapOf([start - margin, stop + margin], whole);
}

export function Segments(): JSX.Element {
  const { holds, files } = useViewer().overview;
  if (holds.segments) return <SegmentsOfFiles />;
  if (files.some(({ isShape }) => isShape)) return <ShapeSegments />;
  return <p class="page muted">The set has no SPK, CK, DSK or binary PCK, and so no segments.</p>;
}

function SegmentsOfFiles(): JSX.Element {
  const { overview, view, go } = useViewer();
  const usual: Arrangement = {
    filter: '',
    sort: 'order',
    descending: false,
    grouped: hasManyFiles(overview),
    expanded: [],
  };
  const arrangement = { ...usual, ...view.arrangement };
  const whole = drawableWindow(overview.axis.whole);
  const [period, setPeriod] = useState<Interval>();
  const usualWindow = windowAround(drawableWindow(overview.axis.focus), whole, period);
  // One that was stored for an axis of clock ticks means nothing on an axis of dates.
  const window =
    view.timeWindow && view.timeWindow[0] < whole[1] && view.timeWindow[1] > whole[0] ? view.timeWindow : usualWindow;
  const [count, setCount] = useState<number>();
  const [selection, setSelection] = useState<TimeSelection>();
  const rows = useVirtualRows({ list: 'segments', count, rowHeight: ROW_HEIGHT, headingHeight: HEADING_HEIGHT });
  const page = useRequest('segmentRows', { arrangement, window, ...rowsToRequest(rows) });
  const exporting = useAction('exportSegments');
  if (page.data && page.data.count !== count) setCount(page.data.count);
  if (page.data && String(page.data.period?.span) !== String(period)) setPeriod(page.data.period?.span);

  function arrange(change: Partial<Arrangement>): void {
    go({ arrangement: { ...view.arrangement, ...change } });
    setSelection(undefined);
    if (!change.expanded) rows.reveal(0);
  }
  const setWindow = (next: Interval): void =>
    go({ timeWindow: String(next) === String(usualWindow) ? undefined : next });
  const { matching = 0, total = 0, remark } = page.data ?? {};

  return (
    <>
      <div class="toolbar">
        <SearchBox
          label="Filter by name, ID or date"
          value={arrangement.filter}
          onChange={(filter) => arrange({ filter, collapsed: [] })}
        />
        <Checkbox value={arrangement.grouped} onChange={(grouped) => arrange({ grouped })}>
          Group by {listedKinds(overview)[0].subject.one}
        </Checkbox>
        <span class="muted spread" role="status">
          {page.data && `${matching < total ? `${formatCount(matching)} of ` : ''}${countOf(total, 'segment')}`}
          {page.data?.period && ` ${matching === 1 ? 'covers' : 'cover'} ${page.data.period.reading}`}
        </span>
        <button onClick={() => exporting.run({ format: 'csv' })}>Export table…</button>
        <ZoomButtons window={window} whole={whole} usual={usualWindow} onWindow={setWindow} />
      </div>
      <Saving label="Exporting" action={exporting} done={exporting.data && `Wrote ${exporting.data}.`} />
      <ErrorNotice refusal={page.refusal} />
      {remark && <Notice severity="warning" text={remark} />}
      <SegmentTable
        rows={rows}
        page={page.data}
        arrangement={arrangement}
        onArrange={arrange}
        timeline={{ window, whole, selection, onWindow: setWindow, onSelect: setSelection }}
      />
      <div class="toolbar table-foot">
        {selection ? (
          <SelectionActions selection={selection} onZoom={setWindow} onClear={() => setSelection(undefined)} />
        ) : (
          <Legend rows={page.data?.rows.filter((row) => row.is !== 'folder') ?? []} />
        )}
      </div>
      {view.segment && <Details segment={view.segment} />}
      {!view.segment && view.gapsOf && <Gaps key={JSON.stringify(view.gapsOf)} segment={view.gapsOf} />}
    </>
  );
}
