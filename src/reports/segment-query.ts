// The question that a selected segment answers.
import { attempt, KernelError } from '../core/base/errors';
import { durationOf, type Interval, middleOf, overlapOf } from '../core/base/intervals';
import type { Job } from '../core/base/job';
import type { Segment } from '../core/containers/daf/summaries';
import { kindOf } from '../core/segments/kinds';
import type { KernelSet } from '../core/set/kernel-set';
import { datedSpanOf, priorityOf } from '../core/set/segment-times';
import { roundEpochIn } from './epochs';
import type { TypedQuery } from './typed-query';
import { orientationOf } from './orientation';

export interface SegmentQueryOptions {
  /** It is kept if it suits. */
  epoch?: string;
  /** The epoch is chosen in it, where that can be done. */
  period?: Interval;
  /** Whether any segment of the same subject may answer. */
  ofSubject?: boolean;
}

const INTERVALS_IN_STEP = 4096;

/** An epoch at which the segment is not masked, as text, and the segment that answers there. */
function* answeredEpoch(
  set: KernelSet,
  segment: Segment,
  options: SegmentQueryOptions,
): Job<{ epoch?: string; source: Segment }> {
  const span = datedSpanOf(set, segment);
  if (!span) return { source: segment };
  const priority = yield* priorityOf(set, segment);
  const { period = [-Infinity, Infinity], ofSubject } = options;
  const sourceAt = (text: string): Segment | undefined => {
    const et = attempt(() => set.readEpoch(text).et);
    const source = typeof et === 'number' && et >= period[0] && et <= period[1] ? priority.at(et) : undefined;
    return ofSubject || source === segment ? source : undefined;
  };
  const kept = sourceAt(options.epoch ?? '');
  if (kept) return { source: kept };

  let longest: { span: Interval; source: Segment } | undefined;
  let count = 0;
  for (const { segment: source, start, stop } of priority.intervals()) {
    const part = overlapOf([start, stop], period);
    const isLonger = part[0] <= part[1] && (!longest || durationOf(part) > durationOf(longest.span));
    if (isLonger && (ofSubject || source === segment) && priority.at(middleOf(part)) === source)
      longest = { span: part, source };
    if (++count % INTERVALS_IN_STEP === 0) yield;
  }
  if (!longest && options.period) return yield* answeredEpoch(set, segment, { ...options, period: undefined });
  // It is masked all through, so its span is the best that can be offered.
  if (!longest) return { epoch: roundEpochIn(span, set.leapSeconds), source: segment };
  // A round epoch may fall on a bound that belongs to a neighbour.
  const round = roundEpochIn(longest.span, set.leapSeconds);
  return { epoch: sourceAt(round) === longest.source ? round : `ET ${middleOf(longest.span)}`, source: longest.source };
}

/** The frame that a segment orients: from J2000, or from its own base frame if the set cannot get further at `epoch`. */
export function orientationOfSegment(
  set: KernelSet,
  segment: Segment,
  epoch = '',
): Pick<TypedQuery, 'orientation' | 'from'> {
  const { definitions } = set.frames;
  const orientation = definitions.nameOfClass(segment.body, kindOf(segment).frameClass) ?? String(segment.body);
  const base = definitions.nameOf(segment.frame);
  const works = (from: string): boolean =>
    !(attempt(() => orientationOf(set, { orientation, from, epoch })) instanceof KernelError);
  return { orientation, from: !works('') && works(base) ? base : '' };
}

/** The query that looks at a segment, at an epoch at which no later one masks it. */
export function* queryOfSegment(
  set: KernelSet,
  segment: Segment,
  options: SegmentQueryOptions = {},
): Job<Partial<TypedQuery>> {
  const { epoch, source } = yield* answeredEpoch(set, segment, options);
  const { body, center } = source;
  const subject =
    kindOf(segment).yields === 'state'
      ? { target: set.bodies.textOf(body), observer: set.bodies.textOf(center) }
      : orientationOfSegment(set, source, epoch ?? options.epoch);
  return epoch === undefined ? subject : { ...subject, epoch };
}
