// Finds gaps in coverage, and segments that never answer.
import type { Segment } from '../../../containers/daf/summaries';
import type { Job } from '../../../base/job';
import { intervalLabel } from '../../../segments/coverage';
import { Priority, type PriorityInterval } from '../../../segments/priority';
import { formatDuration } from '../../../time/duration';
import { epochLabel } from '../../../time/format';
import { subjectLabel, type Inspection, segmentLabel, SEGMENTS_IN_STEP } from './inspection';
import { orderOf } from '../../../base/sort';
import { locationOf } from '../collector';
import { KINDS } from '../../../segments/kinds';

const INTERVALS_IN_STEP = 16;
/** A shorter gap is the rounding of bounds that were meant to meet. */
const SLIVER_SECONDS = 1;

/** Told of each epoch at which one segment takes over from another. */
export type HandOver = (earlier: Segment, later: Segment, et: number) => void;

/** Follows each body through time, for gaps and for segments that never answer. */
export function* checkTimelines(inspection: Inspection, handOver?: HandOver): Job<void> {
  const { segments, kind } = inspection.daf;
  // Pointing has gaps by nature, inside its segments too, so a summary does not say which one answers.
  if (KINDS[kind].timeAxis === 'ticks') return;
  const order = yield* orderOf(new Uint32Array(segments.length).map((_, i) => segments[i].body));
  let own: Segment[] = [];
  for (let i = 0; i < order.length; i++) {
    own.push(segments[order[i]]);
    if (i % SEGMENTS_IN_STEP === 0) yield (i + 1 - own.length) / order.length;
    if (i + 1 < order.length && segments[order[i + 1]].body === own[0].body) continue;
    if (own.length > 1) yield* checkTimeline(inspection, yield* Priority.of(own), handOver);
    own = [];
  }
}

function* checkTimeline(inspection: Inspection, priority: Priority, handOver?: HandOver): Job<void> {
  const answering = new Set<Segment>();
  let previous: PriorityInterval | undefined;
  let steps = 0;
  for (const interval of priority.intervals()) {
    answering.add(interval.segment);
    if (previous && previous.stop < interval.start) reportGap(inspection, previous, interval);
    else if (previous) handOver?.(previous.segment, interval.segment, interval.start);
    previous = interval;
    if (++steps % INTERVALS_IN_STEP === 0) yield;
  }
  for (const segment of priority.segments) {
    if (!answering.has(segment)) reportMasked(inspection, segment, priority);
    if (++steps % SEGMENTS_IN_STEP === 0) yield;
  }
}

function reportGap(inspection: Inspection, earlier: PriorityInterval, later: PriorityInterval): void {
  const { segment } = later;
  const seconds = later.start - earlier.stop;
  const isSliver = seconds < SLIVER_SECONDS;
  // Rounded into the data on each side, so that both evaluate.
  const last = (): string => epochLabel(earlier.stop, 'TDB', { rounding: 'down' });
  const span = (): string =>
    isSliver ? `after ${last()}` : `from ${last()} to ${epochLabel(later.start, 'TDB', { rounding: 'up' })}`;
  const advice = isSliver
    ? 'An epoch that falls there fails, as a round one may; move it by that much.'
    : 'Avoid that span, or load another kernel that covers it.';
  inspection.findings.add({
    code: 'gap',
    severity: isSliver ? 'info' : 'warning',
    subject: segment.body,
    size: seconds,
    describe: () => ({
      ...locationOf(segment),
      et: earlier.stop,
      message: `There are no data for ${subjectLabel(inspection, segment.body)} for ${formatDuration(seconds)} ${span()}, between segments ${earlier.segment.index + 1} and ${segment.index + 1}. ${advice}`,
    }),
  });
}

function reportMasked(inspection: Inspection, segment: Segment, priority: Priority): void {
  const { start, stop } = segment;
  const winner = priority.at(start)?.index ?? 0;
  inspection.findings.add({
    code: 'masked',
    severity: 'info',
    subject: segment.body,
    describe: () => ({
      ...locationOf(segment),
      et: start,
      message: `${segmentLabel(inspection, segment)} is never used: later segments, starting with segment ${winner + 1}, cover all of ${intervalLabel([start, stop])}. If it should win, put it last or in a file that loads later.`,
    }),
  });
}
