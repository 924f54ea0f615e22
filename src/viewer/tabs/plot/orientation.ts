import { asKernelError, attempt, KernelError } from '../../../core/base/errors';
import { printable } from '../../../core/base/format';
import { DATED, hullOf, type Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import { type OrientationSamples, sampleOrientation } from '../../../core/geometry/sampling/orientation';
import type { OrientationForm } from '../../../core/geometry/sampling/orientation-curves';
import { resolveOrientation } from '../../../core/set/orientation-query';
import type { DisplayScale } from '../../../core/time/format';
import { answerOrientation, epochContextOf } from '../../../reports/orientation';
import type { Unanswered } from '../../../reports/remedies';
import { rateNotesOf } from '../../../reports/sources';
import type { TypedQuery } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';
import { type ChosenSpan, readChosenSpan, textOfEnd } from '../../span';

export interface OrientationPlot extends OrientationSamples {
  title: string;
  /** The last measured datum, if the span reaches past it. */
  predictedAfter?: number;
}

interface Request {
  query: TypedQuery;
  /** By default one that suits the motion, around the query's epoch. */
  span?: ChosenSpan;
  form?: OrientationForm;
  /** Of the times in an error. */
  scale?: DisplayScale;
}

export function* orientationPlot(
  { set }: Snapshot,
  { query, span, form, scale }: Request,
): Job<OrientationPlot | Unanswered> {
  const epoch = attempt(() => set.readEpoch(query.epoch, epochContextOf(query)).et);
  const sample = (over?: Interval): Job<OrientationSamples> =>
    sampleOrientation(set, query.orientation, over, epoch instanceof KernelError ? undefined : epoch, {
      ...query,
      form,
    });
  let plot: OrientationSamples;
  try {
    // Only a span with an open end needs the coverage, which comes with the samples.
    const whole = span?.some((end) => !textOfEnd(end)) ? hullOf((yield* sample()).coverage) : DATED;
    plot = yield* sample(span && readChosenSpan(set, span, epochContextOf(query), whole));
  } catch (error) {
    // The Orientation tab rejects the same query, and knows the remedies.
    const refusal = asKernelError(error);
    const answer = yield* answerOrientation(set, query, scale);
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
