import { type Extreme, findApproaches } from '../../../core/geometry/search/extremes';
import { type OrientationSamples, sampleOrientation } from '../../../core/geometry/sampling/orientation';
import { defaultSpan } from '../../../core/geometry/sampling/default-span';
import { queryCoverage } from '../../../core/geometry/coverage/spans';
import { sampleTrajectory, type Trajectory } from '../../../core/geometry/sampling/trajectory';
import { asRefusal, attempt, KernelError } from '../../../core/base/errors';
import type { Interval } from '../../../core/base/intervals';
import { asPart, type Job } from '../../../core/base/job';
import { recognitionOf } from '../../../core/set/names';
import type { TypedQuery } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';
import { type Refused, refusalOf } from '../../../reports/remedies';
import { stateOf } from '../../../reports/state';
import { sampleSeries, type Series, seriesChoices } from './series';

export interface TrajectoryPlot {
  target: string;
  observer: string;
  frame: string;
  correction: string;
  isTimeDifference: boolean;
  span: Interval;
  /** From the first epoch that has an answer to the last. */
  whole: Interval;
  trajectory: Trajectory;
  series: Series;
  seriesChoices: [key: string, title: string][];
  approaches: Extreme[];
  /** Each with its path, or with why it has none. */
  others: { text: string; name: string; trajectory?: Trajectory; problem?: string }[];
}

export interface OrientationPlot extends OrientationSamples {
  /** The last measured datum, if the span reaches past it. */
  predictedAfter?: number;
}

interface PlotRequest {
  query: TypedQuery;
  /** By default one that suits the motion, around the query's epoch. */
  span?: Interval;
}

const MAX_OTHERS = 5;

function epochOf(snapshot: Snapshot, query: TypedQuery): number | undefined {
  const epoch = attempt(() => snapshot.set.readEpoch(query.epoch));
  return epoch instanceof KernelError ? undefined : epoch.et;
}

/** The plot's own refusal, with the remedies that State would offer. */
function refusedPlot(snapshot: Snapshot, query: TypedQuery, error: unknown): Refused {
  const refusal = asRefusal(error);
  const refused = refusalOf(snapshot.set, query, (tried) => stateOf(snapshot.set, tried), snapshot.timeScale);
  if (refused?.refusal.code === refusal.code) return refused;
  throw refusal;
}

function* otherBody(
  snapshot: Snapshot,
  query: TypedQuery,
  text: string,
  span: Interval,
): Job<TrajectoryPlot['others'][number]> {
  try {
    const resolved = snapshot.set.resolve({ ...query, target: text });
    const trajectory = yield* sampleTrajectory(snapshot.set, resolved, span);
    const problem = trajectory.states.some(Number.isFinite) ? undefined : trajectory.gaps.at(0)?.reason;
    return { text, name: snapshot.set.bodies.describe(resolved.target), trajectory, problem };
  } catch (error) {
    return { text, name: text, problem: asRefusal(error).message };
  }
}

export function* trajectoryPlot(
  snapshot: Snapshot,
  request: PlotRequest & { others: string[]; series?: string },
): Job<TrajectoryPlot | Refused> {
  const { set } = snapshot;
  try {
    const query = snapshot.set.resolve(request.query);
    const span = request.span ?? (yield* defaultSpan(set, query, epochOf(snapshot, request.query)));
    const coverage = yield* queryCoverage(set, query);
    const { series, isOwnPath } = yield* asPart(sampleSeries(snapshot, query, span, request.series), 0, 0.5);
    const trajectory = isOwnPath ? series.samples : yield* asPart(sampleTrajectory(set, query, span), 0.5, 0.8);
    const drawn = trajectory.tooDense?.drawn ?? span;
    const lacksMore = !trajectory.states.some(Number.isFinite) && trajectory.gaps[0].code !== 'no-coverage';
    const refused =
      lacksMore && refusalOf(snapshot.set, request.query, (tried) => stateOf(snapshot.set, tried), snapshot.timeScale);
    if (refused) return refused;
    const approaches = yield* asPart(findApproaches(set, query, drawn), 0.8, 1);
    const others = [];
    for (const text of request.others.slice(0, MAX_OTHERS))
      others.push(yield* otherBody(snapshot, request.query, text, drawn));
    return {
      target: snapshot.set.bodies.describe(query.target),
      observer: set.names.observer(query),
      frame: snapshot.set.names.frame(query.frameId),
      correction: query.correction,
      isTimeDifference: query.isTimeDifference,
      span,
      whole: [coverage.at(0)?.[0] ?? span[0], coverage.at(-1)?.[1] ?? span[1]],
      trajectory,
      series,
      seriesChoices: seriesChoices(set, query).map(({ key, title }) => [key, title]),
      approaches,
      others,
    };
  } catch (error) {
    return refusedPlot(snapshot, request.query, error);
  }
}

export function* orientationPlot(snapshot: Snapshot, { query, span }: PlotRequest): Job<OrientationPlot> {
  const plot = yield* sampleOrientation(snapshot.set, query.orientation, span, epochOf(snapshot, query));
  const last = snapshot.set
    .orientedFrame(query.orientation)
    .body.priority.at(Math.min(plot.span[1], plot.coverage[plot.coverage.length - 1][1]));
  const datum = last && (yield* recognitionOf(last.file)).lastDatumEt;
  return { ...plot, predictedAfter: datum !== undefined && datum < plot.span[1] ? datum : undefined };
}

/** The span that the Export tab starts with. */
export const suggestedSpan = (snapshot: Snapshot, query: TypedQuery): Job<Interval> =>
  defaultSpan(snapshot.set, snapshot.set.resolve(query), epochOf(snapshot, query));
