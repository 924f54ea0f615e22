import type { Member } from '../../set/members';
import { KernelError } from '../../base/errors';
import type { Job } from '../../base/job';
import type { KernelKind } from '../../containers/daf/daf';
import { KINDS } from '../../segments/kinds';
import { describeCoverageNear, intervalLabel } from '../../segments/coverage';
import { intersect, type Interval, intervalsNear } from '../../base/intervals';
import { POSITION, type Components } from '../../segments/components';
import { Envelope } from './envelope';
import type { PairedValues } from './comparators';
import { datingOf, labelOf, membersOf, type Pair, type Side, pairUp, sharedCoverage, componentsOfBody } from './pair';
import { scopeOf } from './scope';
import { walk } from './walk';
import { TRACK_PARTS } from './track';

export interface DifferenceSeries {
  ets: Float64Array;
  /** NaN in every series marks a gap, or a time that could not be compared. */
  series: { label: string; values: Float64Array }[];
  unit: string;
}

const MAX_POINTS = 4000;
const DENSITY = { min: 512, max: 2 ** 15 };

/** B − A over time, for a plot: the position in A's radial, along-track and cross-track directions, or the angle between two orientations. */
export function* differenceSeries(
  a: Side,
  b: Side,
  body: number,
  span?: Interval,
  context: readonly Member[] = [],
  wanted?: KernelKind,
): Job<DifferenceSeries> {
  const [kind] = scopeOf(membersOf(a), membersOf(b), { kind: wanted, bodies: [body] }).kinds;
  const pair = yield* pairUp(a, b, context, kind);
  const dating = datingOf(pair, body);
  if (dating.obstacle) throw dating.obstacle;
  const coverage = yield* coverageToPlot(pair, body, span);
  const components = componentsOfBody(pair, body);
  const { labels, valuesOf } = partsOf(pair, components);
  const envelope = new Envelope([coverage[0][0], coverage[coverage.length - 1][1]], labels.length, MAX_POINTS);
  let reached = -Infinity;
  let firstFault: KernelError | undefined;
  yield* walk(pair, body, coverage, DENSITY, {
    visit({ start, stop, samples }) {
      if (start > reached) envelope.breakLine();
      for (const sample of samples) envelope.add(sample.et, valuesOf(sample));
      reached = stop;
    },
    skip: (fault) => (firstFault ??= fault),
  });

  const rows = envelope.rows().filter(([time]) => dating.etOf(time) !== undefined);
  if (rows.length === 0 && firstFault) throw firstFault;
  const column = (index: number): Float64Array => Float64Array.from(rows, (row) => row[index]);
  return {
    ets: column(0).map((time) => dating.etOf(time) ?? NaN),
    series: labels.map((label, i) => ({ label, values: column(i + 1) })),
    unit: components.unit,
  };
}

function* coverageToPlot(pair: Pair, body: number, span?: Interval): Job<Interval[]> {
  if (span && !(span[0] <= span[1]))
    throw new KernelError('bad-argument', `The span runs from ${span[0]} to ${span[1]}. Give two epochs, in order.`);
  const shared = yield* sharedCoverage(pair, body);
  if (shared.length === 0) {
    const message = `The two files cover no time in common for ${labelOf(pair, body)}. Choose a body that both have.`;
    throw new KernelError('no-coverage', message, { body, coverage: [] });
  }
  if (!span) return shared;
  const dating = datingOf(pair, body);
  const coverage = intersect(shared, [[dating.timeAt(span[0]), dating.timeAt(span[1])]]);
  if (coverage.length > 0) return coverage;
  const dated = shared.flatMap((each): Interval[] => [dating.spanOf(each)].filter((part) => part !== undefined));
  const message = `The two files do not both cover ${labelOf(pair, body)} from ${intervalLabel(span)}. Choose a span within ${describeCoverageNear(dated, span[0])}.`;
  throw new KernelError('no-coverage', message, { body, coverage: intervalsNear(dated, span[0]) });
}

function partsOf(
  { kind }: Pair,
  components: Components,
): { labels: string[]; valuesOf: (sample: PairedValues) => number[] } {
  if (KINDS[kind].yields === 'orientation')
    return { labels: ['Rotation angle'], valuesOf: ({ position }) => [position] };
  if (components !== POSITION) return { labels: [components.names[0]], valuesOf: ({ a, b }) => [b[0] - a[0]] };
  return { labels: Object.values(TRACK_PARTS), valuesOf: ({ track }) => [...track] };
}
