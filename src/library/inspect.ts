import { readComments } from '../core/containers/daf/comments';
import { type Daf, type KernelKind, openDaf } from '../core/containers/daf/daf';
import type { FileRecord } from '../core/containers/daf/file-record';
import type { Segment as FileSegment } from '../core/containers/daf/summaries';
import type { Refusal } from '../core/base/errors';
import { runToEnd } from '../core/base/job';
import { openOnDisk } from '../platform/node/disk';

interface SegmentFields {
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

export type Segment = SegmentFields &
  ({ target: number; center: number } | { frameClass: number } | { instrument: number });

export interface KernelInfo {
  kind: KernelKind;
  header: FileRecord;
  /** Lines joined by \n. */
  comments: string;
  /** In file order. */
  segments: Segment[];
  /** Why `segments` may be incomplete; empty for a sound file. */
  problems: Refusal[];
}

function publicSegment({ file, name, start, stop, body, center, frame, type, begin, end }: FileSegment): Segment {
  if (file.kind === 'SPK') return { name, start, stop, target: body, center, frame, type, begin, end };
  if (file.kind === 'PCK') return { name, start, stop, frameClass: body, frame, type, begin, end };
  return { name, start, stop, instrument: body, frame, type, begin, end };
}

export function describeDaf(daf: Daf): KernelInfo {
  return {
    kind: daf.kind,
    header: daf.header,
    comments: runToEnd(readComments(daf)),
    segments: daf.segments.map(publicSegment),
    problems: daf.problems.map((problem) => problem.toJSON()),
  };
}

/** The header, comments and segment summaries of a binary SPK, PCK or CK. */
export function inspectKernel(path: string): KernelInfo {
  const source = openOnDisk(path);
  try {
    return describeDaf(runToEnd(openDaf(source)));
  } finally {
    source.close();
  }
}
