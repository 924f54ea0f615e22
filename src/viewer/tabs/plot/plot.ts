import type { TypedArguments } from '../../../core/geometry/quantities/parameters';
import { quantitiesOf, usualArguments } from '../../../core/geometry/quantities/table';
import { isOnGround } from '../../../core/geometry/quantities/of-surface';
import { shownUnit } from '../../../core/geometry/quantities/units';
import { defaultSpan, spanAbout } from '../../../core/geometry/sampling/default-span';
import { requireCoverage } from '../../../core/geometry/coverage/spans';
import { sampleTrajectory, type Trajectory } from '../../../core/geometry/sampling/trajectory';
import { asKernelError, attempt, KernelError, type Refusal } from '../../../core/base/errors';
import { clamp } from '../../../core/base/numbers';
import { durationOf, type Interval, hullOf, middleOf, nearestSpan, within } from '../../../core/base/intervals';
import { asPart, type Job } from '../../../core/base/job';
import { notesOnElementAge, satellitesOf } from '../../../core/set/element-age';
import type { KernelSet } from '../../../core/set/kernel-set';
import type { ResolvedQuery } from '../../../core/set/query';
import { gapsIn } from '../../../core/time/dated-error';
import type { DisplayScale } from '../../../core/time/format';
import { questionChoices } from '../../../reports/events/kinds';
import { partsOf, type SpanPart } from '../../../reports/events/parts';
import type { QuestionChoice } from '../../../reports/events/question';
import type { OfSubject, TypedQuery, TypedSpan } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';
import { suggestedOrientationSpan } from '../export/orientations';
import { type ChosenSpan, readChosenSpan } from '../../span';
import { type Unanswered, failureOf } from '../../../reports/remedies';
import { stateOf } from '../../../reports/state';
import { type FootprintChoices, footprintChoices } from './footprints';
import { type PictureKind, picturesFor, sampleSphereTrack, type SphereTrack } from './pictures';
import { chooseSeries, sampleSeries, type Series, seriesChoices } from './series';

/** What the plot's controls offer for its query. */
export interface PlotChoices {
  series: [key: string, title: string][];
  pictures: PictureKind[];
  questions: QuestionChoice[];
  /** Each with the usual text for each of its parameters. */
  quantities: { name: string; title: string; unit: string; usual: TypedArguments }[];
  /** Whether the observer is the centre of a body that could be drawn, and is the Earth's. */
  hasBody: boolean;
  isEarth: boolean;
  footprints: FootprintChoices;
}

/** The answer for a span in which the query has no data, though it has some elsewhere. */
export interface EmptyPlot extends Unanswered {
  span: Interval;
  whole: Interval;
  /** The nearest epoch that has data, and a span about it. */
  nearest: { et: number; isStart: boolean; span: Interval };
}

export interface TrajectoryPlot {
  target: string;
  observer: string;
  frame: string;
  correction: string;
  span: Interval;
  /** From the first epoch that has an answer to the last. */
  whole: Interval;
  trajectory: Trajectory;
  choices: PlotChoices;
  seriesKey: string;
  series: Series | { refusal: Refusal };
  /** Absent for a difference of time scales. */
  picture?: PictureKind;
  /** Present if the picture is of the ground or of the sky. */
  track?: SphereTrack | { refusal: Refusal };
  /** Each with its path, or with why it has none. */
  others: { text: string; name: string; trajectory?: Trajectory; problem?: string }[];
  /** On the path itself, whichever series is drawn. */
  notes: string[];
}

interface PlotRequest {
  query: TypedQuery;
  /** By default one that suits the motion, around the query's epoch. */
  span?: ChosenSpan;
  /** Of the times in an error. */
  scale?: DisplayScale;
}

interface TrajectoryRequest extends PlotRequest, TypedArguments {
  others: string[];
  series?: string;
  picture?: PictureKind;
}

const EARTH = 399;
const MAX_OTHERS = 5;

function epochOf(snapshot: Snapshot, query: TypedQuery): number | undefined {
  const epoch = attempt(() => snapshot.set.readEpoch(query.epoch, query));
  return epoch instanceof KernelError ? undefined : epoch.et;
}

/** The plot's own error, with the remedies that State would offer. */
function failedPlot(snapshot: Snapshot, { query, scale }: PlotRequest, error: unknown): Unanswered {
  const refusal = asKernelError(error);
  const rejected = failureOf(snapshot.set, query, (tried) => stateOf(snapshot.set, tried), scale);
  if (rejected?.refusal.code === refusal.code) return rejected;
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
    return { text, name: text, problem: asKernelError(error).message };
  }
}

function choicesFor(set: KernelSet, query: ResolvedQuery, parts: SpanPart[]): PlotChoices {
  const pictures = picturesFor(set, query);
  return {
    series: seriesChoices(set, query).map(({ key, title }) => [key, title]),
    pictures,
    questions: questionChoices(set, parts),
    quantities: quantitiesOf(set, query).map((each) => ({
      name: each.name,
      title: each.title,
      unit: shownUnit(each).label,
      usual: usualArguments(set, query, each),
    })),
    hasBody: pictures.includes('ground'),
    isEarth: query.observer === EARTH,
    footprints: footprintChoices(set, query),
  };
}

/** One part of the plot may lack what the rest has, as an altitude lacks radii. */
function* orError<T>(job: Job<T>): Job<T | { refusal: Refusal }> {
  try {
    return yield* job;
  } catch (error) {
    const refusal = asKernelError(error);
    if (refusal.code === 'file-changed') throw refusal;
    return { refusal: refusal.toJSON() };
  }
}

function emptyPlot(
  snapshot: Snapshot,
  { query: typed, scale }: PlotRequest,
  span: Interval,
  coverage: readonly Interval[],
): EmptyPlot | undefined {
  const middle = middleOf(span);
  const query = { ...typed, epoch: `ET ${middle}` };
  const rejected = failureOf(snapshot.set, query, (tried) => stateOf(snapshot.set, tried), scale);
  const arc = nearestSpan(coverage, middle);
  const et = clamp(middle, ...arc);
  return (
    rejected && {
      ...rejected,
      // An epoch alone would leave the span where it is.
      remedies: rejected.remedies.filter(({ change }) => change.epoch === undefined),
      span,
      whole: hullOf(coverage),
      nearest: {
        et,
        isStart: et === arc[0],
        span: spanAbout(coverage, et, durationOf(span)),
      },
    }
  );
}

export function* trajectoryPlot(
  snapshot: Snapshot,
  request: TrajectoryRequest,
): Job<TrajectoryPlot | EmptyPlot | Unanswered> {
  const { set } = snapshot;
  try {
    const asked = set.resolve(request.query);
    const epoch = epochOf(snapshot, request.query);
    const coverage = yield* requireCoverage(set, asked, epoch);
    const span = request.span
      ? readChosenSpan(set, request.span, request.query, hullOf(coverage))
      : yield* defaultSpan(set, asked, epoch);
    const empty = within(coverage, span).length === 0 && emptyPlot(snapshot, request, span, coverage);
    if (empty) return empty;

    const parts = yield* partsOf(set, asked, span);
    // A span in which the observer stands on the ground at all has a sky: that of its longest stay in the span.
    const stays = parts.filter((part) => isOnGround(set, part.query));
    const { query } = stays.sort((a, b) => durationOf(b.span) - durationOf(a.span)).at(0) ?? parts[0];
    const choices = choicesFor(set, query, parts);
    const choice = chooseSeries(set, query, request.series);
    const sampling = sampleSeries(snapshot, query, choice, request, span);
    const sampled = yield* orError(asPart(sampling, 0, 0.4));
    const isOwnPath = 'series' in sampled && sampled.isOwnPath;
    const trajectory = isOwnPath ? sampled.series.samples : yield* asPart(sampleTrajectory(set, query, span), 0.4, 0.7);
    const picture = choices.pictures.find((each) => each === request.picture) ?? choices.pictures.at(0);
    const track =
      picture === 'ground' || picture === 'sky'
        ? yield* orError(asPart(sampleSphereTrack(set, query, picture, span), 0.7, 1))
        : undefined;
    const dates = { scale: request.scale ?? snapshot.timeScale, leap: set.leapSeconds };
    for (const drawn of 'series' in sampled ? [trajectory, sampled.series.samples] : [trajectory])
      drawn.gaps = gapsIn(dates, drawn.gaps);
    const others = [];
    for (const text of picture === 'orbit' ? request.others.slice(0, MAX_OTHERS) : [])
      others.push(yield* otherBody(snapshot, request.query, text, trajectory.tooDense?.drawn ?? span));
    return {
      target: set.bodies.describe(query.target),
      observer: set.names.observer(query),
      frame: set.names.frame(query.frameId),
      correction: query.correction,
      span,
      whole: hullOf(coverage),
      trajectory,
      choices,
      seriesKey: choice.key,
      series: 'series' in sampled ? sampled.series : sampled,
      picture,
      track,
      others,
      notes: notesOnElementAge(set, satellitesOf(set, query), span),
    };
  } catch (error) {
    return failedPlot(snapshot, request, error);
  }
}

/** Only the host can read a spacecraft's clock. */
export const typedSpan = ({ set }: Snapshot, { query, span }: { query: TypedQuery; span: TypedSpan }): Interval =>
  [span.start, span.stop].map((text) => set.readEpoch(text, query).et) as Interval;

/** The span that the Export tab starts with. */
export const suggestedSpan = (snapshot: Snapshot, query: TypedQuery & OfSubject): Job<Interval> =>
  query.of === 'orientation'
    ? suggestedOrientationSpan(snapshot.set, query)
    : defaultSpan(snapshot.set, snapshot.set.resolve(query), epochOf(snapshot, query));
