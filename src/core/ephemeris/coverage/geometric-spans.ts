// Where the data for a geometric state exist, from summaries and control values alone.
import type { Segment } from '../../containers/daf/summaries';
import type { EphemerisData } from '../evaluator';
import { FramePath } from '../../frames/frame-path';
import { append, DATED, type Interval, within } from '../../base/intervals';
import type { Job } from '../../base/job';
import { reachOf } from '../../segments/open';
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { chainPieces } from '../chain';

const PIECES_IN_STEP = 32;
const NEVER: Interval = [Infinity, -Infinity];

/** The part of `span` that a segment has records for. It may be reversed, and is then empty. */
function heldPart(data: EphemerisData, segment: Segment, [start, stop]: Interval): Interval {
  const reader = faultOr(() => data.readers.of(segment));
  if (reader instanceof KernelError) return NEVER;
  const [first, last] = reachOf(reader);
  return [start < first ? reader.held[0] : start, stop > last ? reader.held[1] : stop];
}

/** When one frame can be turned into another. */
export function* rotationSpans(data: EphemerisData, from: number, to: number): Job<Interval[]> {
  const path = faultOr(() => new FramePath(data.frames, from, to));
  return path instanceof KernelError ? [] : within(yield* path.coverage(), DATED);
}

/** When a chain joins two bodies, and each of its links can be turned into `frame`. */
export function* geometricSpans(data: EphemerisData, body: number, center: number, frame: number): Job<Interval[]> {
  const spans: Interval[] = [];
  const rotations = new Map<number, Interval[]>();
  let count = 0;
  for (const { span, segments } of chainPieces(data.ephemerides, body, center, DATED)) {
    if (++count % PIECES_IN_STEP === 0) yield;
    if (!segments) continue;
    let parts = [segments.reduce((part, segment) => heldPart(data, segment, part), span)];
    for (const { frame: own } of segments) {
      if (own === frame) continue;
      const turnable = rotations.get(own) ?? (yield* rotationSpans(data, own, frame));
      rotations.set(own, turnable);
      parts = parts.flatMap((part) => within(turnable, part));
    }
    for (const part of parts) append(spans, ...part);
  }
  return spans;
}
