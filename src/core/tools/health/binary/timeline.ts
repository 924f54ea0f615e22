// Finds gaps in coverage, and segments that never answer.
import { type Segment, storedSpan } from '../../../containers/daf/summaries';
import type { Job } from '../../../base/job';
import { Priority, type PriorityInterval } from '../../../segments/priority';
import { datingOf, subjectLabel, type Inspection, segmentLabel, SEGMENTS_IN_STEP } from './inspection';
import { orderOf } from '../../../base/sort';
import { locationOf } from '../collector';
import { KernelError } from '../../../base/errors';
import { faultOr } from '../../../base/faults';
import { hullOf, type Interval } from '../../../base/intervals';
import { priorityInTicks } from '../../../segments/pointing';
import type { Rounding } from '../../../time/format';

const QUICK = { segments: 600, intervals: 20_000 };
const INTERVALS_IN_STEP = 16;
/** A shorter gap is the rounding of bounds that were meant to meet. */
const SLIVER_SECONDS = 1;

/** Told of each epoch at which one segment takes over from another. */
export type HandOver = (earlier: Segment, later: Segment, et: number) => void;

/** Follows each body through time, for gaps and for segments that never answer. */
export function* checkTimelines(inspection: Inspection, handOver?: HandOver): Job<void> {
  const { segments } = inspection.daf;
  const bodies = new Uint32Array(segments.length);
  for (let i = 0; i < bodies.length; i++) {
    bodies[i] = segments[i].body;
    if (i % SEGMENTS_IN_STEP === 0) yield;
  }
  const order = yield* orderOf(bodies);
  let own: Segment[] = [];
  for (let i = 0; i < order.length; i++) {
    own.push(segments[order[i]]);
    if (i % SEGMENTS_IN_STEP === 0) yield (i + 1 - own.length) / order.length;
    if (i + 1 < order.length && segments[order[i + 1]].body === own[0].body) continue;
    if (own[0].ticks) yield* checkAttitude(inspection, own, handOver);
    else if (own.length > 1) yield* checkTimeline(inspection, yield* Priority.of(own), handOver);
    own = [];
  }
}

/** A CK has gaps inside its segments too. Finding them takes reading the segments, which the quick check bounds. */
function* checkAttitude(inspection: Inspection, own: Segment[], handOver?: HandOver): Job<void> {
  const { daf, set } = inspection;
  if (!handOver) {
    if (daf.segments.length > QUICK.segments) return;
    let intervals = 0;
    for (const segment of own) {
      const reader = faultOr(() => set.readers.of(segment));
      intervals += reader instanceof KernelError ? 0 : (reader.intervals?.count ?? 0);
      yield;
    }
    if (intervals > QUICK.intervals) return;
  }
  const priority = yield* priorityInTicks(own, set.readers);
  yield* checkTimeline(inspection, priority, handOver);
  reportEmptyEnds(inspection, priority);
}

function* checkTimeline(inspection: Inspection, priority: Priority, handOver?: HandOver): Job<void> {
  // By index: a set of objects takes long to grow.
  const answering = new Set<number>();
  let previous: PriorityInterval | undefined;
  let steps = 0;
  for (const interval of priority.intervals()) {
    answering.add(interval.segment.index);
    if (previous && previous.stop < interval.start) reportGap(inspection, previous, interval);
    else if (previous && previous.segment !== interval.segment)
      handOver?.(previous.segment, interval.segment, interval.start);
    previous = interval;
    if (++steps % INTERVALS_IN_STEP === 0) yield;
  }
  for (const segment of priority.segments) {
    if (!answering.has(segment.index)) reportMasked(inspection, segment, priority);
    if (++steps % SEGMENTS_IN_STEP === 0) yield;
  }
}

function reportGap(inspection: Inspection, earlier: PriorityInterval, later: PriorityInterval): void {
  const { segment } = later;
  const dating = datingOf(inspection, segment);
  const gap: Interval = [earlier.stop, later.start];
  const isSliver = (dating.seconds(gap) ?? gap[1] - gap[0]) < SLIVER_SECONDS;
  const isInside = earlier.segment === segment;
  const isBetweenInstants = isInside && earlier.start === earlier.stop && later.start === later.stop;
  const advice = isBetweenInstants
    ? 'There it answers only at the very ticks of its samples; load a kernel that interpolates for other times.'
    : isSliver
      ? 'An epoch that falls there fails, as a round one may; move it by that much.'
      : 'Avoid that span, or load another kernel that covers it.';
  inspection.findings.add({
    code: 'gap',
    severity: isSliver || isBetweenInstants ? 'info' : 'warning',
    topic: isInside ? 'inside' : undefined,
    subject: segment.body,
    size: gap[1] - gap[0],
    describe: () => {
      // Rounded into the data on each side, so that both evaluate.
      const last = dating.label(gap[0], 'down');
      const span = isSliver ? `after ${last}` : `from ${last} to ${dating.label(gap[1], 'up')}`;
      const where = isInside
        ? `inside segment ${segment.index + 1}`
        : `between segments ${earlier.segment.index + 1} and ${segment.index + 1}`;
      return {
        ...locationOf(segment),
        et: dating.etOf(gap[0], 'down'),
        message: `There are no data for ${subjectLabel(inspection, segment.body)} for ${dating.duration(gap)} ${span}, ${where}. ${advice}`,
      };
    },
  });
}

/** The time that CK summaries claim before their first data, or after their last. */
function reportEmptyEnds(inspection: Inspection, priority: Priority): void {
  const coverage = priority.coverage();
  if (coverage.length === 0) return;
  const [first, last] = hullOf(coverage);
  for (const segment of priority.segments) {
    const [start, stop] = storedSpan(segment);
    const dating = datingOf(inspection, segment);
    const ends: [string, Interval, number, Rounding][] = [
      ['start', [start, first], first, 'up'],
      ['end', [last, stop], last, 'down'],
    ];
    for (const [verb, empty, bound, rounding] of ends) {
      if (!((dating.seconds(empty) ?? empty[1] - empty[0]) >= SLIVER_SECONDS)) continue;
      inspection.findings.add({
        code: 'gap',
        severity: 'info',
        topic: verb,
        subject: segment.body,
        size: empty[1] - empty[0],
        describe: () => ({
          ...locationOf(segment),
          et: dating.etOf(bound, rounding),
          message: `${segmentLabel(inspection, segment)} claims ${dating.duration(empty)} more than the file has data for, which ${verb} at ${dating.label(bound, rounding)}. Go by the data, and not by its summary.`,
        }),
      });
    }
  }
}

function reportMasked(inspection: Inspection, segment: Segment, priority: Priority): void {
  const span = storedSpan(segment);
  const winner = priority.at(span[0]);
  const dating = datingOf(inspection, segment);
  const cause = (): string =>
    segment.ticks
      ? `it has no data from ${dating.spanLabel(span)} that a later segment, or one with an angular velocity, does not cover`
      : `later segments, starting with segment ${(winner?.index ?? 0) + 1}, cover all of ${dating.spanLabel(span)}`;
  inspection.findings.add({
    code: 'masked',
    severity: 'info',
    subject: segment.body,
    describe: () => ({
      ...locationOf(segment),
      et: dating.etOf(span[0], 'up'),
      message: `${segmentLabel(inspection, segment)} is never used: ${cause()}. If it should win, put it last or in a file that loads later.`,
    }),
  });
}
