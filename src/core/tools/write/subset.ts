// Cuts one kernel to a window of time and some bodies. Every segment there is kept, in its order, masked or not.
import { asPart, type Job } from '../../base/job';
import { sortInSteps } from '../../base/sort';
import { shownName } from '../../containers/byte-source';
import { readCommentBytes } from '../../containers/daf/comments';
import type { Daf } from '../../containers/daf/daf';
import { storable } from '../../containers/daf/writer';
import { SegmentIndex } from '../../segments/priority';
import type { KernelSet } from '../../set/kernel-set';
import { budgetFor, HEAP_NEEDS } from '../heap-needs';
import { chooseCuts } from './chains';
import { type Cut, cutWithin } from './cut-segment';
import { bodiesOf, type KernelPlan, planKernel } from './kernel-plan';
import { joinComments, noteOfSubset } from './note';
import { type Selection, windowFor, windowOf } from './selection';
import { requireAllSegments } from './soundness';

const SEGMENTS_IN_STEP = 64;

/** Decides what a subset holds. `set` gives the names, the frames and the clocks. */
export function* planSubset(daf: Daf, set: KernelSet, keep: Selection = {}): Job<KernelPlan> {
  requireAllSegments(daf);
  const window = windowOf(keep);
  const { kind, source, segments, header } = daf;
  const budget = yield* budgetFor('Cutting', [daf], 'Cut a file that has fewer');
  const index = new SegmentIndex();
  yield* index.add(segments);
  function* cutsOf(body: number): Job<Cut[]> {
    const cuts: Cut[] = [];
    for (const [i, segment] of index.segmentsOf(body).entries()) {
      const cut = yield* cutWithin(set, segment, windowFor(set, segment, window));
      if (cut) {
        budget.reserve(HEAP_NEEDS.cutSegment);
        cuts.push(cut);
      }
      if (i % SEGMENTS_IN_STEP === 0) yield;
    }
    return cuts;
  }
  const stock = { set, name: shownName(source.path), path: source.path, segments };
  const chosen = yield* chooseCuts(stock, window, keep.bodies, [{ kind, index, cutsOf }]);
  const cuts = yield* sortInSteps(chosen, (a, b) => a.segment.index - b.segment.index);
  const note = yield* noteOfSubset(daf, window, cuts, keep.bodies && bodiesOf(cuts));
  const comments = joinComments([yield* asPart(readCommentBytes(daf), 0, 0), note]);
  return yield* planKernel(set, cuts, { kind, internalName: storable(header.internalName), comments });
}
