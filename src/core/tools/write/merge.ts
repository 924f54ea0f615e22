// Merges the binary kernels of a set, one file for each kind. The result answers as the set does, and holds only the
// parts of segments that ever answer.
import { KernelError } from '../../base/errors';
import type { HeapBudget } from '../../base/heap';
import { type Interval, overlapOf } from '../../base/intervals';
import { asPart, type Job } from '../../base/job';
import { sortInSteps } from '../../base/sort';
import { readCommentBytes } from '../../containers/daf/comments';
import type { Daf } from '../../containers/daf/daf';
import { hasSpan, type KernelKind, type Segment, storedSpan } from '../../containers/daf/summaries';
import { KINDS } from '../../segments/kinds';
import { Priority, type PriorityInterval } from '../../segments/priority';
import type { KernelSet } from '../../set/kernel-set';
import { budgetFor, HEAP_NEEDS } from '../heap-needs';
import { chooseCuts } from './chains';
import { type Cut, cutWithin } from './cut-segment';
import { bodiesOf, type KernelPlan, planKernel } from './kernel-plan';
import { headingOfSource, joinComments, noteOfMerge } from './note';
import { type Selection, windowFor, windowOf } from './selection';
import { requireAllSegments, soundDataWithin } from './soundness';

const INTERVALS_IN_STEP = 64;

/** The kinds of binary kernel in a set, in the order SPK, PCK, CK. */
export const kindsIn = ({ binaries }: KernelSet): KernelKind[] =>
  (Object.keys(KINDS) as KernelKind[]).filter((kind) => binaries.some((daf) => daf.kind === kind));

/** The kind that a merge into the file `name` takes: that of its extension, or else the set's first. */
export function kindToMerge(set: KernelSet, name: string): KernelKind {
  const kinds = kindsIn(set);
  const named = (Object.keys(KINDS) as KernelKind[]).find((kind) => name.toLowerCase().endsWith(KINDS[kind].extension));
  if (!named || kinds.length === 0 || kinds.includes(named)) return named ?? kinds.at(0) ?? 'SPK';
  const endings = kinds.map((kind) => KINDS[kind].extension).join(' or ');
  const message = `The output is named as ${named}, and the set has no kernel of that kind. End its name in ${endings}.`;
  throw new KernelError('bad-argument', message);
}

/** Names the kinds that a merged file of one kind lacks. `folderWay` is how the caller asks for a folder. */
export function warningsOnOtherKinds(set: KernelSet, kind: KernelKind, folderWay: string): string[] {
  const others = [...kindsIn(set).filter((other) => other !== kind), ...(set.shapes.files.length > 0 ? ['DSK'] : [])];
  if (others.length === 0) return [];
  return [`One file holds one kind, so the ${others.join(' and ')} data are left out. ${folderWay} keeps all.`];
}

/** Decides what the merged kernels hold. Of `kinds`, one that has nothing to keep gets no plan; but one at least does. */
export function* planMerge(set: KernelSet, kinds: readonly KernelKind[], keep: Selection = {}): Job<KernelPlan[]> {
  set.requireWhole();
  const window = windowOf(keep);
  const files = set.binaries.filter(({ kind }) => kinds.includes(kind));
  if (files.length === 0)
    throw new KernelError(
      'empty-selection',
      set.shapes.files.length > 0
        ? 'DSKs cannot be merged, and the set has no other binary kernel. Load them side by side, since all count together.'
        : 'The set has no binary kernel to merge. Add an SPK, a binary PCK or a CK.',
    );
  files.forEach(requireAllSegments);
  const budget = yield* budgetFor('Merging', files, 'Merge fewer kernels or a shorter window');
  const supplies = kinds.map((kind) => {
    const index = set.indexOf({ kind });
    return { kind, index, cutsOf: (subject: number) => answeringCuts(set, index.segmentsOf(subject), window, budget) };
  });
  const stock = { set, name: 'The set', segments: files.flatMap(({ segments }) => segments) };
  const chosen = yield* chooseCuts(stock, window, keep.bodies, supplies);
  // In the set's own order, so that a bound that two cuts share goes to the one that had it.
  const ranks = new Map(files.map((daf, i) => [daf, i]));
  const rankOf = ({ segment }: Cut): number => ranks.get(segment.file) ?? 0;
  const all = yield* sortInSteps(
    chosen,
    (a, b) => rankOf(a) - rankOf(b) || a.segment.index - b.segment.index || a.span[0] - b.span[0],
  );

  const plans: KernelPlan[] = [];
  for (const [i, kind] of kinds.entries()) {
    const cuts = all.filter(({ segment }) => segment.file.kind === kind);
    if (cuts.length === 0) continue;
    const sources = files.filter((daf) => daf.kind === kind);
    const note = yield* noteOfMerge(kind, window, cuts, keep.bodies && bodiesOf(cuts));
    const comments = joinComments([note, ...(yield* commentsOfSources(set, sources, cuts, window))]);
    const planning = planKernel(set, cuts, { kind, internalName: 'Merged by spice-kernel-viewer', comments });
    plans.push(yield* asPart(planning, i / kinds.length, (i + 1) / kinds.length));
  }
  return plans;
}

/** Of each file that has one of the kept bodies in the window. */
function* commentsOfSources(set: KernelSet, files: Daf[], cuts: readonly Cut[], window: Interval): Job<Uint8Array[]> {
  const [bodies, used] = [new Set(bodiesOf(cuts)), new Set(cuts.map(({ segment }) => segment.file))];
  const isRival = (segment: Segment): boolean =>
    bodies.has(segment.body) && meets(segment, windowFor(set, segment, window));
  const parts: Uint8Array[] = [];
  for (const daf of files) {
    if (used.has(daf) || daf.segments.some(isRival))
      parts.push(headingOfSource(daf, used.has(daf)), yield* asPart(readCommentBytes(daf), 0, 0));
    yield;
  }
  return parts;
}

function meets(segment: Segment, span: Interval): boolean {
  const [start, stop] = overlapOf(storedSpan(segment), span);
  return start <= stop;
}

/** The parts of one subject's segments that answer at some time of the window. */
function* answeringCuts(set: KernelSet, all: readonly Segment[], window: Interval, budget: HeapBudget): Job<Cut[]> {
  const wanted = windowFor(set, all[0], window);
  // A segment whose bounds make no sense might have had priority. Opening it rejects it.
  for (const segment of all) if (!hasSpan(segment)) set.readers.of(segment);
  const segments = all.filter((segment) => meets(segment, wanted));
  budget.reserve(segments.length * HEAP_NEEDS.mergedSegment);
  const parts = all[0].ticks
    ? yield* attitudeParts(set, segments, wanted)
    : yield* answers(yield* Priority.of(segments), wanted);
  const cuts: Cut[] = [];
  for (const [i, { segment, start, stop }] of parts.entries()) {
    const cut = yield* cutWithin(set, segment, [start, stop]);
    if (cut) cuts.push(cut);
    if (i % INTERVALS_IN_STEP === 0) yield;
  }
  return cuts;
}

/** Who answers when in a span. A segment's intervals are joined where no other answers between them. */
function* answers(priority: Priority, wanted: Interval): Job<PriorityInterval[]> {
  const parts: PriorityInterval[] = [];
  let steps = 0;
  for (const { segment, ...bounds } of priority.intervals()) {
    if (++steps % INTERVALS_IN_STEP ** 2 === 0) yield;
    const [start, stop] = overlapOf([bounds.start, bounds.stop], wanted);
    // The window may only touch an interval, at a bound that belongs to its neighbour.
    if (start > stop || (start === stop && priority.at(start) !== segment)) continue;
    const last = parts.at(-1);
    if (last?.segment === segment) last.stop = stop;
    else parts.push({ segment, start, stop });
  }
  return parts;
}

/**
 * A CK segment answers only where it has data. A rotation takes any segment, and a state only one that has rates, so
 * one with rates is masked only by others that have them.
 */
function* attitudeParts(set: KernelSet, segments: readonly Segment[], wanted: Interval): Job<PriorityInterval[]> {
  const claims: PriorityInterval[] = [];
  for (const segment of segments) {
    for (const [start, stop] of yield* soundDataWithin(set, segment, wanted)) claims.push({ segment, start, stop });
    yield;
  }
  const withRates = claims.filter(({ segment }) => segment.hasRates);
  const forStates = yield* answers(yield* Priority.ofSpans(segments, withRates), wanted);
  if (withRates.length === claims.length) return forStates;
  const forRotations = yield* answers(yield* Priority.ofSpans(segments, claims), wanted);
  return [...forStates, ...forRotations.filter(({ segment }) => !segment.hasRates)];
}
