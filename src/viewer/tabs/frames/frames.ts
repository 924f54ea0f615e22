// The rows of the Frames tab.
import { asKernelError, attempt, KernelError } from '../../../core/base/errors';
import { printable } from '../../../core/base/format';
import { hullOf, type Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import { shownName } from '../../../core/containers/byte-source';
import { J2000 } from '../../../core/frames/definitions';
import { instrumentsByFrame } from '../../../core/geometry/instruments/instruments';
import { idInFilter } from '../../../core/set/filter';
import type { EpochContext } from '../../../core/set/clock-epochs';
import type { KernelSet } from '../../../core/set/kernel-set';
import { busOf, spacecraftOfInstrument } from '../../../core/set/spacecraft';
import type { FileLine } from '../../../core/text/problems';
import { type Dates, messageIn } from '../../../core/time/dated-error';
import { typedDates } from '../../../reports/typed-query';
import { type Folding, openTest, type TreePosition } from '../../folding';
import { itemsOn, type Page, type PageRequest } from '../../paging';
import type { Snapshot } from '../../snapshot';
import { mainSpacecraftOf } from '../segments/segment-list';
import { asParts, type BarPart, gapsBetween, visibleGaps, visibleParts } from '../segments/timeline';
import { flattened, type FrameNode, framesWorthListing, frameTree, RANKS } from './frame-tree';

export interface FrameRow extends TreePosition {
  id: number;
  name: string;
  /** Text that leads back to it in a query. */
  query: string;
  parent: string;
  /** "CK", "fixed-offset", "two-vector". */
  kind: string;
  frameClass: number;
  center: string;
  /** Whether an instrument's field of view is given in it. */
  isInstrument: boolean;
  definedAt?: FileLine & { name: string };
  /** When it can be turned into J2000. */
  coverage: 'always' | 'never' | { span: Interval; gapCount: number; bars: BarPart[]; gaps: BarPart[] };
  /** Why it cannot be at the epoch: its own error, or the frame above it that has one. */
  problem?: { text: string; isOwn: boolean };
}

export interface FramePage extends Page<FrameRow> {
  total: number;
  matching: number;
  /** How many of all the frames cannot be evaluated at the epoch. */
  failing: number;
  /** Absent if the epoch was not understood. */
  et?: number;
  epochProblem?: string;
  /** The selected frame, if its row is among the lines. */
  selected?: { id: number; line: number };
  /** The instruments of the selected frame. */
  instruments: string[];
  /** Whether that frame is a spacecraft's own, which is mostly selected for its attitude. */
  isBus: boolean;
}

interface FrameRequest extends PageRequest {
  filter: string;
  epoch: string;
  /** Says whose clock the epoch is of, if it is a reading. */
  query?: EpochContext;
  onlyFailing: boolean;
  folding: Folding;
  window: Interval;
  /** The branches above this frame start unfolded. */
  selected?: string;
}

/** By the ID of their frame. */
type Instruments = ReadonlyMap<number, number[]>;
type Line = TreePosition & { node: FrameNode };

/** A tree with no more frames from kernels than this starts unfolded. */
const MAX_UNFOLDED = 40;
/** JSON has no infinity. */
const FAR = Number.MAX_VALUE;

function* coveredSpans(set: KernelSet, id: number): Job<Interval[]> {
  try {
    return yield* set.frames.path(J2000, id).coverage();
  } catch (error) {
    asKernelError(error);
    return [];
  }
}

function* coverageOf(snapshot: Snapshot, id: number, window: Interval): Job<FrameRow['coverage']> {
  const spans = yield* snapshot.remember(`frame coverage ${id}`, () => coveredSpans(snapshot.set, id));
  if (spans.length === 0) return 'never';
  if (spans[0][0] === -Infinity && spans[0][1] === Infinity) return 'always';
  const finite = spans.map(([start, stop]): Interval => [Math.max(start, -FAR), Math.min(stop, FAR)]);
  return {
    span: hullOf(finite),
    gapCount: spans.length - 1,
    bars: visibleParts(asParts(finite), window),
    gaps: visibleGaps(gapsBetween(finite), window),
  };
}

function* rowOf(
  snapshot: Snapshot,
  { node, level, fold }: Line,
  window: Interval,
  instruments: Instruments,
  dates: Dates,
): Job<FrameRow> {
  const { set } = snapshot;
  const { entry, refusal, blockedBy } = node;
  const { id, name, kind, frameClass, center, parents, definedAt } = entry;
  const parentsFromCurrent = new Set([...(node.parent ? [node.parent.entry.id] : []), ...parents]);
  return {
    level,
    fold,
    id,
    name: printable(name),
    query: attempt(() => set.frames.definitions.find(name).id) === id ? name : String(id),
    parent: [...parentsFromCurrent].map((each) => set.names.frame(each)).join(' or '),
    kind: kind.replace(/ frame$/, ''),
    frameClass,
    center: set.bodies.describe(center),
    isInstrument: instruments.has(id),
    definedAt: definedAt && { ...definedAt, name: shownName(definedAt.path) },
    coverage: yield* coverageOf(snapshot, id, window),
    problem: refusal
      ? { text: messageIn(dates, refusal), isOwn: true }
      : blockedBy && { text: `Needs ${printable(blockedBy.entry.name)}`, isOwn: false },
  };
}

function withAncestors(nodes: FrameNode[]): Set<FrameNode> {
  const all = new Set(nodes);
  for (const { parent } of all) if (parent) all.add(parent);
  return all;
}

const fails = ({ refusal, blockedBy }: FrameNode): boolean => refusal !== undefined || blockedBy !== undefined;

function matcher(set: KernelSet, filter: string, instruments: Instruments): (node: FrameNode) => boolean {
  const text = filter.trim().toUpperCase();
  const id = idInFilter(text);
  if (id !== undefined) return ({ entry }) => [entry.id, entry.center].includes(id);
  const fieldsIn = (frame: number): string[] =>
    instruments.get(frame)?.map((each) => `instrument ${set.bodies.textOf(each)}`) ?? [];
  return ({ entry: { id: frame, name, kind, center, definedAt } }) =>
    [name, kind, set.bodies.describe(center), definedAt ? shownName(definedAt.path) : '', ...fieldsIn(frame)].some(
      (each) => each.toUpperCase().includes(text),
    );
}

function linesOf(roots: FrameNode[], kept: Set<FrameNode>, isOpen: (key: string, node: FrameNode) => boolean): Line[] {
  const lines: Line[] = [];
  const waiting = roots.map((node) => ({ node, level: 1 })).reverse();
  for (let line = waiting.pop(); line; line = waiting.pop()) {
    const { node, level } = line;
    if (!kept.has(node)) continue;
    const key = String(node.entry.id);
    const fold = node.children.some((child) => kept.has(child)) ? { key, isOpen: isOpen(key, node) } : undefined;
    lines.push({ node, level, fold });
    if (fold?.isOpen) for (const child of node.children.toReversed()) waiting.push({ node: child, level: level + 1 });
  }
  return lines;
}

export function* frameRows(snapshot: Snapshot, request: FrameRequest): Job<FramePage> {
  const { set } = snapshot;
  const epoch = attempt(() => set.readEpoch(request.epoch, request.query).et);
  const et = epoch instanceof KernelError ? undefined : epoch;
  const entries = yield* snapshot.remember('frames', () => framesWorthListing(set));
  const main = yield* mainSpacecraftOf(snapshot);
  const roots = yield* snapshot.remember('frame tree', () => frameTree(set, entries, et, main), et);

  const nodes = flattened(roots);
  const isFiltered = request.filter.trim() !== '' || request.onlyFailing;
  const instruments = instrumentsByFrame(set);
  const matches = matcher(set, request.filter, instruments);
  const matching = isFiltered ? nodes.filter((node) => matches(node) && (!request.onlyFailing || fails(node))) : nodes;
  const selectedId = request.selected && attempt(() => set.frames.definitions.find(request.selected ?? '').id);
  const aboveSelected = withAncestors(
    nodes.flatMap(({ entry, parent }) => (entry.id === selectedId && parent ? [parent] : [])),
  );
  const isSmall = entries.filter(({ definedAt }) => definedAt).length <= MAX_UNFOLDED;
  const openRank = isSmall ? RANKS.defined : Math.min(roots[0].rank, RANKS.spacecraft);
  const opens = openTest(request.folding);
  const lines = linesOf(roots, withAncestors(matching), (key, node) =>
    opens(key, isFiltered || node.entry.id === J2000 || node.rank <= openRank || aboveSelected.has(node)),
  );

  const dates = typedDates(set, { ...request.query, epoch: request.epoch });
  const rows: FrameRow[] = [];
  for (const line of itemsOn(lines, request))
    rows.push(yield* rowOf(snapshot, line, request.window, instruments, dates));
  const line = lines.findIndex(({ node }) => node.entry.id === selectedId);
  return {
    first: request.first,
    rows,
    count: lines.length,
    total: nodes.length,
    matching: matching.length,
    failing: nodes.filter(fails).length,
    et,
    epochProblem: epoch instanceof KernelError ? epoch.message : undefined,
    selected: line < 0 ? undefined : { id: lines[line].node.entry.id, line },
    isBus: typeof selectedId === 'number' && selectedId === busOf(spacecraftOfInstrument(selectedId)),
    instruments: (typeof selectedId === 'number' ? (instruments.get(selectedId) ?? []) : []).map((id) =>
      set.bodies.textOf(id),
    ),
  };
}
