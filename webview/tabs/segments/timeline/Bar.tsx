import type { JSX } from 'preact';
import type { Interval } from '../../../../src/core/base/intervals';
import { fileColour } from '../../../common/FileBadge';
import { Icon } from '../../../common/Icon';
import { percentAlong } from '../../../common/time/time-window';
import { useViewer } from '../../../shell/viewer';
import { type DataRow, isOnAxis, predictedPart } from '../table/cells';
import { hasManyFiles } from '../table/columns';

export type PartKind = 'covered' | 'masked' | 'gap' | 'small-gaps' | 'predicted' | 'selected' | 'period';

interface BarPartProps {
  kind: PartKind;
  span: Interval;
  window: Interval;
  colour?: string;
  /** Shown where the part has room for it. */
  label?: string | number;
}

export function BarPart({ kind, span, window, colour, label }: BarPartProps): JSX.Element | null {
  if (span[1] < window[0] || span[0] > window[1]) return null;
  const [left, right] = span.map((at) => percentAlong(at, window));
  return (
    <span
      class={`bar-part ${kind}`}
      data-label={label}
      style={{ left: `min(${left}%, 100% - 3px)`, width: `${right - left}%`, '--colour': colour }}
    />
  );
}

interface Props {
  row: DataRow;
  window: Interval;
  period?: Interval;
  selected?: Interval;
}

export function Bar({ row, window, period, selected }: Props): JSX.Element {
  const { overview } = useViewer();
  if (!isOnAxis(row, overview)) return <div class="track-note">Clock ticks only: the set lacks its clock</div>;
  const { bars, gaps, maskedParts, span } = row;
  const predicted = predictedPart(row);
  const isNumbered = hasManyFiles(overview);
  const draw = (kind: PartKind, { start, stop, file }: DataRow['bars'][number], label?: number): JSX.Element => (
    <BarPart kind={kind} span={[start, stop]} window={window} label={label} colour={file === undefined ? undefined : fileColour(overview, file)} />
  );
  const covered = bars.map((part) => draw('covered', part, isNumbered && row.is === 'subject' ? (part.file ?? 0) + 1 : undefined));
  const masked = maskedParts.map((part) => draw('masked', part));
  return (
    <>
      {span && span[0] < window[0] && <span class="beyond earlier"><Icon name="left" /></span>}
      {span && span[1] > window[1] && <span class="beyond later"><Icon name="right" /></span>}
    <div class="track">
      {row.is === 'subject' ? [maskedParts.map((part) => draw('covered', part)), masked, covered] : [covered, masked]}
      {predicted && <BarPart kind="predicted" span={predicted} window={window} />}
      {gaps.map((part) => draw(part.count ? 'small-gaps' : 'gap', part))}
      {period && <BarPart kind="period" span={period} window={window} />}
      {selected && <BarPart kind="selected" span={selected} window={window} />}
    </div></>
  );
}
