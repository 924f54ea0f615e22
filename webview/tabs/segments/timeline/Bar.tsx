import type { JSX } from 'preact';
import type { Interval } from '../../../../src/core/base/intervals';
import type { Overview } from '../../../../src/viewer/shell/overview';
import { percentAlong } from '../../../common/time/time-window';
import { useViewer } from '../../../shell/viewer';
import { isGroup, predictedPart, type Row } from '../table/columns';

/** Red is left out: it marks gaps and damage. */
const FILE_SERIES = [0, 1, 2, 4, 5];
const coloursByOverview = new WeakMap<Overview, string[]>();

/** Counts only the files that have segments, so that neighbours in the table differ. */
export function fileColour(overview: Overview, file: number): string {
  let colours = coloursByOverview.get(overview);
  if (!colours) {
    let count = 0;
    colours = overview.files.map(({ binary }) =>
      binary && overview.listed.includes(binary) ? `var(--series-${FILE_SERIES[count++ % FILE_SERIES.length]})` : '',
    );
    coloursByOverview.set(overview, colours);
  }
  return colours[file];
}

interface BarPartProps {
  kind: 'covered' | 'masked' | 'gap' | 'predicted' | 'selected';
  span: Interval;
  window: Interval;
  colour?: string;
}

export function BarPart({ kind, span, window, colour }: BarPartProps): JSX.Element | null {
  if (span[1] < window[0] || span[0] > window[1]) return null;
  const [left, right] = span.map((at) => percentAlong(at, window));
  return (
    <span
      class={`bar-part ${kind}`}
      style={{ left: `min(${left}%, 100% - 2px)`, width: `${right - left}%`, '--colour': colour }}
    />
  );
}

export function Bar({ row, window, selected }: { row: Row; window: Interval; selected?: Interval }): JSX.Element {
  const { overview } = useViewer();
  const { bars, marks } = row;
  const predicted = predictedPart(row);
  return (
    <div class="track">
      {bars.map(({ start, stop, file = 0 }) => (
        <BarPart kind="covered" span={[start, stop]} window={window} colour={fileColour(overview, file)} />
      ))}
      {predicted && <BarPart kind="predicted" span={predicted} window={window} />}
      {marks.map(({ start, stop }) => (
        <BarPart kind={isGroup(row) ? 'gap' : 'masked'} span={[start, stop]} window={window} />
      ))}
      {selected && <BarPart kind="selected" span={selected} window={window} />}
    </div>
  );
}
