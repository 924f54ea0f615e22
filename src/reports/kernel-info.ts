import type { Refusal } from '../core/base/errors';
import { runToEnd } from '../core/base/job';
import { readComments } from '../core/containers/daf/comments';
import type { Daf } from '../core/containers/daf/daf';
import type { FileRecord } from '../core/containers/daf/file-record';
import { storedSpan } from '../core/containers/daf/summaries';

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

export function describeDaf(daf: Daf): KernelInfo {
  const segments = daf.segments.map((segment) => {
    const { name, body, center, frame, type, begin, end } = segment;
    const [start, stop] = storedSpan(segment);
    const subject = { SPK: { target: body, center }, PCK: { frameClass: body }, CK: { instrument: body } }[daf.kind];
    return { name, start, stop, ...subject, frame, type, begin, end };
  });
  const problems = daf.problems.map((problem) => problem.toJSON());
  // The compiler cannot see that the segments' fields were chosen by the same kind.
  return {
    kind: daf.kind,
    header: daf.header,
    comments: runToEnd(readComments(daf)),
    segments,
    problems,
  } as KernelInfo;
}
