import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Interval } from '../../../../src/core/base/intervals';
import { labelledTicks } from '../../../common/time/time-ticks';
import { percentAlong } from '../../../common/time/time-window';
import { useSize } from '../../../common/use-size';
import { useViewer } from '../../../shell/viewer';
import { BarPart } from './Bar';

interface Props {
  window: Interval;
  period?: Interval;
  selected?: Interval;
}

export function Axis({ window, period, selected }: Props): JSX.Element {
  const { axis, settings, leap } = useViewer().overview;
  const ref = useRef<HTMLDivElement>(null);
  const { width } = useSize(ref);
  const scale = axis.counts === 'ticks' ? undefined : settings.timeScale;
  return (
    <div role="columnheader" class="axis-cell">
      <span class="unseen">Coverage, in {scale ?? 'clock ticks'}</span>
      <div ref={ref} class="track axis" aria-hidden="true">
        {period && <BarPart kind="period" span={period} window={window} />}
        {selected && <BarPart kind="selected" span={selected} window={window} />}
        {labelledTicks(window, width, scale, leap).map(({ at, label, date }) => (
          <span key={at} class="tick" style={{ left: `${percentAlong(at, window)}%` }}>
            {`${date ? `${date}\n` : ''}${label}`}
          </span>
        ))}
      </div>
    </div>
  );
}
