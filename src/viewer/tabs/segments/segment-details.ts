import { clamp } from '../../../core/base/numbers';
import { addressOffset } from '../../../core/containers/daf/file-record';
import { attempt, KernelError, type Refusal } from '../../../core/base/errors';
import type { Interval } from '../../../core/base/intervals';
import { exactNumber, printable } from '../../../core/base/format';
import { type NamedWord, wordsOfRecord, wordsOfRow } from '../../../core/segments/storage/layout';
import { Dating } from '../../../core/segments/dating';
import { hasDataAt } from '../../../core/segments/open';
import type { Fact, RecordRange } from '../../../core/segments/reader';
import { typeName } from '../../../core/segments/types';
import type { Snapshot } from '../../snapshot';
import type { SegmentRef } from '../../../core/set/kernel-set';
import {
  nameOffset,
  type Segment,
  storedSpan,
  SUMMARY_BYTES,
  SUMMARY_INTEGERS,
  type SummaryInteger,
} from '../../../core/containers/daf/summaries';
import { kindOf } from '../../../core/segments/kinds';
import { datedSpanOf } from '../../../core/set/segment-times';
import { storedTimeText } from './stored-time';
import type { Job } from '../../../core/base/job';
import { maskingSegment } from './masking';

/** A value that the file holds, and its bytes. */
export interface StoredValue {
  name: string;
  /** The value, with every digit. */
  value: string;
  /** Its unit, or what it stands for. */
  note?: string;
  offset: number;
  length: number;
}

export interface SegmentDetails {
  title: string;
  isOrientation: boolean;
  /** Absent where the summary's times are no span of epochs. */
  span?: Interval;
  descriptor: StoredValue[];
  /** Absent, with an error, where the segment cannot be decoded. */
  contents?: { recordCount: number; record: number; facts: Fact[]; controls: StoredValue[]; fields: StoredValue[] };
  refusal?: Refusal;
  dataOffset: number;
}

const RECORDS_IN_PAGE = 50;

function storedWord(snapshot: Snapshot, segment: Segment, { name, unit, offset }: NamedWord): StoredValue {
  const value = segment.file.words.at(segment.begin + offset);
  const note = ((unit === 'ET' || unit === 'ticks') && storedTimeText(snapshot, segment, value)) || unit;
  return { name, value: exactNumber(value), note, offset: addressOffset(segment.begin + offset), length: 8 };
}

function descriptorOf(snapshot: Snapshot, segment: Segment): StoredValue[] {
  const { file, summaryOffset } = segment;
  const [start, stop] = storedSpan(segment);
  const notes: Partial<Record<SummaryInteger, string>> = {
    body: snapshot.set.names.subject(segment),
    center: snapshot.set.bodies.describe(segment.center),
    frame: snapshot.set.names.frame(segment.frame),
    type: typeName(file.kind, segment.type),
  };
  const time = (name: string, value: number, at: number): StoredValue => {
    const note = storedTimeText(snapshot, segment, value) ?? 'clock ticks';
    return { name, value: exactNumber(value), note, offset: summaryOffset + at, length: 8 };
  };
  return [
    time('start', start, 0),
    time('stop', stop, 8),
    ...SUMMARY_INTEGERS[file.kind].map(([key, name], i) => ({
      name,
      value: String(segment[key]),
      note: notes[key],
      offset: summaryOffset + 16 + 4 * i,
      length: 4,
    })),
    { name: 'name', value: printable(segment.name), offset: nameOffset(segment), length: SUMMARY_BYTES },
  ];
}

export function segmentDetails(
  snapshot: Snapshot,
  { ref, record: wanted }: { ref: SegmentRef; record: number },
): SegmentDetails {
  const segment = snapshot.set.segment(ref);
  const contents = attempt(() => {
    const reader = snapshot.set.readers.of(segment);
    const record = clamp(Math.floor(wanted), 0, reader.recordCount - 1);
    const regions = reader.regions();
    const scope = regions.find(
      ({ ofRecords, firstRecord, rows = 1 }) => ofRecords && record < firstRecord + rows,
    )?.scope;
    const controls = regions.filter((region) => region.rows === undefined && (region.scope ?? scope) === scope);
    return {
      recordCount: reader.recordCount,
      record,
      facts: reader.facts(record),
      controls: controls.flatMap((region) => wordsOfRow(region, 0)).map((word) => storedWord(snapshot, segment, word)),
      fields: wordsOfRecord(regions, record).map((word) => storedWord(snapshot, segment, word)),
    };
  });
  return {
    title: `Segment ${segment.index + 1}: ${snapshot.set.names.subject(segment)}`,
    isOrientation: kindOf(segment).yields === 'orientation',
    span: datedSpanOf(snapshot.set, segment),
    descriptor: descriptorOf(snapshot, segment),
    dataOffset: addressOffset(segment.begin),
    ...(contents instanceof KernelError ? { refusal: contents.toJSON() } : { contents }),
  };
}

/** Null where the segment cannot be decoded. */
export function recordCount(snapshot: Snapshot, ref: SegmentRef): number | null {
  const count = attempt(() => snapshot.set.readers.of(snapshot.set.segment(ref)).recordCount);
  return count instanceof KernelError ? null : count;
}

/** The spans of the page of records that has `record`: epochs, unless a clock is missing for any of them. */
export function recordPage(
  snapshot: Snapshot,
  { ref, record }: { ref: SegmentRef; record: number },
): { first: number; size: number; spans: Interval[]; inTicks?: true } {
  const segment = snapshot.set.segment(ref);
  const reader = snapshot.set.readers.of(segment);
  const first = RECORDS_IN_PAGE * Math.floor(clamp(record, 0, reader.recordCount - 1) / RECORDS_IN_PAGE);
  const length = Math.min(RECORDS_IN_PAGE, reader.recordCount - first);
  const stored = Array.from({ length }, (_, i) => reader.recordSpan(first + i));
  const dating = Dating.of(snapshot.set.clocks, segment);
  const dated = stored.map((span) => dating.spanOf(span)).filter((span) => span !== undefined);
  return {
    first,
    size: RECORDS_IN_PAGE,
    ...(dated.length === length ? { spans: dated } : { spans: stored, inTicks: true }),
  };
}

/** The record, or the interpolation window, that holds an epoch, and the segment that masks this one there. */
export function* recordsAtEpoch(
  snapshot: Snapshot,
  { ref, epoch }: { ref: SegmentRef; epoch: string },
): Job<RecordRange & { reading: string; maskedBy?: SegmentRef }> {
  const segment = snapshot.set.segment(ref);
  const { set } = snapshot;
  const dating = Dating.of(set.clocks, segment);
  const spacecraft = segment.ticks ? set.clocks.idOfInstrument(segment.body) : segment.body;
  const { et, reading } = set.readEpoch(epoch, { target: spacecraft });
  const [time, span] = [dating.timeAt(et), storedSpan(segment)];
  if (!(time >= span[0] && time <= span[1])) {
    throw new KernelError(
      'no-coverage',
      `${reading} is outside this segment, which covers ${dating.spanLabel(span)}.`,
      { et },
    );
  }
  const reader = set.readers.of(segment);
  const records = reader.recordsAt(time);
  if (hasDataAt(reader, time)) return { ...records, reading, maskedBy: yield* maskingSegment(snapshot, ref, et) };
  throw new KernelError(
    'no-orientation',
    `${reading} lies in a gap of this segment, near record ${records.first + 1}.`,
    { et },
  );
}
