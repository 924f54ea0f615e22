import type { JSX } from 'preact';
import type { Interval } from '../../../../src/core/base/intervals';
import { fileColour } from '../../../common/FileBadge';
import { Icon } from '../../../common/Icon';
import { BarPart, type PartKind } from '../../../common/time/BarPart';
import { useViewer } from '../../../shell/viewer';
import { type DataRow, hasManyFiles, isOnAxis, predictedPart } from '../table/cells';

interface Props {
  row: DataRow;
  window: Interval;
  period?: Interval;
  selected?: Interval;
}

export function Bar({ row, window, period, selected }: Props): JSX.Element {
  const { overview } = useViewer();
  if (!isOnAxis(row, overview)) return <div class="track-note">In clock ticks only: hover to see why</div>;
  const { bars, gaps, maskedParts, span } = row;
  const predicted = predictedPart(row);
  const isNumbered = hasManyFiles(overview);
  const draw = (kind: PartKind, { start, stop, file }: DataRow['bars'][number], label?: number): JSX.Element => (
    <BarPart
      kind={kind}
      span={[start, stop]}
      window={window}
      label={label}
      colour={file === undefined ? undefined : fileColour(overview, file)}
    />
  );
  const covered = bars.map((part) =>
    draw('covered', part, isNumbered && row.is === 'subject' ? (part.file ?? 0) + 1 : undefined),
  );
  const masked = maskedParts.map((part) => draw('masked', part));
  return (
    <>
      {span && span[0] < window[0] && (
        <span class="beyond earlier">
          <Icon name="left" />
        </span>
      )}
      {span && span[1] > window[1] && (
        <span class="beyond later">
          <Icon name="right" />
        </span>
      )}
      <div class="track">
        {row.is === 'subject' ? [maskedParts.map((part) => draw('covered', part)), masked, covered] : [covered, masked]}
        {predicted && <BarPart kind="predicted" span={predicted} window={window} />}
        {gaps.map((part) => draw(part.count ? 'small-gaps' : 'gap', part))}
        {period && <BarPart kind="period" span={period} window={window} />}
        {selected && <BarPart kind="selected" span={selected} window={window} />}
      </div>
    </>
  );
}
