// The chart beside the 3D view: any quantity of the table, or a few that belong together.
import { KernelError } from '../../../core/base/errors';
import type { Job } from '../../../core/base/job';
import type { Interval } from '../../../core/base/intervals';
import { isOnGround } from '../../../core/geometry/quantities/of-surface';
import type { TypedArguments } from '../../../core/geometry/quantities/parameters';
import type { Quantity } from '../../../core/geometry/quantities/quantity';
import {
  argumentsOf,
  conventionOf,
  measurementOf,
  type NamedQuantity,
  nameQuantity,
  quantitiesOf,
  usualArguments,
} from '../../../core/geometry/quantities/table';
import { shownUnit } from '../../../core/geometry/quantities/units';
import { sampleCurves, type Trajectory } from '../../../core/geometry/sampling/trajectory';
import type { KernelSet } from '../../../core/set/kernel-set';
import { asOf, type ResolvedQuery } from '../../../core/set/query';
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

/** The keys under which earlier versions stored a choice. */
const OLD_KEYS = new Map([
  ['rangeRate', 'range-rate'],
  ['difference', 'time-difference'],
  ['rate', 'time-difference-rate'],
]);

/** In the order of the table. In a chart, an angle that goes round comes first, as in RA/Dec. */
export function seriesChoices(set: KernelSet, query: ResolvedQuery): SeriesChoice[] {
  const choices = new Map<string, SeriesChoice>();
  for (const quantity of quantitiesOf(set, query)) {
    const { chart, name, title, wraps } = quantity;
    const key = chart?.key(query) ?? name;
    const others = choices.get(key)?.quantities ?? [];
    const quantities = wraps ? [quantity, ...others] : [...others, quantity];
    choices.set(key, { key, title: chart?.title ?? title, quantities });
  }
  return [...choices.values()];
}

/** The choice under `wanted`, or else the one that a plot starts with. */
export function chooseSeries(set: KernelSet, query: ResolvedQuery, wanted = ''): SeriesChoice {
  const choices = seriesChoices(set, query);
  const keys = [OLD_KEYS.get(wanted) ?? wanted, isOnGround(set, query) ? 'elevation' : ''];
  return keys.flatMap((key) => choices.filter((each) => each.key === key)).at(0) ?? choices[0];
}

const namedIn = (set: KernelSet, query: ResolvedQuery, choice: SeriesChoice, typed: TypedArguments): NamedQuantity[] =>
  choice.quantities.map((quantity) => nameQuantity(set, quantity, usualArguments(set, query, quantity, typed)));

/** `isOwnPath` tells that the samples of the series are the query's trajectory too. */
export function* sampleSeries(
  { set, session }: Snapshot,
  query: ResolvedQuery,
  choice: SeriesChoice,
  typed: TypedArguments,
  span: Interval,
): Job<{ series: Series; isOwnPath: boolean }> {
  const { quantities } = choice;
  const [named] = namedIn(set, query, choice, typed);
  const measurement = measurementOf(set, { ...query, ...argumentsOf(named) }, quantities);
  const { trajectory, columns } = yield* sampleCurves(measurement, span);
  const [gap] = trajectory.gaps;
  if (!columns[0].some(Number.isFinite)) throw new KernelError(gap.code, gap.reason, gap.details);
  const convention = conventionOf(named);
  const title = named.title.replace(named.quantity.title, choice.title);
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
  request: TypedArguments & { query: TypedQuery; series: string; et: number },
): string {
  const query = asOf(set.resolve(request.query), request.et);
  const named = namedIn(set, query, chooseSeries(set, query, request.series), request);
  return quantitiesScript(set, query, named, request.et);
}
