// The chart beside the 3D view: any quantity of the table, or a few that belong together.
import { KernelError } from '../../../core/base/errors';
import type { Job } from '../../../core/base/job';
import type { Interval } from '../../../core/base/intervals';
import { J2000 } from '../../../core/frames/definitions';
import { isOnGround } from '../../../core/geometry/quantities/of-surface';
import { type Quantity, SUN } from '../../../core/geometry/quantities/quantity';
import { findQuantity, measurementOf, quantitiesOf, readQuantity } from '../../../core/geometry/quantities/table';
import { shownUnit } from '../../../core/geometry/quantities/units';
import { sampleCurves, type Trajectory } from '../../../core/geometry/sampling/trajectory';
import type { KernelSet } from '../../../core/set/kernel-set';
import type { ResolvedQuery } from '../../../core/set/query';
import { quantitiesScript } from '../../../core/tools/export/spiceypy-geometry';
import type { TypedQuery } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';

export interface Series {
  title: string;
  convention?: string;
  unit: string;
  /** The epochs of the lines, and their gaps. */
  samples: Trajectory;
  /** A line that wraps jumps by `period`. */
  lines: { label: string; values: Float64Array; period?: number }[];
  notes: string[];
}

export interface SeriesChoice {
  key: string;
  title: string;
  quantities: Quantity[];
}

const MOON = 301;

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
  const choices = quantitiesOf(set, query).map(
    (quantity) =>
      groups.find(({ quantities }) => quantities.includes(quantity)) ?? {
        key: quantity.name,
        title: quantity.title,
        quantities: [quantity],
      },
  );
  return [...new Set(choices)];
}

/** The choice under `wanted`, or else the one that a plot starts with. */
export function chooseSeries(set: KernelSet, query: ResolvedQuery, wanted = ''): SeriesChoice {
  const choices = seriesChoices(set, query);
  const keys = [OLD_KEYS.get(wanted) ?? wanted, isOnGround(set, query) ? 'elevation' : ''];
  return keys.flatMap((key) => choices.filter((each) => each.key === key)).at(0) ?? choices[0];
}

/** The third body of a separation, unless the user names one. */
export const usualOther = ({ target, observer }: ResolvedQuery): string =>
  [target, observer].includes(SUN) ? (target === MOON ? 'EARTH' : 'MOON') : 'SUN';

/** `isOwnPath` tells that the samples of the series are the query's trajectory too. */
export function* sampleSeries(
  { set, session }: Snapshot,
  query: ResolvedQuery,
  { title: own, quantities }: SeriesChoice,
  other: string,
  span: Interval,
): Job<{ series: Series; isOwnPath: boolean }> {
  const measurement = measurementOf(set, { ...query, other }, quantities);
  const { trajectory, columns } = yield* sampleCurves(measurement, span);
  const [gap] = trajectory.gaps;
  if (!columns[0].some(Number.isFinite)) throw new KernelError(gap.code, gap.reason, gap.details);
  const [{ needsOther, convention }] = quantities;
  const title = needsOther ? `${own} from ${set.bodies.describe(set.bodies.idOf(other))}` : own;
  const { label, size } = shownUnit(quantities[0], session.host.settings().distanceUnit);
  const lines = quantities.map(({ title: name, wraps }, i) => ({
    label: name.replace(/^[A-Z](?=[a-z]{3})/, (letter) => letter.toLowerCase()),
    values: columns[i].map((value) => value / size),
    period: wraps && (wraps[1] - wraps[0]) / size,
  }));
  return {
    series: { title, convention, unit: label, samples: trajectory, lines, notes: measurement.notes },
    isOwnPath: measurement.needsOnlyItsQuery,
  };
}

/** A script that gives the plotted quantities at one epoch. */
export function seriesScript(
  { set }: Snapshot,
  request: { query: TypedQuery; series: string; other: string; et: number },
): string {
  const query = set.resolve(request.query);
  const named = chooseSeries(set, query, request.series).quantities.map(({ name, needsOther }) =>
    readQuantity(set, needsOther ? `${name} from ${request.other.trim() || usualOther(query)}` : name),
  );
  return quantitiesScript(set, query, named, request.et);
}
