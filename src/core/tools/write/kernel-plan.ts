// A binary kernel made of cuts. Its size is known before anything is written. Records are copied, never refitted.
import { KernelError } from '../../base/errors';
import type { Interval } from '../../base/intervals';
import { asPart, type Job } from '../../base/job';
import type { KernelKind } from '../../containers/daf/summaries';
import { type DafLayout, type DafOutline, layOutDaf, type NewSegment, writeDaf } from '../../containers/daf/writer';
import { datedSpan } from '../../segments/pointing';
import type { KernelSet } from '../../set/kernel-set';
import { copyCut, type Cut, outlineOfCut, wordsOfCut } from './cut-segment';
import { isWhole, requireSoundRecords, requireSoundStructure, SegmentMarks } from './soundness';

export interface KernelPlan {
  kind: KernelKind;
  /** The exact size of the output. */
  bytes: number;
  segmentCount: number;
  /** Those that will have segments, with all that the chosen ones bring; in rising order. */
  bodies: number[];
  /** From the first epoch to the last. A CK has none without its clock. */
  span?: Interval;
  set: KernelSet;
  /** The source of each segment of `layout`. */
  cuts: readonly Cut[];
  layout: DafLayout;
}

const CUTS_IN_STEP = 64;

export const bodiesOf = (cuts: readonly Cut[]): number[] =>
  [...new Set(cuts.map(({ segment }) => segment.body))].sort((a, b) => a - b);

/** `cuts` are in increasing priority. It reads little more than their control values. */
export function* planKernel(set: KernelSet, cuts: readonly Cut[], rest: Omit<DafOutline, 'segments'>): Job<KernelPlan> {
  yield* requireSoundStructure(set, cuts);
  const words = new Float64Array(cuts.length);
  let [first, last] = [Infinity, -Infinity];
  for (const [i, cut] of cuts.entries()) {
    words[i] = wordsOfCut(cut, set.readers.of(cut.segment));
    const dated = epochsOf(set, cut);
    if (dated) [first, last] = [Math.min(first, dated[0]), Math.max(last, dated[1])];
    if (i % CUTS_IN_STEP === 0) yield (0.9 * i) / cuts.length;
  }
  // A million outlines at once would fill a small heap.
  const slice = (start: number, end: number): NewSegment[] =>
    cuts.slice(start, end).map((cut, i) => outlineOfCut(cut, words[start + i]));
  const segments = { length: cuts.length, slice };
  const layout = yield* asPart(layOutDaf({ ...rest, segments }), 0.9, 1);
  const span: Interval | undefined = first <= last ? [first, last] : undefined;
  const { kind } = rest;
  return { kind, bytes: layout.bytes, segmentCount: cuts.length, bodies: bodiesOf(cuts), span, set, cuts, layout };
}

function epochsOf(set: KernelSet, { segment, span }: Cut): Interval | undefined {
  if (!segment.ticks) return span;
  const clock = set.clocks.ofInstrument(segment.body);
  return clock instanceof KernelError ? undefined : datedSpan(clock, span);
}

/** Gives the kernel's bytes to `write`, in order. */
export function streamKernel({ set, cuts, layout }: KernelPlan, write: (bytes: Uint8Array) => void): Job<void> {
  const checked = new SegmentMarks();
  function* fill(index: number, put: (words: Float64Array) => void): Job<void> {
    const cut = cuts[index];
    if (checked.mark(cut.segment) || isWhole(cut.segment, cut.span))
      yield* requireSoundRecords(set, cut.segment, cut.span);
    yield* copyCut(cut, put);
  }
  return writeDaf(layout, fill, write);
}
