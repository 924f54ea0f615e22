// The requests of the segment table.
import type { Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import type { Period } from '../../../core/set/filter';
import type { SegmentRef } from '../../../core/set/kernel-set';
import { whyUndated } from '../../../core/set/segment-times';
import { queryOfSegment, type SegmentQueryOptions } from '../../../reports/segment-query';
import type { TypedQuery } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';
import type { TreePosition } from '../../folding';
import { itemsOn, type Page } from '../../paging';
import { type FolderRow, type SegmentRow, segmentRow, type SubjectRow, subjectRow } from './rows';
import { type Arrangement, segmentList } from './segment-list';
import { gapsBetween, subjectKey, timelineOf } from './timeline';

/** `title` says what a row is to the one above, where its own name does not. */
export type TableRow = (SegmentRow | SubjectRow | FolderRow) & TreePosition & { title?: string };

export interface RowPage extends Page<TableRow> {
  matching: number;
  total: number;
  period?: Period;
  /** What the user must know of how the filter came out. */
  remark?: string;
}

export function* segmentRows(
  snapshot: Snapshot,
  { arrangement, first, count, window }: { arrangement: Arrangement; first: number; count: number; window: Interval },
): Job<RowPage> {
  const { lines, paths, matching, filter, uncovered } = yield* segmentList(snapshot, arrangement);
  const context = { window, period: filter.period?.span };
  const rows: TableRow[] = [];
  for (const line of itemsOn(lines, { first, count })) {
    if ('branch' in line) {
      const { key, title = '', segments } = line.branch;
      const row = segments ? yield* subjectRow(snapshot, segments, context) : { is: 'folder' as const, title };
      rows.push({ ...row, title, level: line.level, fold: { key, isOpen: line.isOpen } });
    } else {
      const level = (paths.get(subjectKey(line))?.length ?? 0) + 1;
      rows.push({ ...(yield* segmentRow(snapshot, line, context)), level });
    }
    yield;
  }
  const total = snapshot.set.binaries.reduce((sum, { segments }) => sum + segments.length, 0);
  return {
    first,
    rows,
    count: lines.length,
    matching,
    total,
    period: filter.period,
    remark: filter.problem ?? uncovered,
  };
}

/** The line that shows a segment once the branches in `unfold` are open, or −1 if the filter hides it. */
export function* segmentLine(
  snapshot: Snapshot,
  { arrangement, ref }: { arrangement: Arrangement; ref: SegmentRef },
): Job<{ line: number; unfold: string[] }> {
  const segment = snapshot.set.segment(ref);
  const { lines, paths } = yield* segmentList(snapshot, arrangement);
  const line = lines.indexOf(segment);
  const unfold = paths.get(subjectKey(segment));
  if (line >= 0 || !unfold) return { line, unfold: [] };
  const opened = yield* segmentList(snapshot, { ...arrangement, expanded: [...arrangement.expanded, ...unfold] });
  return { line: opened.lines.indexOf(segment), unfold };
}

export const segmentQuery = (
  { set }: Snapshot,
  { ref, ...options }: SegmentQueryOptions & { ref: SegmentRef },
): Job<Partial<TypedQuery>> => queryOfSegment(set, set.segment(ref), options);

/** A page of the gaps in the set's coverage of a segment's subject. */
export function* gaps(
  snapshot: Snapshot,
  { ref, first, count }: { ref: SegmentRef; first: number; count: number },
): Job<Page<Interval> & { subject: string; areTicks: boolean }> {
  const { set } = snapshot;
  const segment = set.segment(ref);
  const all = gapsBetween((yield* timelineOf(snapshot, segment)).priority.coverage());
  return {
    first,
    rows: itemsOn(all, { first, count }),
    count: all.length,
    subject: set.names.subject(segment),
    areTicks: whyUndated(set, segment) !== undefined,
  };
}
