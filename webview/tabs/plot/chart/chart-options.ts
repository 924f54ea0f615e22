import type uPlot from 'uplot';
import { clamp } from '../../../../src/core/base/numbers';
import { type Interval, within } from '../../../../src/core/base/intervals';
import type { Overview } from '../../../../src/viewer/shell/overview';
import { axisTicks, CHARACTER_PIXELS, type Tick } from '../../../common/time/time-ticks';
import { drawableWindow } from '../../../common/time/time-window';
import { cellTextMeasure } from '../../../common/tables/text-width';
import { drawTitle, TITLE_LINE_PIXELS, titleLines } from './axis-title';
import type { Chart } from './chart';
import { colourOf, dashOf, eventColour, type Theme } from '../use-theme';

/** Gaps and hand-overs are drawn this faintly, behind the lines. */
const SHADE = 0.12;

/** With as many digits as tell neighbouring ticks apart. */
function axisLabels(values: number[], step: number): string[] {
  const largest = Math.max(...values.map(Math.abs));
  const lastDigit = Math.floor(Math.log10(step)) - (/^2\.5/.test(step.toExponential()) ? 1 : 0);
  if (largest >= 1e12 || (largest > 0 && largest < 1e-4)) {
    const digits = clamp(Math.floor(Math.log10(largest)) - lastDigit, 0, 15);
    return values.map((value) => (value === 0 ? '0' : value.toExponential(digits)));
  }
  const decimals = clamp(-lastDigit, 0, 16);
  return values.map((value) =>
    (value + 0).toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals }),
  );
}

/** Room above and below the values, also where they are all but constant. */
function valueRange(least: number | null, most: number | null): Interval {
  if (least === null || most === null) return [0, 1];
  const size = Math.abs(most);
  // A constant differs only by its rounding, which is not worth an axis of twelve decimals.
  const margin = (most - least < 1e-13 * size ? 0.01 * size : Math.max(0.06 * (most - least), 1e-11 * size)) || 1;
  return [least - margin, most + margin];
}

function shade(plot: uPlot, chart: Chart, theme: Theme, showsBoundaries: boolean): void {
  const { ctx, bbox } = plot;
  const xOf = (et: number): number => plot.valToPos(et, 'x', true);
  ctx.save();
  ctx.fillStyle = theme.text;
  ctx.globalAlpha = SHADE;
  for (const [start, stop] of chart.gaps ?? [])
    ctx.fillRect(xOf(start), bbox.top, Math.max(1, xOf(stop) - xOf(start)), bbox.height);
  ctx.globalAlpha = 4 * SHADE;
  for (const et of (showsBoundaries && chart.boundaries) || [])
    ctx.fillRect(xOf(et), bbox.top, devicePixelRatio, bbox.height);
  // One path, so that events that share a pixel are no darker than one.
  const events = new Path2D();
  for (const [start, stop] of within(chart.events ?? [], chart.span))
    events.rect(xOf(start), bbox.top, Math.max(1.5 * devicePixelRatio, xOf(stop) - xOf(start)), bbox.height);
  ctx.fillStyle = eventColour(theme);
  ctx.globalAlpha = 2 * SHADE;
  ctx.fill(events);
  // A solid mark at the top shows those that are too brief to see as a band.
  ctx.clip(events);
  ctx.globalAlpha = 1;
  ctx.fillRect(bbox.left, bbox.top, bbox.width, 5 * devicePixelRatio);
  ctx.restore();
}

/** uPlot's own path draws across a gap and clips that out, which fails where the gap is under a pixel wide. */
function linePath(plot: uPlot, series: number): uPlot.Series.Paths {
  const stroke = new Path2D();
  let isDown = false;
  Array.from(plot.data[series]).forEach((value, row) => {
    if (value === undefined) return;
    if (value !== null)
      stroke[isDown ? 'lineTo' : 'moveTo'](
        plot.valToPos(plot.data[0][row], 'x', true),
        plot.valToPos(value, 'y', true),
      );
    isDown = value !== null;
  });
  return { stroke };
}

export const chartData = ({ ets, series }: Chart): uPlot.AlignedData => [
  Array.from(ets),
  ...series.map(({ values }) => Array.from(values, (value) => (Number.isNaN(value) ? null : value))),
];

/** How uPlot draws a chart in the theme, with a date axis in the user's time scale. */
export function chartOptions(
  chart: Chart,
  theme: Theme,
  { settings, leap }: Overview,
  showsBoundaries: boolean,
  height: number,
): Omit<uPlot.Options, 'width' | 'height'> {
  const font = `11px ${theme.font}`;
  const stroke = { stroke: theme.grid, width: 1 };
  const axis = {
    stroke: theme.text,
    font,
    labelFont: font,
    labelSize: 16,
    grid: stroke,
    ticks: { ...stroke, size: 4 },
  };
  const title = titleLines(chart.unit ? `${chart.title} (${chart.unit})` : chart.title, height, cellTextMeasure());
  let ticks: Tick[] = [];
  return {
    legend: { show: false },
    padding: [8, 34, 0, 0],
    cursor: { y: false, drag: { x: true, y: false, setScale: false, dist: 5 }, bind: { dblclick: () => null } },
    scales: {
      x: { time: false, range: drawableWindow(chart.span) },
      y: { range: (_, least, most) => valueRange(least, most) },
    },
    series: [
      {},
      ...chart.series.map((_, i) => ({
        stroke: colourOf(theme, i),
        dash: dashOf(i).map((length) => length * devicePixelRatio),
        width: 1.5,
        paths: linePath,
        points: { show: chart.ets.length < 3 },
      })),
    ],
    axes: [
      {
        ...axis,
        label: settings.timeScale,
        size: (_, labels) => (labels?.some((label) => label.includes('\n')) ? 40 : 24),
        splits(plot, _, from, to) {
          ticks = axisTicks([from, to], plot.bbox.width / devicePixelRatio, settings.timeScale, leap);
          return ticks.map(({ at }) => at);
        },
        values: () => ticks.map(({ label, date }) => (date ? `${label}\n${date}` : label)),
        // uPlot leaves out an axis for which it finds no step of its own.
        incrs: (_plot, _axis, from, to) => [to - from],
      },
      {
        ...axis,
        values: (_plot, values, _axis, _space, step) => axisLabels(values, step),
        size: (_, labels) =>
          16 +
          TITLE_LINE_PIXELS * title.length +
          CHARACTER_PIXELS * Math.max(3, ...(labels ?? []).map(({ length }) => length)),
      },
    ],
    hooks: {
      drawAxes: [
        (plot) => shade(plot, chart, theme, showsBoundaries),
        (plot) => drawTitle(plot, title, font, theme.text),
      ],
    },
  };
}
