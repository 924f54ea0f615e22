// The segments of a DSK, as a table.
import { KernelError } from '../../../core/base/errors';
import type { Interval } from '../../../core/base/intervals';
import type { Dsk } from '../../../core/containers/das/dsk';
import { boundsInWords, surfaceLabel } from '../../../reports/shape-summary';
import { type Page, pageOf, type PageRequest } from '../../paging';
import type { Snapshot } from '../../snapshot';

export interface ShapeSegmentRow {
  index: number;
  body: string;
  surface: string;
  frame: string;
  type: number;
  bounds: string;
  span: Interval;
  /** Where its descriptor starts in the file. */
  offset?: number;
  vertices?: number;
  plates?: number;
  /** Why it has no counts. */
  problem?: string;
}

export function dskOf({ set }: Snapshot, file: number): Dsk {
  const { dsk, error } = set.member(file);
  if (!dsk) throw error ?? new KernelError('bad-argument', 'The file is no shape model. Choose a DSK (.bds).');
  return dsk;
}

export function shapeSegments(snapshot: Snapshot, request: PageRequest & { file: number }): Page<ShapeSegmentRow> {
  const { set } = snapshot;
  const dsk = dskOf(snapshot, request.file);
  return pageOf(dsk.segments, request, (segment) => {
    const { index, center, frame, type, start, stop, plateSet, doubles } = segment;
    return {
      index,
      body: set.bodies.label(center),
      surface: surfaceLabel(set, segment),
      frame: set.names.frame(frame),
      type,
      bounds: boundsInWords(segment),
      span: [start, stop],
      offset: dsk.doubles.offsetOf(doubles.first),
      ...(plateSet instanceof KernelError
        ? { problem: plateSet.message }
        : { vertices: plateSet.vertexCount, plates: plateSet.plateCount }),
    };
  });
}
