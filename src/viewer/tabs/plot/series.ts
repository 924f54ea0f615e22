// The chart beside the 3D view: any quantity of the table, or a few that belong together.
import type { Job } from '../../../core/base/job';
import type { Interval } from '../../../core/base/intervals';
import { J2000 } from '../../../core/frames/definitions';
import { Measurement } from '../../../core/geometry/quantities/measurement';
import type { Quantity } from '../../../core/geometry/quantities/quantity';
import { findQuantity, quantitiesOf } from '../../../core/geometry/quantities/table';
import { shownUnit } from '../../../core/geometry/quantities/units';
import { sampleCurves, type Trajectory } from '../../../core/geometry/sampling/trajectory';
import type { KernelSet } from '../../../core/set/kernel-set';
import type { ResolvedQuery } from '../../../core/set/query';
import type { Snapshot } from '../../snapshot';

export interface Series {
  key: string;
  title: string;
  unit: string;
  /** The epochs of the lines, and their gaps. */
  samples: Trajectory;
  /** A line that wraps jumps by `period`. */
  lines: { label: string; values: Float64Array; period?: number }[];
}

export interface SeriesChoice {
  key: string;
  title: string;
  quantities: Quantity[];
}

/** The keys under which earlier versions stored a choice. */
const OLD_KEYS = new Map([
  ['rangeRate', 'range-rate'],
  ['difference', 'time-difference'],
  ['rate', 'time-difference-rate'],
]);

/** Quantities that share a chart. */
function groupsFor({ frameId }: ResolvedQuery): SeriesChoice[] {
  const group = (key: string, title: string, ...names: string[]): SeriesChoice => ({
    key,
    title,
    quantities: names.map(findQuantity),
  });
  return [
    group('position', 'Position', 'x', 'y', 'z'),
    group('velocity', 'Velocity', 'vx', 'vy', 'vz'),
    group(frameId === J2000 ? 'direction' : 'ra-dec', 'RA/Dec', 'ra', 'dec'),
    group(frameId === J2000 ? 'longitude-latitude' : 'direction', 'Longitude/latitude', 'longitude', 'latitude'),
  ];
}

/** In the order of the table. */
export function seriesChoices(set: KernelSet, query: ResolvedQuery): SeriesChoice[] {
  const groups = groupsFor(query);
  const choices = quantitiesOf(set, query)
    .filter(({ needsOther }) => !needsOther)
    .map(
      (quantity) =>
        groups.find(({ quantities }) => quantities.includes(quantity)) ?? {
          key: quantity.name,
          title: quantity.title,
          quantities: [quantity],
        },
    );
  return [...new Set(choices)];
}

/** The series under `wanted`, or else the first. `isOwnPath` tells that its samples are the query's trajectory too. */
export function* sampleSeries(
  { set, session }: Snapshot,
  query: ResolvedQuery,
  span: Interval,
  wanted = '',
): Job<{ series: Series; isOwnPath: boolean }> {
  const choices = seriesChoices(set, query);
  const { key, title, quantities } =
    choices.find((each) => each.key === (OLD_KEYS.get(wanted) ?? wanted)) ?? choices[0];
  const formulas = quantities.map(({ formula }) => formula);
  const measurement = new Measurement(set, query, formulas);
  const { trajectory, columns } = yield* sampleCurves(measurement, span);
  const { label, size } = shownUnit(quantities[0], session.host.settings().distanceUnit);
  const lines = quantities.map(({ title: name, wraps }, i) => ({
    label: name.replace(/^[A-Z](?=[a-z]{3})/, (letter) => letter.toLowerCase()),
    values: columns[i].map((value) => value / size),
    period: wraps && (wraps[1] - wraps[0]) / size,
  }));
  return { series: { key, title, unit: label, samples: trajectory, lines }, isOwnPath: measurement.needsOnlyItsQuery };
}
