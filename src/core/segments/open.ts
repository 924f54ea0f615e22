// Opens a segment's reader, and evaluates it with every check.
import { addressOffset } from '../containers/daf/file-record';
import { missingBytes, type Segment, storedStart, storedStop } from '../containers/daf/summaries';
import type { KernelError } from '../base/errors';
import type { Interval } from '../base/intervals';
import { isFiniteState, MAX_MAGNITUDE } from '../math/vector';
import { isTimeEphemeris } from '../naif/bodies';
import { epochLabel } from '../time/format';
import { POSITION, type Components, TIME_DIFFERENCE } from './components';
import { roundingSlack, type SegmentReader } from './reader';
import { damagedSegment, SegmentData, segmentError } from './storage/segment-data';
import { SEGMENT_TYPES } from './types';
import { kindOf } from './kinds';

export function componentsOf(segment: Segment): Components {
  return (
    SEGMENT_TYPES[segment.file.kind][segment.type]?.components ??
    (isTimeEphemeris(segment.body) ? TIME_DIFFERENCE : POSITION)
  );
}

/** Why the segment's words cannot be found, if they cannot. */
export function addressFault(segment: Segment): KernelError | undefined {
  const { begin, end, file } = segment;
  if (begin <= 128 || end < begin) return damagedSegment(segment, `its addresses run from ${begin} to ${end}`);
  if (addressOffset(end + 1) <= file.source.size) return undefined;
  if (end >= file.header.firstFreeAddress && addressOffset(file.header.firstFreeAddress) <= file.source.size) {
    return damagedSegment(segment, `its end address, ${end}, lies past the end of the file`);
  }
  const problem = `is missing data, because the file is cut short: ${missingBytes(file, addressOffset(end + 1))}. Download it again.`;
  return segmentError(segment, 'truncated', problem);
}

/** What is wrong with the segment's summary, if anything. */
export function summaryFault(segment: Segment): KernelError | undefined {
  const { body, center, hasRates } = segment;
  const [start, stop] = [storedStart(segment), storedStop(segment)];
  if (!(start <= stop && Number.isFinite(start) && Number.isFinite(stop))) {
    return damagedSegment(segment, `its coverage runs from ${start} to ${stop}`);
  }
  if (kindOf(segment).hasCenter && body === center)
    return damagedSegment(segment, `its target, ${body}, is its own centre`);
  if (hasRates !== 0 && hasRates !== 1) return damagedSegment(segment, `its rates flag is ${hasRates}, not 0 or 1`);
  return addressFault(segment);
}

export function unsupportedType(segment: Segment): KernelError | undefined {
  const { kind } = segment.file;
  if (SEGMENT_TYPES[kind][segment.type]) return undefined;
  const known = Object.keys(SEGMENT_TYPES[kind]).join(', ');
  const way = `The ${kind} types that are evaluated are ${known}`;
  return segmentError(segment, 'unsupported', `is of ${kind} type ${segment.type}, which cannot be evaluated. ${way}.`);
}

/** Reads and checks a segment's control values. */
export function openSegment(segment: Segment): SegmentReader {
  const fault = summaryFault(segment);
  if (fault) throw fault;
  const open = SEGMENT_TYPES[segment.file.kind][segment.type]?.open;
  if (!open) throw unsupportedType(segment);
  return open(new SegmentData(segment, componentsOf(segment)));
}

export const reachStart = ({ held }: SegmentReader): number => held[0] - roundingSlack(held[0]);
export const reachStop = ({ held }: SegmentReader): number => held[1] + roundingSlack(held[1]);

/** The epochs that a reader may be asked for. */
export const reachOf = (reader: SegmentReader): Interval => [reachStart(reader), reachStop(reader)];

export function beyondRecords(segment: Segment, reader: SegmentReader, et: number): KernelError {
  const [first, last] = reader.held;
  const bound = et < first ? `start at ${epochLabel(first)}` : `end at ${epochLabel(last)}`;
  const problem = `claims to cover ${epochLabel(et)}, but its records ${bound}, and they are never extrapolated. Choose an epoch that they hold, or get a corrected file.`;
  return segmentError(segment, 'corrupt', problem);
}

/** A time on a segment's own axis, for a message. */
export const storedTimeLabel = (segment: Segment, time: number): string =>
  segment.ticks ? `tick ${time}` : epochLabel(time);

export const notFinite = (segment: Segment, et: number): KernelError =>
  damagedSegment(
    segment,
    `its data for ${storedTimeLabel(segment, et)} give numbers that are not finite, or absurdly large`,
  );

/** Whether a time lies outside the gaps that a segment has inside. */
export function hasDataAt({ intervals }: SegmentReader, time: number): boolean {
  if (!intervals) return true;
  const index = intervals.indexAt(time);
  return index >= 0 && time >= intervals.startOf(index) && time <= intervals.stopOf(index);
}

/** As `isFiniteState`, for the seven numbers that a CK yields. */
export const isFinitePointing = (values: Float64Array): boolean =>
  isFiniteState(values) && Math.abs(values[6]) < MAX_MAGNITUDE;

/** Rejects an epoch that the records do not hold, and a result that is not finite. */
export function evaluateSegment(segment: Segment, reader: SegmentReader, et: number, out: Float64Array): void {
  if (!(et >= reachStart(reader) && et <= reachStop(reader))) throw beyondRecords(segment, reader, et);
  if (!hasDataAt(reader, et))
    throw segmentError(segment, 'no-orientation', `has a gap at ${storedTimeLabel(segment, et)}.`);
  reader.evaluate(et, out);
  if (!(segment.ticks ? isFinitePointing(out) : isFiniteState(out))) throw notFinite(segment, et);
}

/**
 * Touches the summaries and words of segments that are about to be opened one by one. The processor then waits for
 * all of that memory at once. The result only keeps the reads from being optimised away.
 */
export function prefetch(segments: readonly Segment[]): number {
  const ends = segments.map((segment) => segment.end);
  let sum = 0;
  for (let i = 0; i < ends.length; i++) sum += segments[i].file.words.at(ends[i]);
  return sum;
}

/** For a caller that asks each of many segments for an epoch or two. Each call spoils the reader of the one before. */
export class MovingReader {
  private reader: SegmentReader | undefined = undefined;

  to(segment: Segment): SegmentReader {
    if (!this.reader || summaryFault(segment) || !this.reader.moveTo?.(segment)) this.reader = openSegment(segment);
    return this.reader;
  }
}

const MAX_SEGMENTS = 2048;
const MAX_ON_TRIAL = 16;

/**
 * Keeps the readers of the segments in use, each with its current record. A reader is kept for long only once its
 * segment is asked for again, so that a sweep over many segments leaves nothing for a full garbage collection.
 */
export class ReaderCache {
  private readonly readers = new Map<Segment, SegmentReader>();
  /** The last segments that were asked for only once, in a ring, and their readers. */
  private readonly onTrial: Segment[] = [];
  private readonly trialReaders: SegmentReader[] = [];
  private next = 0;
  /** Marks of segments that were asked for earlier. Two may share a mark, and the second is then merely kept early. */
  private readonly marks = new Int32Array(MAX_SEGMENTS);

  of(segment: Segment): SegmentReader {
    return this.readers.get(segment) ?? this.admit(segment);
  }

  private admit(segment: Segment): SegmentReader {
    const { readers, marks } = this;
    const tried = this.onTrial.indexOf(segment);
    const reader = tried >= 0 ? this.trialReaders[tried] : openSegment(segment);
    const slot = (segment.index + segment.end) % MAX_SEGMENTS;
    if (tried >= 0 || marks[slot] === segment.end) {
      if (readers.size === MAX_SEGMENTS) readers.clear();
      readers.set(segment, reader);
    } else {
      marks[slot] = segment.end;
      this.onTrial[this.next] = segment;
      this.trialReaders[this.next] = reader;
      this.next = (this.next + 1) % MAX_ON_TRIAL;
    }
    return reader;
  }
}
