import { KernelError, type Refusal } from '../core/base/errors';
import { runToEnd } from '../core/base/job';
import { readDasComments } from '../core/containers/das/das';
import type { Dsk, DskSegment, ShapeDescriptor } from '../core/containers/das/dsk';
import type { DasFileRecord } from '../core/containers/das/file-record';

export interface ShapeSegment extends ShapeDescriptor {
  /** How many it has; 0 if it has an `error`. */
  vertices: number;
  plates: number;
  /** Why its plates cannot be read: it is of another type, or damaged. */
  error?: Refusal;
}

export interface ShapeInfo {
  kind: 'DSK';
  header: DasFileRecord;
  /** Lines joined by \n. */
  comments: string;
  /** In file order. */
  segments: ShapeSegment[];
  /** Why `segments` may be incomplete; empty for a sound file. */
  problems: Refusal[];
}

export function describeShapeSegment(segment: DskSegment): ShapeSegment {
  const { center, surface, frame, type, dataClass, system, parameters, bounds, start, stop, plateSet } = segment;
  const contents =
    plateSet instanceof KernelError
      ? { vertices: 0, plates: 0, error: plateSet.toJSON() }
      : { vertices: plateSet.vertexCount, plates: plateSet.plateCount };
  return { center, surface, frame, type, dataClass, system, parameters, bounds, start, stop, ...contents };
}

export function describeDsk(dsk: Dsk): ShapeInfo {
  return {
    kind: 'DSK',
    header: dsk.header,
    comments: runToEnd(readDasComments(dsk)),
    segments: dsk.segments.map(describeShapeSegment),
    problems: dsk.problems.map((problem) => problem.toJSON()),
  };
}
