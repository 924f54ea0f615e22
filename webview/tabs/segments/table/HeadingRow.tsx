import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Arrangement } from '../../../../src/viewer/tabs/segments/segment-list';
import { Icon } from '../../../common/Icon';
import { numberTicks, timeTicks } from '../../../common/time/time-ticks';
import { percentAlong } from '../../../common/time/time-window';
import { useSize } from '../../../common/use-size';
import { useViewer } from '../../../shell/viewer';
import { BarPart } from '../timeline/Bar';
import type { Column } from './columns';
import type { TimelineScale } from '../timeline/use-timeline-gestures';
import { countsTicks } from '../../../common/kinds';

interface Props {
  columns: Column[];
  arrangement: Arrangement;
  onArrange: (change: Partial<Arrangement>) => void;
  timeline: TimelineScale;
}

const CHARACTER_PIXELS = 6.5;

function Axis({ window, selection }: TimelineScale): JSX.Element {
  const { listed, settings, leap } = useViewer().overview;
  const ref = useRef<HTMLDivElement>(null);
  const { width } = useSize(ref);
  const isClock = listed.some(countsTicks);
  const ticksOf = (most: number): ReturnType<typeof timeTicks> =>
    isClock ? numberTicks(window, most) : timeTicks(window, most, settings.timeScale, leap);
  const pixelsOf = ({ label }: { label: string }): number => label.length * CHARACTER_PIXELS + 12;
  const ticks = ticksOf(width / Math.max(40, ...ticksOf(width / 60).map(pixelsOf)));
  return (
    <div role="columnheader" class="axis-cell">
      <span class="unseen">Coverage, in {isClock ? 'clock ticks' : settings.timeScale}</span>
      <div ref={ref} class="track axis" aria-hidden="true">
        {selection && <BarPart kind="selected" span={selection.span} window={window} />}
        {ticks.map((tick) => {
          const left = percentAlong(tick.at, window);
          return (
            <span key={tick.at} class="tick" style={{ left: `${left}%` }}>
              {(1 - left / 100) * width > pixelsOf({ label: tick.date ?? tick.label }) - 10 &&
                `${tick.date ? `${tick.date}\n` : ''}${tick.label}`}
            </span>
          );
        })}
      </div>
    </div>
  );
}

export function HeadingRow({ columns, arrangement, onArrange, timeline }: Props): JSX.Element {
  const { sort, descending } = arrangement;
  return (
    <div role="row" class="segment-row heading" aria-rowindex={1}>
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
      <Axis key="axis" {...timeline} />
    </div>
  );
}
