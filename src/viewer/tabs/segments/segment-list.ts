// The lines of the segment table: filtered, sorted, and flat or as a tree.
import { type Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import { sortInSteps } from '../../../core/base/sort';
import { type Segment, wordCount } from '../../../core/containers/daf/summaries';
import { describeCoverageNear } from '../../../core/segments/coverage';
import type { KernelSet } from '../../../core/set/kernel-set';
import { shownSpanOf } from '../../../core/set/segment-times';
import { mainSpacecraft } from '../../../core/set/spacecraft';
import { type Folding, openTest } from '../../folding';
import type { Snapshot } from '../../snapshot';
import { columnTexts, matchingSegments, type SegmentFilter, segmentFilter } from './segment-filter';
import { type Branch, segmentTree } from './segment-tree';
import { subjectKey } from './timeline';

export type SortKey = 'order' | 'body' | 'center' | 'frame' | 'type' | 'name' | 'start' | 'stop' | 'size';

/** How the user has arranged the table. */
export interface Arrangement extends Folding {
  filter: string;
  sort: SortKey;
  descending: boolean;
  grouped: boolean;
}

export interface BranchLine {
  branch: Branch;
  level: number;
  isOpen: boolean;
}

export interface SegmentList {
  lines: (Segment | BranchLine)[];
  /** For each subject, the keys of the branches above its segments. */
  paths: Map<string, string[]>;
  filter: SegmentFilter;
  matching: number;
  /** Says so, if the filter's body has no data in the filter's period. */
  uncovered?: string;
}

const LINES_IN_STEP = 4096;

function* sorted(set: KernelSet, segments: Segment[], { sort, descending }: Arrangement): Job<Segment[]> {
  if (sort === 'order') return descending ? segments.reverse() : segments;
  const bound = (end: 0 | 1) => (segment: Segment) =>
    segment.ticks ? (shownSpanOf(set, segment)?.[end] ?? Infinity) : end === 0 ? segment.start : segment.stop;
  const keys: Record<Exclude<SortKey, 'order'>, (segment: Segment) => string | number> = {
    ...columnTexts(set),
    type: ({ type }) => type,
    name: ({ name }) => name,
    start: bound(0),
    stop: bound(1),
    size: wordCount,
  };
  const keyOf = keys[sort];
  const sign = descending ? -1 : 1;
  // Each key is made once, and in the order of the file, in which names are quick to read.
  const values: (string | number)[] = [];
  const indices: number[] = [];
  for (let i = 0; i < segments.length; i++) {
    values.push(keyOf(segments[i]));
    if (indices.push(i) % LINES_IN_STEP === 0) yield;
  }
  const order = yield* sortInSteps(indices, (a, b) =>
    values[a] < values[b] ? -sign : values[a] > values[b] ? sign : 0,
  );
  return order.map((i) => segments[i]);
}

function* unfolded(tree: Branch[], folding: Folding): Job<Pick<SegmentList, 'lines' | 'paths'>> {
  const opens = openTest(folding);
  const lines: SegmentList['lines'] = [];
  const paths: SegmentList['paths'] = new Map();
  let visited = 0;
  function* visit(branch: Branch, above: string[], isShown: boolean): Job<void> {
    const { key, startsOpen, children } = branch;
    const isOpen = opens(key, startsOpen);
    const path = [...above, key];
    if (isShown) lines.push({ branch, level: path.length, isOpen });
    for (const child of children) {
      if (++visited % LINES_IN_STEP === 0) yield;
      if ('key' in child) yield* visit(child, path, isShown && isOpen);
      else {
        if (child === children[0]) paths.set(subjectKey(child), path);
        if (!(isShown && isOpen)) break;
        lines.push(child);
      }
    }
  }
  for (const branch of tree) yield* visit(branch, [], true);
  return { lines, paths };
}

/** The filter also keeps a body's parts, which could hide that the body itself is not covered. */
function* uncoveredNote(set: KernelSet, { body, period }: SegmentFilter, kept: Segment[]): Job<string | undefined> {
  if (body === undefined || !period || kept.some((segment) => segment.body === body)) return undefined;
  const coverage: readonly Interval[] = (yield* set.ephemerides.prepare(body)).coverage();
  if (coverage.length === 0) return undefined;
  const nearest = describeCoverageNear(coverage, period.span[0]);
  return `${set.bodies.label(body)} has no data then. It covers ${nearest}.`;
}

export const mainSpacecraftOf = (snapshot: Snapshot): Job<number | undefined> =>
  snapshot.remember('main spacecraft', function* () {
    yield;
    return mainSpacecraft(snapshot.set, snapshot.set.members[snapshot.primary].daf);
  });

/** Kept until the arrangement changes. */
export function segmentList(snapshot: Snapshot, arrangement: Arrangement): Job<SegmentList> {
  function* arrange(): Job<SegmentList> {
    const { set } = snapshot;
    const filter = segmentFilter(set, arrangement.filter);
    const segments = yield* sorted(set, yield* matchingSegments(set, filter), arrangement);
    const found = { filter, matching: segments.length, uncovered: yield* uncoveredNote(set, filter, segments) };
    if (!arrangement.grouped) return { lines: segments, paths: new Map(), ...found };
    const isSorted = arrangement.sort !== 'order' || arrangement.descending;
    const tree = yield* segmentTree(set, segments, {
      filter,
      isSorted,
      mainSpacecraft: yield* mainSpacecraftOf(snapshot),
    });
    return { ...(yield* unfolded(tree, arrangement)), ...found };
  }
  return snapshot.remember('segment list', arrange, JSON.stringify(arrangement));
}
