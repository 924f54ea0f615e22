import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Interval } from '../../../../src/core/base/intervals';
import { formatMagnitude } from '../../../../src/core/base/format';
import { epochText } from '../../../common/time/epoch-labels';
import { drawableWindow, percentAlong } from '../../../common/time/time-window';
import { useSize } from '../../../common/use-size';
import { useViewer } from '../../../shell/viewer';
import type { Chart } from './chart';
import { chartData, chartOptions } from './chart-options';
import { LineKey, MarkKey } from './LineKey';
import { useTheme } from '../use-theme';
import '../plot.css';

interface Props {
  chart: Chart;
  isBusy: boolean;
  showsBoundaries?: boolean;
  /** An epoch to mark. */
  marker?: number;
  /** Called with no span to go back to the default one. */
  onZoom: (span: Interval | undefined) => void;
  onPick?: (et: number) => void;
  /** With no epoch, the pointer has left. */
  onHover?: (et: number | undefined) => void;
}

export function SeriesChart(props: Props): JSX.Element {
  const { chart, isBusy, showsBoundaries = false, marker } = props;
  const { overview } = useViewer();
  const theme = useTheme();
  const box = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(box);
  const [cursor, setCursor] = useState<{ chart: Chart; row: number }>();
  const [markerLine] = useState(() => Object.assign(document.createElement('div'), { className: 'chart-marker' }));
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    if (!box.current || width === 0) return undefined;
    const options = chartOptions(chart, theme, overview, showsBoundaries, height);
    const hooks: uPlot.Hooks.Arrays = {
      ...options.hooks,
      setCursor: [
        ({ cursor: { idx } }) => {
          setCursor(typeof idx === 'number' ? { chart, row: idx } : undefined);
          latest.current.onHover?.(typeof idx === 'number' ? chart.ets[idx] : undefined);
        },
      ],
      setSelect: [
        ({ select }) => {
          const [from, to] = [select.left, select.left + select.width].map((x) => plot.posToVal(x, 'x'));
          if (select.width > 0) latest.current.onZoom(drawableWindow([from, to]));
        },
      ],
    };
    const plot = new uPlot({ ...options, hooks, width, height }, chartData(chart), box.current);
    plot.over.append(markerLine);
    // uPlot swallows the click that ends a drag.
    plot.over.addEventListener(
      'click',
      () => typeof plot.cursor.idx === 'number' && latest.current.onPick?.(chart.ets[plot.cursor.idx]),
    );
    plot.over.addEventListener('dblclick', () => latest.current.onZoom(undefined));
    return () => {
      plot.destroy();
      latest.current.onHover?.(undefined);
    };
  }, [chart, theme, width, height, showsBoundaries, overview]);

  const percent = percentAlong(marker ?? -Infinity, drawableWindow(chart.span));
  markerLine.hidden = percent < 0 || percent > 100;
  markerLine.style.left = `${percent}%`;

  const row = cursor?.chart === chart ? cursor.row : undefined;
  const valueText = (value: number | undefined): string =>
    value === undefined || Number.isNaN(value) ? 'none' : `${formatMagnitude(value, 9)} ${chart.unit}`.trim();
  return (
    <figure class="chart fades" aria-busy={isBusy}>
      <div
        ref={box}
        class="chart-box"
        role="img"
        aria-label={`${chart.title}${chart.unit && ` in ${chart.unit}`}, over time`}
      />
      <figcaption class="read-out">
        {chart.series.map(({ label, values }, i) => (
          <span key={label} class="whole">
            <LineKey index={i} label={label} />{' '}
            {row !== undefined && <span class="mono">{valueText(values[row])}</span>}
          </span>
        ))}
        <span class="muted whole spread">
          {row === undefined ? 'Drag to zoom' : epochText(chart.ets[row], overview)}
        </span>
        {!!chart.events?.length && <MarkKey kind="events" label="Events found" />}
        {!!chart.gaps?.length && <MarkKey kind="gaps" label="No data" />}
        {showsBoundaries && !!chart.boundaries?.length && <MarkKey kind="boundaries" label="Segment boundary" />}
      </figcaption>
    </figure>
  );
}
