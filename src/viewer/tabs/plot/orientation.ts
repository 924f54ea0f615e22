import { asRefusal, attempt, KernelError } from '../../../core/base/errors';
import { printable } from '../../../core/base/format';
import { hullOf, type Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import { type OrientationSamples, sampleOrientation } from '../../../core/geometry/sampling/orientation';
import type { OrientationForm } from '../../../core/geometry/sampling/orientation-curves';
import { resolveOrientation } from '../../../core/set/orientation-query';
import { answerOrientation, epochContextOf } from '../../../reports/orientation';
import type { Refused } from '../../../reports/remedies';
import { rateNotesOf } from '../../../reports/sources';
import type { TypedQuery } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';

export interface OrientationPlot extends OrientationSamples {
  title: string;
  /** The last measured datum, if the span reaches past it. */
  predictedAfter?: number;
}

interface Request {
  query: TypedQuery;
  /** By default one that suits the motion, around the query's epoch. */
  span?: Interval;
  form?: OrientationForm;
}

export function* orientationPlot(
  { set, timeScale }: Snapshot,
  { query, span, form }: Request,
): Job<OrientationPlot | Refused> {
  const epoch = attempt(() => set.readEpoch(query.epoch, epochContextOf(query)).et);
  let plot: OrientationSamples;
  try {
    plot = yield* sampleOrientation(set, query.orientation, span, epoch instanceof KernelError ? undefined : epoch, {
      ...query,
      form,
    });
  } catch (error) {
    // The Orientation tab refuses the same query, and knows the remedies.
    const refusal = asRefusal(error);
    const answer = yield* answerOrientation(set, query, timeScale);
    if ('refusal' in answer && answer.refusal.code === refusal.code) return answer;
    throw refusal;
  }
  const { name, path } = resolveOrientation(set, query.orientation, query);
  const last = yield* answerOrientation(set, {
    ...query,
    epoch: `ET ${Math.min(plot.span[1], hullOf(plot.coverage)[1])}`,
  });
  const { lastDatumEt, rotations = [] } = 'refusal' in last ? {} : last;
  const rateNotes = form === 'angular velocity' ? rateNotesOf(rotations) : [];
  return {
    ...plot,
    note: [plot.note ?? [], rateNotes].flat().join(' ') || undefined,
    title: `Orientation of ${printable(name)} from ${set.names.frame(path.from)}`,
    predictedAfter: lastDatumEt !== undefined && lastDatumEt < plot.span[1] ? lastDatumEt : undefined,
  };
}
