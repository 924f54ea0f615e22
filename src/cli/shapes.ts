// A DSK in the terminal, for `info`.
import { KernelError } from '../core/base/errors';
import { formatCount } from '../core/base/format';
import type { Dsk, DskSegment } from '../core/containers/das/dsk';
import type { KernelSet } from '../core/set/kernel-set';
import type { DisplayScale } from '../core/time/format';
import { boundsInWords, summarizeShape, surfaceLabel } from '../reports/shape-summary';
import { alignedLines, indented } from './terminal/text';
import { boundCells } from './terminal/values';

const HEADINGS = ['#', 'Body', 'Surface', 'Frame', 'Type', 'Vertices', 'Plates', 'Start', 'Stop', 'Bounds'];

export function* shapeLines(set: KernelSet, dsk: Dsk, scale: DisplayScale): Generator<string> {
  const { idWord, byteOrder, internalName } = dsk.header;
  const facts = [
    ['Format', `${idWord}, ${byteOrder}-endian`],
    ...(internalName ? [['Internal name', internalName]] : []),
  ];
  yield* indented([summarizeShape(set, dsk).join(', '), ...alignedLines(facts)]);
  if (dsk.segments.length === 0) return;
  const rowOf = (segment: DskSegment): string[] => {
    const { index, center, frame, type, plateSet, start, stop } = segment;
    return [
      String(index + 1),
      set.bodies.label(center),
      surfaceLabel(set, segment),
      set.names.frame(frame),
      String(type),
      ...(plateSet instanceof KernelError ? ['', ''] : [plateSet.vertexCount, plateSet.plateCount].map(formatCount)),
      ...boundCells([start, stop], scale, set.leapSeconds),
      boundsInWords(segment),
    ];
  };
  yield '';
  yield* alignedLines([HEADINGS, ...dsk.segments.map(rowOf)], [0, 4, 5, 6]);
}
