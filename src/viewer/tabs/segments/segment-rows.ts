import type { KernelKind } from '../../../core/containers/daf/daf';
import { WORD_BYTES } from '../../../core/containers/daf/file-record';
import type { Interval } from '../../../core/base/intervals';
import { printable } from '../../../core/base/format';
import type { Job } from '../../../core/base/job';
import { summaryFault } from '../../../core/segments/open';
import { typeName } from '../../../core/segments/types';
import type { TypedQuery } from '../../../reports/typed-query';
import { type Segment, wordCount } from '../../../core/containers/daf/summaries';
import { kindOf } from '../../../core/segments/kinds';
import { spanOf } from '../../../core/set/summary';
import type { Snapshot } from '../../snapshot';
import type { SegmentRef } from '../../../core/set/kernel-set';
import { queryOfSegment } from '../../../reports/first-query';
import { lastDatumOf } from '../../../reports/sources';
import type { Page } from '../constants/constants';
import { type Arrangement, type Group, groupKey, segmentList } from './segment-list';
import { bodyTimeline, maskedParts, type Stretch, visible } from './timeline';

interface RowFields {
  kind: KernelKind;
  groupKey: string;
  body: number;
  subject: string;
  center: string;
  frame: string;
  type: string;
  /** Absent where the summary's times are no span. */
  span?: Interval;
  bytes: number;
  bars: Stretch[];
  /** Masked parts of a segment, or gaps of a body. */
  marks: Stretch[];
  /** Later epochs rest on predictions. */
  lastDatumEt?: number;
}

export interface SegmentRow extends RowFields {
  ref: SegmentRef;
  name: string;
  addresses: [begin: number, end: number];
  masked: 'no' | 'partly' | 'wholly';
  fault?: string;
}

export interface GroupRow extends RowFields {
  /** The segment that stands for the body when it is selected. */
  latest: SegmentRef;
  segments: number;
  /** The files that answer for the body at some time, in order of loading. */
  files: number[];
  gapCount: number;
  /** The covered spans around the first few gaps. */
  coverage: Interval[];
}

export interface RowPage {
  first: number;
  rows: (SegmentRow | GroupRow)[];
  count: number;
  matching: number;
  total: number;
  reading?: string;
}

const MAX_ROWS = 512;
const SPANS_LISTED = 6;
const SEGMENTS_IN_STEP = 8192;

const asStretch = ([start, stop]: Interval): Stretch => ({ start, stop });

function fieldsOf(snapshot: Snapshot, segment: Segment): Omit<RowFields, 'bars' | 'marks'> {
  const { file, body, center, frame, type } = segment;
  return {
    kind: file.kind,
    groupKey: groupKey(segment),
    body,
    subject: snapshot.set.names.subject(segment),
    center: kindOf(segment).hasCenter ? snapshot.set.bodies.describe(center) : '',
    frame: snapshot.set.names.frame(frame),
    type: `${type} ${typeName(file.kind, type)}`,
    span: spanOf(segment),
    bytes: Math.max(0, wordCount(segment)) * WORD_BYTES,
  };
}

function* segmentRow(snapshot: Snapshot, segment: Segment, window: Interval): Job<SegmentRow> {
  const ref = snapshot.set.refOf(segment);
  const fields = fieldsOf(snapshot, segment);
  const masked = maskedParts(yield* bodyTimeline(snapshot, segment), segment);
  const isWhole = masked.length === 1 && masked[0][0] === fields.span?.[0] && masked[0][1] === fields.span[1];
  return {
    ...fields,
    ref,
    name: printable(segment.name),
    addresses: [segment.begin, segment.end],
    masked: isWhole ? 'wholly' : masked.length > 0 ? 'partly' : 'no',
    fault: summaryFault(segment)?.message,
    bars: fields.span ? [{ ...asStretch(fields.span), file: ref.file }] : [],
    marks: visible(masked.map(asStretch), window),
    lastDatumEt: yield* lastDatumOf(segment.file),
  };
}

/** The size of some segments, and in which columns they all agree with `model`. */
function* groupTotals(
  segments: Segment[],
  model: Segment,
): Job<{ bytes: number } & Record<'center' | 'frame' | 'type', boolean>> {
  const totals = { bytes: 0, center: true, frame: true, type: true };
  for (let i = 0; i < segments.length; i++) {
    const segment = segments[i];
    totals.bytes += Math.max(0, wordCount(segment)) * WORD_BYTES;
    totals.center &&= segment.center === model.center;
    totals.frame &&= segment.frame === model.frame;
    totals.type &&= segment.type === model.type;
    if (i % SEGMENTS_IN_STEP === 0) yield;
  }
  return totals;
}

function* groupRow(snapshot: Snapshot, { segments }: Group, window: Interval): Job<GroupRow> {
  const { priority, winners, gaps: holes, files } = yield* bodyTimeline(snapshot, segments[0]);
  const coverage = priority.coverage();
  const latest = priority.segments.at(-1) ?? segments[0];
  const fields = fieldsOf(snapshot, latest);
  const totals = yield* groupTotals(segments, latest);
  const shared = (key: 'center' | 'frame' | 'type'): string => (totals[key] ? fields[key] : 'several');
  return {
    ...fields,
    center: shared('center'),
    frame: shared('frame'),
    type: shared('type'),
    span: coverage.length > 0 ? [coverage[0][0], coverage[coverage.length - 1][1]] : undefined,
    bytes: totals.bytes,
    bars: visible(winners, window),
    marks: visible(holes, window),
    latest: snapshot.set.refOf(latest),
    segments: segments.length,
    files: [...files].sort((a, b) => a - b),
    gapCount: Math.max(0, coverage.length - 1),
    coverage: coverage.slice(0, SPANS_LISTED),
  };
}

export function* segmentRows(
  snapshot: Snapshot,
  { arrangement, first, count, window }: { arrangement: Arrangement; first: number; count: number; window: Interval },
): Job<RowPage> {
  const { lines, matching, total, reading } = yield* segmentList(snapshot, arrangement);
  const rows: RowPage['rows'] = [];
  for (const line of lines.slice(first, first + Math.min(count, MAX_ROWS))) {
    rows.push('segments' in line ? yield* groupRow(snapshot, line, window) : yield* segmentRow(snapshot, line, window));
    yield;
  }
  return { first, rows, count: lines.length, matching, total, reading };
}

/** The line of the table that shows a segment, or −1. */
export function* segmentLine(
  snapshot: Snapshot,
  { arrangement, ref }: { arrangement: Arrangement; ref: SegmentRef },
): Job<number> {
  return (yield* segmentList(snapshot, arrangement)).lines.indexOf(snapshot.set.segment(ref));
}

export const segmentQuery = (
  { set }: Snapshot,
  { ref, epoch }: { ref: SegmentRef; epoch?: string },
): Partial<TypedQuery> => queryOfSegment(set, set.segment(ref), epoch);

/** A page of the gaps in the set's coverage of a segment's body. */
export function* gaps(
  snapshot: Snapshot,
  { ref, first, count }: { ref: SegmentRef; first: number; count: number },
): Job<Page<Interval> & { subject: string }> {
  const segment = snapshot.set.segment(ref);
  const all = (yield* bodyTimeline(snapshot, segment)).gaps;
  return {
    first,
    rows: all.slice(first, first + Math.min(count, MAX_ROWS)).map(({ start, stop }) => [start, stop]),
    count: all.length,
    subject: snapshot.set.names.subject(segment),
  };
}
