import { type Segment, storedSpan, storedStart, storedStop } from '../../../core/containers/daf/summaries';
import type { Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import { Priority } from '../../../core/segments/priority';
import type { Snapshot } from '../../snapshot';
import { groupKey } from './segment-list';

/** A stretch of a bar. */
export interface Stretch {
  start: number;
  stop: number;
  /** The file that answers in it; absent where later segments mask the row's, and in a gap. */
  file?: number;
}

/** Who answers when, for one body. */
export interface BodyTimeline {
  priority: Priority;
  /** The parts of the bar, told apart by the file that has priority. */
  winners: Stretch[];
  gaps: Stretch[];
  /** Those that win at some time. */
  files: Set<number>;
  /** Where each partly masked segment still answers. */
  partial: Map<Segment, Interval[]>;
}

/** A bar is drawn at about this resolution, however many stretches it has. */
const COLUMNS = 600;

export function bodyTimeline(snapshot: Snapshot, member: Segment): Job<BodyTimeline> {
  return snapshot.remember(`timeline ${groupKey(member)}`, function* () {
    const { set } = snapshot;
    const priority = yield* set.indexOf(member.file).prepare(member.body);
    const timeline: BodyTimeline = { priority, winners: [], gaps: [], files: new Set(), partial: new Map() };
    let count = 0;
    for (const { segment, start, stop } of priority.intervals()) {
      const winner = set.refOf(segment).file;
      const last = timeline.winners.at(-1);
      timeline.files.add(winner);
      if (last && last.stop < start) timeline.gaps.push({ start: last.stop, stop: start });
      if (last?.file === winner && last.stop === start) last.stop = stop;
      else timeline.winners.push({ start, stop, file: winner });
      if (start !== storedStart(segment) || stop !== storedStop(segment)) {
        const intervals = timeline.partial.get(segment) ?? [];
        timeline.partial.set(segment, intervals);
        intervals.push([start, stop]);
      }
      if (++count % 4096 === 0) yield;
    }
    return timeline;
  });
}

/** The parts of a segment in which later ones answer. */
export function maskedParts({ priority, partial }: BodyTimeline, segment: Segment): Interval[] {
  const [start, stop] = storedSpan(segment);
  if (!(start <= stop)) return [];
  const intervals = partial.get(segment);
  if (!intervals) return priority.at(start / 2 + stop / 2) === segment ? [] : [[start, stop]];
  return between([[start, start], ...intervals, [stop, stop]]);
}

/** What lies between sorted intervals. */
function between(intervals: readonly Interval[]): Interval[] {
  const gaps: Interval[] = [];
  for (let i = 1; i < intervals.length; i++) {
    if (intervals[i - 1][1] < intervals[i][0]) gaps.push([intervals[i - 1][1], intervals[i][0]]);
  }
  return gaps;
}

/** The stretches that show in a window, with neighbours that are too close to tell apart joined. */
export function visible(stretches: readonly Stretch[], [from, to]: Interval): Stretch[] {
  const column = (to - from) / COLUMNS;
  const shown: Stretch[] = [];
  for (const { start, stop, file } of stretches) {
    if (stop < from || start > to) continue;
    const last = shown.at(-1);
    const joins = last && (last.file === file ? start - last.stop < column : stop - last.start < column);
    if (joins) last.stop = stop;
    else shown.push({ start, stop, file });
  }
  return shown;
}
