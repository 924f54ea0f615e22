import type { Interval } from '../../../../src/core/base/intervals';
import type { TrajectoryPlot } from '../../../../src/viewer/tabs/plot/plot';
import type { Series } from '../../../../src/viewer/tabs/plot/series';

/** Values over time that share one unit. */
export interface Chart {
  title: string;
  unit: string;
  span: Interval;
  ets: ArrayLike<number>;
  /** NaN breaks a line; at an undefined value it goes straight on. */
  series: { label: string; values: ArrayLike<number | undefined> }[];
  gaps?: Interval[];
  boundaries?: number[];
  events?: readonly Interval[];
  convention?: string;
}

/** The part of the span that was sampled. */
export const drawnSpan = ({ trajectory, span }: TrajectoryPlot): Interval => trajectory.tooDense?.drawn ?? span;

/** A line that wraps is broken there. */
export function seriesChart(series: Series, span: Interval, events: readonly Interval[]): Chart {
  const { title, convention, unit, lines, samples } = series;
  const ets: number[] = [];
  const columns = lines.map((): (number | undefined)[] => []);
  samples.ets.forEach((et, row) => {
    const wraps = lines.map(({ values, period = Infinity }) => Math.abs(values[row] - values[row - 1]) > period / 2);
    if (wraps.includes(true)) {
      ets.push((samples.ets[row - 1] + et) / 2);
      columns.forEach((column, i) => column.push(wraps[i] ? NaN : undefined));
    }
    ets.push(et);
    columns.forEach((column, i) => column.push(lines[i].values[row]));
  });
  return {
    title,
    unit,
    span: samples.tooDense?.drawn ?? span,
    ets,
    series: lines.map(({ label }, i) => ({ label, values: columns[i] })),
    gaps: samples.gaps.map((gap) => gap.span),
    boundaries: samples.boundaries,
    events,
    convention,
  };
}
