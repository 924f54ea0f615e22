import type { JSX } from 'preact';
import type { Interval } from '../../../../src/core/base/intervals';
import type { Arrangement } from '../../../../src/viewer/tabs/segments/segment-list';
import { Icon } from '../../../common/Icon';
import { BarPart } from '../../../common/time/BarPart';
import { TimeAxis } from '../../../common/time/TimeAxis';
import { useViewer } from '../../../shell/viewer';
import type { TimelineScale } from '../timeline/use-timeline-gestures';
import type { Column } from './columns';

interface Props {
  columns: Column[];
  arrangement: Arrangement;
  onArrange: (change: Partial<Arrangement>) => void;
  timeline: TimelineScale;
  period?: Interval;
}

export function HeadingRow({ columns, arrangement, onArrange, timeline, period }: Props): JSX.Element {
  const { axis, settings, leap } = useViewer().overview;
  const { sort, descending } = arrangement;
  const { window, selection } = timeline;
  return (
    <div role="row" class="grid-row heading" aria-rowindex={1}>
      {columns.map(({ key, title }) => {
        // The files are listed in their order of loading.
        const by = key === 'file' ? 'order' : key;
        return (
          <div
            key={key}
            role="columnheader"
            class={key}
            aria-sort={key === sort ? (descending ? 'descending' : 'ascending') : undefined}
          >
            <button
              title={`Sort by ${by === 'order' ? 'the order of loading' : title.toLowerCase()}`}
              onClick={() => onArrange({ sort: by, descending: by === sort && !descending })}
            >
              {title}
              {key === sort && (key !== 'order' || descending) && <Icon name={descending ? 'down' : 'up'} />}
            </button>
          </div>
        );
      })}
      <div key="axis" role="columnheader" class="axis-cell">
        <TimeAxis window={window} scale={axis.counts === 'ticks' ? undefined : settings.timeScale} leap={leap}>
          {period && <BarPart kind="period" span={period} window={window} />}
          {selection && <BarPart kind="selected" span={selection.span} window={window} />}
        </TimeAxis>
      </div>
    </div>
  );
}
