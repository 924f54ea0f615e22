import type { Refusal } from '../core/base/errors';
import { runToEnd } from '../core/base/job';
import { readComments } from '../core/containers/daf/comments';
import type { Daf } from '../core/containers/daf/daf';
import type { FileRecord } from '../core/containers/daf/file-record';
import { type Segment as StoredSegment, storedStart, storedStop } from '../core/containers/daf/summaries';

/** What the segments of every kind have. */
export interface SegmentFields {
  name: string;
  /** TDB seconds past J2000; clock ticks in a CK. */
  start: number;
  stop: number;
  /** A frame ID. */
  frame: number;
  type: number;
  /** DAF addresses. */
  begin: number;
  end: number;
}

export interface SpkSegment extends SegmentFields {
  target: number;
  center: number;
}

export interface PckSegment extends SegmentFields {
  frameClass: number;
}

export interface CkSegment extends SegmentFields {
  instrument: number;
}

export type Segment = SpkSegment | PckSegment | CkSegment;

/** A binary kernel of one kind. */
export interface KernelInfoOf<Kind, KindOfSegment> {
  kind: Kind;
  header: FileRecord;
  /** Lines joined by \n. */
  comments: string;
  /** In file order. */
  segments: KindOfSegment[];
  /** Why `segments` may be incomplete; empty for a sound file. */
  problems: Refusal[];
}

/** Testing `kind` tells the compiler which fields the segments have. */
export type KernelInfo =
  KernelInfoOf<'SPK', SpkSegment> | KernelInfoOf<'PCK', PckSegment> | KernelInfoOf<'CK', CkSegment>;

export function describeSegment(segment: StoredSegment): Segment {
  const { name, body, frame, type, begin, end } = segment;
  const start = storedStart(segment);
  const stop = storedStop(segment);
  // Whole literals, because an object that is spread together takes half as much room again.
  switch (segment.file.kind) {
    case 'SPK':
      return { name, start, stop, target: body, center: segment.center, frame, type, begin, end };
    case 'PCK':
      return { name, start, stop, frameClass: body, frame, type, begin, end };
    case 'CK':
      return { name, start, stop, instrument: body, frame, type, begin, end };
  }
}

/** With the segments in any form, so that a long list of them can be streamed. */
export function describeWith<Segments>(
  daf: Daf,
  segments: Segments,
): Omit<KernelInfo, 'segments'> & { segments: Segments } {
  const problems = daf.problems.map((problem) => problem.toJSON());
  return { kind: daf.kind, header: daf.header, comments: runToEnd(readComments(daf)), segments, problems };
}

/** Uses up the file's own list of segments, since a million of each kind would not fit in a small heap together. */
export function describeDaf(daf: Daf): KernelInfo {
  const segments: Segment[] = [];
  for (let last = daf.segments.pop(); last; last = daf.segments.pop()) segments.push(describeSegment(last));
  // The compiler cannot see that the segments' fields were chosen by the same kind.
  return describeWith(daf, segments.reverse()) as KernelInfo;
}
