// What one row of the segment table shows: a segment, a subject with its segments merged, or a folder.
import { printable } from '../../../core/base/format';
import { enclosing, hullOf, type Interval, within } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import { sortInSteps } from '../../../core/base/sort';
import type { KernelKind } from '../../../core/containers/daf/daf';
import { WORD_BYTES } from '../../../core/containers/daf/file-record';
import { type Segment, wordCount } from '../../../core/containers/daf/summaries';
import { kindOf } from '../../../core/segments/kinds';
import { summaryFault } from '../../../core/segments/open';
import { typeName } from '../../../core/segments/types';
import type { KernelSet, SegmentRef } from '../../../core/set/kernel-set';
import { dataIntervalsOf, shownSpanOf, whyUndated } from '../../../core/set/segment-times';
import { lastDatumOf } from '../../../reports/sources';
import type { Snapshot } from '../../snapshot';
import {
  answeringIntervals,
  appendPart,
  asParts,
  type BarPart,
  gapsBetween,
  maskedIntervals,
  subjectKey,
  timelineOf,
  visibleGaps,
  visibleParts,
  winnersIn,
} from './timeline';

interface Descriptor {
  kind: KernelKind;
  body: number;
  subject: string;
  center: string;
  frame: string;
  type: string;
  /** Why its times are clock ticks, if they are. */
  undated?: string;
}

interface Coverage {
  /** Absent where the summary's times are no span. */
  span?: Interval;
  /** The first few covered spans, and how many gaps lie between them all. */
  coverage: Interval[];
  gapCount: number;
  bars: BarPart[];
  gaps: BarPart[];
  /** Where later segments answer in its place. In a subject's row these lie beneath the bars, and have a file. */
  maskedParts: BarPart[];
  /** Later epochs rest on predictions. */
  lastDatumEt?: number;
}

export interface SegmentRow extends Descriptor, Coverage {
  is: 'segment';
  ref: SegmentRef;
  name: string;
  addresses: [begin: number, end: number];
  bytes: number;
  masked: 'no' | 'partly' | 'wholly';
  /** Whether it answers in the filter's period, if that has one. */
  wins?: boolean;
  fault?: string;
}

/** Under a filter, all of it describes the segments that match. */
export interface SubjectRow extends Descriptor, Coverage {
  is: 'subject';
  /** The segment that stands for the subject when it is selected. */
  latest: SegmentRef;
  segments: number;
  /** How many the filter leaves out. */
  hidden: number;
  bytes: number;
  /** The files that answer, in the filter's period if it has one, in order of loading. */
  files: number[];
}

export interface FolderRow {
  is: 'folder';
  title: string;
}

/** The part of the time axis that is drawn, and the period that the filter asks for. */
export interface RowContext {
  window: Interval;
  period?: Interval;
}

const SPANS_LISTED = 6;
const SEGMENTS_IN_STEP = 4096;

const bytesOf = (segment: Segment): number => Math.max(0, wordCount(segment)) * WORD_BYTES;

function descriptorOf(set: KernelSet, segment: Segment): Descriptor {
  const { file, body, center, frame, type } = segment;
  return {
    kind: file.kind,
    body,
    subject: set.names.subject(segment),
    center: kindOf(segment).hasCenter ? set.bodies.describe(center) : '',
    frame: set.names.frame(frame),
    type: `${type} ${typeName(file.kind, type)}`,
    undated: whyUndated(set, segment)?.message,
  };
}

const coverageOf = (
  covered: readonly Interval[],
  window: Interval,
): Pick<Coverage, 'coverage' | 'gapCount' | 'gaps'> => ({
  coverage: covered.slice(0, SPANS_LISTED),
  gapCount: Math.max(0, covered.length - 1),
  gaps: visibleGaps(gapsBetween(covered), window),
});

export function* segmentRow(snapshot: Snapshot, segment: Segment, { window, period }: RowContext): Job<SegmentRow> {
  const { set } = snapshot;
  const ref = set.refOf(segment);
  const data = yield* dataIntervalsOf(set, segment);
  const answering = yield* answeringIntervals(snapshot, segment);
  const masked = yield* maskedIntervals(snapshot, segment);
  return {
    is: 'segment',
    ...descriptorOf(set, segment),
    ...coverageOf(data, window),
    ref,
    name: printable(segment.name),
    addresses: [segment.begin, segment.end],
    bytes: bytesOf(segment),
    // A CK's summary may claim more time than its records have.
    span: data.length > 0 ? hullOf(data) : shownSpanOf(set, segment),
    bars: visibleParts(asParts(data, ref.file), window),
    maskedParts: visibleParts(asParts(masked), window),
    masked: masked.length === 0 ? 'no' : answering.length === 0 ? 'wholly' : 'partly',
    wins: period && (yield* winnersIn(snapshot, segment, period)).has(segment),
    fault: summaryFault(segment)?.message,
    lastDatumEt: yield* lastDatumOf(segment.file),
  };
}

interface Drawn {
  winners: BarPart[];
  /** Where the segments have data but do not answer. */
  masked: BarPart[];
  span?: Interval;
}

/** Some of a subject's segments, drawn where they answer and hatched where others do. */
function* drawSome(snapshot: Snapshot, segments: Segment[]): Job<Drawn> {
  const [won, lost]: BarPart[][] = [[], []];
  for (const [i, segment] of segments.entries()) {
    const { file } = snapshot.set.refOf(segment);
    for (const [start, stop] of yield* answeringIntervals(snapshot, segment)) won.push({ start, stop, file });
    for (const [start, stop] of yield* maskedIntervals(snapshot, segment)) lost.push({ start, stop, file });
    if (i % 256 === 0) yield;
  }
  const inOrder = (parts: BarPart[]): Job<BarPart[]> => sortInSteps(parts, (a, b) => a.start - b.start);
  const winners: BarPart[] = [];
  for (const { start, stop, file = 0 } of yield* inOrder(won)) appendPart(winners, start, stop, file);
  const masked = yield* inOrder(lost);
  let span: Interval = [Infinity, -Infinity];
  for (const { start, stop } of winners.concat(masked)) span = enclosing(span, [start, stop]);
  return { winners, masked, span };
}

/** The size of some segments, and in which columns they all agree. */
function* totalsOf(segments: Segment[]): Job<{ bytes: number } & Record<'center' | 'frame' | 'type', boolean>> {
  const totals = { bytes: 0, center: true, frame: true, type: true };
  for (let i = 0; i < segments.length; i++) {
    const segment = segments[i];
    totals.bytes += bytesOf(segment);
    totals.center &&= segment.center === segments[0].center;
    totals.frame &&= segment.frame === segments[0].frame;
    totals.type &&= segment.type === segments[0].type;
    if (i % SEGMENTS_IN_STEP === 0) yield;
  }
  return totals;
}

export function* subjectRow(snapshot: Snapshot, segments: Segment[], { window, period }: RowContext): Job<SubjectRow> {
  const { set } = snapshot;
  const [first] = segments;
  const all = set.indexOf(first.file).segmentsOf(first.body);
  const timeline = yield* timelineOf(snapshot, first);
  const { winners, masked, span }: Drawn =
    segments.length === all.length
      ? { winners: timeline.winners, masked: [] }
      : yield* snapshot.remember(`some of ${subjectKey(first)}`, () => drawSome(snapshot, segments), segments);
  // What lies between matching segments is a gap only if no other segment fills it.
  const covered = span ? within(timeline.priority.coverage(), span) : timeline.priority.coverage();
  const inPeriod = period && (yield* winnersIn(snapshot, first, period));
  const asked = inPeriod && segments.filter((segment) => inPeriod.has(segment));
  const files = asked ? asked.map((winner) => set.refOf(winner).file) : winners.map(({ file = 0 }) => file);
  const latest = asked?.at(-1) ?? (segments.length === all.length ? all : segments).at(-1) ?? first;
  const descriptor = descriptorOf(set, latest);
  const totals = yield* totalsOf(segments);
  const shared = (key: 'center' | 'frame' | 'type'): string => (totals[key] ? descriptor[key] : 'several');
  return {
    is: 'subject',
    ...descriptor,
    ...coverageOf(covered, window),
    center: shared('center'),
    frame: shared('frame'),
    type: shared('type'),
    span: covered.length > 0 ? hullOf(covered) : undefined,
    bytes: totals.bytes,
    bars: visibleParts(winners, window),
    maskedParts: visibleParts(masked, window),
    latest: set.refOf(latest),
    segments: segments.length,
    hidden: all.length - segments.length,
    files: [...new Set(files)].sort((a, b) => a - b),
  };
}
