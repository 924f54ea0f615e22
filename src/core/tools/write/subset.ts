// Cuts a kernel to a window of time. Records are copied, never refitted.
import { shownName } from '../../containers/byte-source';
import { readCommentBytes } from '../../containers/daf/comments';
import type { Daf } from '../../containers/daf/daf';
import type { Segment } from '../../containers/daf/summaries';
import { type DafLayout, layOutDaf, type NewSegment, storable, writeDaf } from '../../containers/daf/writer';
import { KernelError } from '../../base/errors';
import { asPart, type Job } from '../../base/job';
import { KINDS } from '../../segments/kinds';
import type { KernelSet } from '../../set/kernel-set';
import { copyCut, outlineOfCut } from './cut-segment';
import { noteOfCut, withLines } from './note';
import { select, type Selection, windowOf } from './selection';

export type { Selection };

export interface SubsetPlan {
  /** The exact size of the output. */
  bytes: number;
  segmentCount: number;
  /** Those that will have segments, with the centres that the chosen ones bring; in rising order. */
  bodies: number[];
  source: Daf;
  /** The source of each segment of `layout`. */
  segments: Segment[];
  layout: DafLayout;
}

const SEGMENTS_IN_STEP = 64;

/** Decides what a subset holds, reading little more than the control values of the segments that it keeps. `set` gives the names. */
export function* planSubset(daf: Daf, set: KernelSet, keep: Selection): Job<SubsetPlan> {
  requireCuttable(daf);
  const window = windowOf(keep);
  const segments = yield* select(daf, set, window, keep.bodies);
  const cuts: NewSegment[] = [];
  for (const segment of segments) {
    cuts.push(outlineOfCut(segment, window));
    if (cuts.length % SEGMENTS_IN_STEP === 0) yield (0.9 * cuts.length) / segments.length;
  }
  const bodies = [...new Set(segments.map(({ body }) => body))].sort((a, b) => a - b);
  const note = noteOfCut(daf, window, segments, keep.bodies && bodies);
  const comments = withLines(yield* asPart(readCommentBytes(daf), 0.9, 0.95), note);
  const outline = { kind: daf.kind, internalName: storable(daf.header.internalName), comments, segments: cuts };
  const layout = yield* asPart(layOutDaf(outline), 0.95, 1);
  return { bytes: layout.bytes, segmentCount: segments.length, bodies, source: daf, segments, layout };
}

/** Gives the subset's bytes to `write`, in order. */
export function streamSubset({ segments, layout }: SubsetPlan, write: (bytes: Uint8Array) => void): Job<void> {
  return writeDaf(layout, (index, put) => copyCut(segments[index], layout.outline.segments[index], put), write);
}

function requireCuttable(daf: Daf): void {
  if (KINDS[daf.kind].timeAxis === 'ticks') {
    const message = `${shownName(daf.source.path)} is a CK, and only an SPK or a binary PCK can be cut. Use NAIF's "ckslicer".`;
    throw new KernelError('unsupported', message, { path: daf.source.path });
  }
  // The segments that were lost might have had priority, and a subset would hide that any were.
  if (daf.problems.length > 0) throw daf.problems[0];
}
