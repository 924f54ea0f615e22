// jplephem's "excerpt" writes the whole window into the summary of every segment that it copies. Where a body has
// two segments, as in DE441, both halves then claim all of it, and the later hides the one that holds the records.
import { attempt, KernelError } from '../base/errors';
import { type Interval, overlapOf } from '../base/intervals';
import { shownName } from '../containers/byte-source';
import { type Daf, type Segment, storedSpan } from '../containers/daf/summaries';
import { openSegment, reachOf } from './open';
import type { SegmentReader } from './reader';

/** An excerpt has a few segments for each body. A larger file is not searched, so that it opens at once. */
const MAX_SEGMENTS = 5000;
/** The Chebyshev types, which are all that jplephem cuts. */
const TYPES = [2, 3];

const NONE: ReadonlyMap<Segment, Interval> = new Map();
const spansByFile = new WeakMap<Daf, ReadonlyMap<Segment, Interval>>();

/** A segment's bounds, narrowed to its records where it claims more than rounding explains. */
export function heldSpan(segment: Segment, reader: SegmentReader): Interval {
  const [claimed, reach] = [storedSpan(segment), reachOf(reader)];
  return overlapOf(claimed, [
    claimed[0] < reach[0] ? reader.held[0] : -Infinity,
    claimed[1] > reach[1] ? reader.held[1] : Infinity,
  ]);
}

/** The time that each such half really holds. It starts after it stops if the half holds none of the window. */
export function excerptSpans(file: Daf): ReadonlyMap<Segment, Interval> {
  if (file.segments.length < 2 || file.segments.length > MAX_SEGMENTS) return NONE;
  const spans = spansByFile.get(file) ?? findHalves(file);
  spansByFile.set(file, spans);
  return spans;
}

function findHalves({ segments }: Daf): ReadonlyMap<Segment, Interval> {
  const spans = new Map<Segment, Interval>();
  const latest = new Map<number, Segment>();
  for (const segment of segments) {
    const twin = latest.get(segment.body);
    latest.set(segment.body, segment);
    if (!twin || twin.start !== segment.start || twin.stop !== segment.stop || twin.center !== segment.center) continue;
    if (!TYPES.includes(segment.type) || twin.type !== segment.type) continue;
    for (const half of [twin, segment]) {
      const span = attempt(() => heldSpan(half, openSegment(half)));
      if (!(span instanceof KernelError) && (span[0] > half.start || span[1] < half.stop)) spans.set(half, span);
    }
  }
  return spans.size > 0 ? spans : NONE;
}

export const excerptWarnings = (file: Daf): string[] =>
  excerptSpans(file).size === 0
    ? []
    : [
        `${shownName(file.source.path)} has segments that claim the same span and each hold a part of it, as jplephem's excerpts do. The one that holds the records answers here; CSPICE takes the last, and may give wrong numbers. A subset of the file is sound in both.`,
      ];
