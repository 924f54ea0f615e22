// Which file answers when for one subject, and the bars that show it.
import type { Segment } from '../../../core/containers/daf/summaries';
import { durationOf, intersect, type Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import type { Priority } from '../../../core/segments/priority';
import { dataIntervalsOf, priorityOf, shownSpanOf } from '../../../core/set/segment-times';
import type { Snapshot } from '../../snapshot';

export interface BarPart {
  start: number;
  stop: number;
  /** The file that it stands for, where it shows data. */
  file?: number;
  /** Given where it stands for this many gaps, each too small to see. */
  count?: number;
}

export interface Timeline {
  priority: Priority;
  /** In order of time, and joined where one file goes on answering. */
  winners: BarPart[];
  /** Where each segment answers, for those that do so in only a part of their span. */
  partial: Map<Segment, Interval[]>;
}

/** A bar is drawn at about this resolution, however many parts it has. */
const COLUMNS = 600;
const INTERVALS_IN_STEP = 4096;

/** The same for all segments of one body, frame or instrument. */
export const subjectKey = ({ file, body }: Segment): string => `${file.kind} ${body}`;

/** Adds a later part, as an extension of the last if that is the same file's and reaches it. */
export function appendPart(parts: BarPart[], start: number, stop: number, file: number): void {
  const last = parts.at(-1);
  if (last?.file === file && last.stop >= start) last.stop = Math.max(last.stop, stop);
  else parts.push({ start, stop, file });
}

export function timelineOf(snapshot: Snapshot, member: Segment): Job<Timeline> {
  return snapshot.remember(`timeline ${subjectKey(member)}`, function* () {
    const { set } = snapshot;
    const priority = yield* priorityOf(set, member);
    const timeline: Timeline = { priority, winners: [], partial: new Map() };
    let count = 0;
    for (const { segment, start, stop } of priority.intervals()) {
      appendPart(timeline.winners, start, stop, set.refOf(segment).file);
      const span = shownSpanOf(set, segment);
      if (start !== span?.[0] || stop !== span[1]) {
        const intervals = timeline.partial.get(segment) ?? [];
        timeline.partial.set(segment, intervals);
        intervals.push([start, stop]);
      }
      if (++count % INTERVALS_IN_STEP === 0) yield;
    }
    return timeline;
  });
}

/** Where a segment answers, and no later one does in its place. */
export function* answeringIntervals(snapshot: Snapshot, segment: Segment): Job<readonly Interval[]> {
  const { priority, partial } = yield* timelineOf(snapshot, segment);
  const span = shownSpanOf(snapshot.set, segment);
  return partial.get(segment) ?? (span && priority.at(span[0] / 2 + span[1] / 2) === segment ? [span] : []);
}

/** The parts of a segment's data in which later ones answer. */
export function* maskedIntervals(snapshot: Snapshot, segment: Segment): Job<readonly Interval[]> {
  const data = yield* dataIntervalsOf(snapshot.set, segment);
  const answering = yield* answeringIntervals(snapshot, segment);
  if (answering.length === 0) return data;
  const elsewhere = gapsBetween([[-Infinity, -Infinity], ...answering, [Infinity, Infinity]]);
  return intersect(data, elsewhere).filter((span) => durationOf(span) > 0);
}

/** What lies between sorted intervals. */
export function gapsBetween(intervals: readonly Interval[]): Interval[] {
  const gaps: Interval[] = [];
  for (let i = 1; i < intervals.length; i++) {
    if (intervals[i - 1][1] < intervals[i][0]) gaps.push([intervals[i - 1][1], intervals[i][0]]);
  }
  return gaps;
}

export const asParts = (intervals: readonly Interval[], file?: number): BarPart[] =>
  intervals.map(([start, stop]) => ({ start, stop, file }));

/** The parts that show in a window, with neighbours that are too close to tell apart joined. */
export function visibleParts(parts: readonly BarPart[], [from, to]: Interval): BarPart[] {
  const column = (to - from) / COLUMNS;
  const shown: BarPart[] = [];
  for (const { start, stop, file } of parts) {
    if (stop < from || start > to) continue;
    const last = shown.at(-1);
    const joins = last && (last.file === file ? start - last.stop < column : stop - last.start < column);
    if (joins) last.stop = Math.max(last.stop, stop);
    else shown.push({ start, stop, file });
  }
  return shown;
}

/** The gaps that show in a window. Those too small to see are counted, in runs, and never joined into a long gap. */
export function visibleGaps(gaps: readonly Interval[], [from, to]: Interval): BarPart[] {
  const column = (to - from) / COLUMNS;
  const shown: BarPart[] = [];
  for (const [start, stop] of gaps) {
    if (stop < from || start > to) continue;
    const last = shown.at(-1);
    if (stop - start >= column) shown.push({ start, stop });
    else if (last?.count && start - last.stop < 2 * column) Object.assign(last, { stop, count: last.count + 1 });
    else shown.push({ start, stop, count: 1 });
  }
  return shown;
}

/** The segments of a subject that answer at some time of a period. */
export function winnersIn(snapshot: Snapshot, member: Segment, [from, to]: Interval): Job<Set<Segment>> {
  function* find(): Job<Set<Segment>> {
    const { priority } = yield* timelineOf(snapshot, member);
    // At a bound that two segments share, only `at` tells which of them has it.
    const winners = new Set([priority.at(from), priority.at(to)].flatMap((segment) => segment ?? []));
    let count = 0;
    for (const { segment, start, stop } of priority.intervals()) {
      if (start >= to) break;
      if (stop > from) winners.add(segment);
      if (++count % INTERVALS_IN_STEP === 0) yield;
    }
    return winners;
  }
  return snapshot.remember(`winners ${subjectKey(member)}`, find, `${from} ${to}`);
}
