// What comparing, cutting and merging hold in the heap.
import { countOf } from '../base/format';
import { HeapBudget } from '../base/heap';
import type { Job } from '../base/job';
import type { Daf } from '../containers/daf/daf';
import { type Segment, storedStart, storedStop } from '../containers/daf/summaries';

/** In bytes, under Node 20 on 64 bits. */
export const HEAP_NEEDS = {
  loadedSegment: 70,
  /** A body of one file, in the indexes of the set and of the job. */
  loadedBody: 400,
  cutSegment: 160,
  mergedSegment: 240,
  comparedSegment: 40,
  /** A span of coverage between two gaps. */
  comparedSpan: 130,
  /** Its priorities, and its part of the result. */
  comparedBody: 3000,
} as const;

const SEGMENTS_IN_STEP = 8192;

/** A budget that already holds the loaded files. `verb` names the job, as "Merging" does. */
export function* budgetFor(verb: string, files: readonly Daf[], way: string): Job<HeapBudget> {
  let [segments, indexed] = [0, 0];
  const all = new Set<number>();
  for (const daf of files) {
    const own = new Set<number>();
    for (const { body } of daf.segments) {
      own.add(body);
      all.add(body);
      if (++segments % SEGMENTS_IN_STEP === 0) yield;
    }
    indexed += own.size;
  }
  const job = `${verb} ${countOf(segments, 'segment')} of ${countOf(all.size, 'body', 'bodies')}`;
  const budget = new HeapBudget(job, way);
  budget.reserve(segments * HEAP_NEEDS.loadedSegment + Math.min(indexed, 2 * all.size) * HEAP_NEEDS.loadedBody);
  return budget;
}

/** What the comparison of one body holds for one side. A segment that does not touch the one before may start a span. */
export function* needOfCompared(segments: readonly Segment[]): Job<number> {
  let gaps = 0;
  for (let i = 1; i < segments.length; i++) {
    const [before, own] = [segments[i - 1], segments[i]];
    if (storedStart(own) > storedStop(before) || storedStop(own) < storedStart(before)) gaps++;
    if (i % SEGMENTS_IN_STEP === 0) yield;
  }
  return segments.length * HEAP_NEEDS.comparedSegment + gaps * HEAP_NEEDS.comparedSpan;
}
