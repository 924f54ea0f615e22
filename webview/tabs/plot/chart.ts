import type { Interval } from '../../../src/core/base/intervals';
import { direction, dot, norm, type Vector, vectorAt } from '../../../src/core/math/vector';
import { AU_KM, DEGREE } from '../../../src/core/base/units';
import type { OrientationPlot, TrajectoryPlot } from '../../../src/viewer/tabs/plot/plot';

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
}

interface Quantity {
  title: string;
  unit: string;
  labels: string[];
  of(position: Vector, velocity: Vector): number[];
  /** Whether the first value jumps from 360° to 0°. */
  wraps?: boolean;
}

/** What can be plotted of a trajectory, by key. */
export function quantitiesOf({ isTimeDifference, frame }: TrajectoryPlot, unit: 'km' | 'au'): Record<string, Quantity> {
  if (isTimeDifference) {
    return {
      difference: { title: 'Time difference', unit: 's', labels: ['difference'], of: ([x]) => [x] },
      rate: { title: 'Its rate', unit: 's/s', labels: ['rate'], of: (_, [vx]) => [vx] },
    };
  }
  const scale = unit === 'au' ? 1 / AU_KM : 1;
  const angles = frame === 'J2000' ? ['RA', 'Dec'] : ['longitude', 'latitude'];
  return {
    range: { title: 'Range', unit, labels: ['range'], of: (r) => [scale * norm(r)] },
    position: { title: 'Position', unit, labels: ['x', 'y', 'z'], of: (r) => r.map((x) => scale * x) },
    velocity: { title: 'Velocity', unit: 'km/s', labels: ['vx', 'vy', 'vz'], of: (_, v) => v },
    rangeRate: {
      title: 'Range rate',
      unit: 'km/s',
      labels: ['range rate'],
      of: (r, v) => [dot(r, v) / (norm(r) || 1)],
    },
    speed: { title: 'Speed', unit: 'km/s', labels: ['speed'], of: (_, v) => [norm(v)] },
    direction: {
      title: frame === 'J2000' ? 'RA/Dec' : 'Longitude/latitude',
      unit: 'deg',
      labels: angles,
      wraps: true,
      of: (r) => [direction(r).longitude / DEGREE, direction(r).latitude / DEGREE],
    },
  };
}

/** The part of the span that was sampled. */
export const drawnSpan = ({ trajectory, span }: TrajectoryPlot): Interval => trajectory.tooDense?.drawn ?? span;

export function trajectoryChart(plot: TrajectoryPlot, { title, unit, labels, of, wraps }: Quantity): Chart {
  const { trajectory } = plot;
  const ets: number[] = [];
  const columns = labels.map((): (number | undefined)[] => []);
  const add = (et: number, values: (number | undefined)[]): void => {
    ets.push(et);
    columns.forEach((column, i) => column.push(values[i]));
  };
  trajectory.ets.forEach((et, row) => {
    const values = of(vectorAt(trajectory.states, 6 * row), vectorAt(trajectory.states, 6 * row + 3));
    if (wraps && Math.abs(values[0] - (columns[0].at(-1) ?? NaN)) > 180) add((trajectory.ets[row - 1] + et) / 2, [NaN]);
    add(et, values);
  });
  return {
    title,
    unit,
    span: drawnSpan(plot),
    ets,
    series: labels.map((label, i) => ({ label, values: columns[i] })),
    gaps: trajectory.gaps.map(({ span }) => span),
    boundaries: trajectory.boundaries,
  };
}

/** One chart for each angle, since their sizes are too unlike to share an axis. */
export const orientationCharts = ({ span, ets, series, boundaries }: OrientationPlot): Chart[] =>
  series.map(({ label, unit, values }) => ({ title: label, unit, span, ets, series: [{ label, values }], boundaries }));
