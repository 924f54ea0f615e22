// A set's frames at one epoch: what each hangs from, and which cannot be evaluated.
import { KernelError } from '../../../core/base/errors';
import type { Job } from '../../../core/base/job';
import { FRAME_CLASS, J2000 } from '../../../core/frames/definitions';
import { IauModel } from '../../../core/frames/iau-model';
import { describeFrame, type FrameEntry, listFrames, parentAt } from '../../../core/frames/listing';
import type { KernelSet } from '../../../core/set/kernel-set';
import { spacecraftOfInstrument } from '../../../core/set/spacecraft';

export interface FrameNode {
  entry: FrameEntry;
  parent?: FrameNode;
  children: FrameNode[];
  /** Why it cannot be turned into its parent at the epoch. */
  refusal?: KernelError;
  /** The nearest frame above it that cannot be. */
  blockedBy?: FrameNode;
  /** The least of its own rank and its descendants'. Siblings are listed by it. */
  rank: number;
}

export const RANKS = { main: 0, spacecraft: 1, defined: 2, builtIn: 3 };
const FRAMES_IN_STEP = 16;

/** The frames that kernels define, the built-in ones that have data, and all that these hang from. */
export function* framesWorthListing({ frames, orientations, pool }: KernelSet): Job<FrameEntry[]> {
  const hasData = ({ frameClass, classId, definedAt, fault }: FrameEntry): boolean =>
    definedAt !== undefined ||
    (frameClass === FRAME_CLASS.pck
      ? orientations.segmentsOf(classId).length > 0 || IauModel.isDefined(pool, classId)
      : !fault);
  const listed = new Map((yield* listFrames(frames)).filter(hasData).map((entry) => [entry.id, entry]));
  // The loop also meets the entries that it adds.
  for (const { parents } of listed.values()) {
    for (const id of parents) if (!listed.has(id)) listed.set(id, describeFrame(frames, id));
  }
  return [...listed.values()];
}

function rankOf({ id, center, frameClass, definedAt }: FrameEntry, mainSpacecraft: number | undefined): number {
  if (!definedAt) return RANKS.builtIn;
  // Kernels define dynamic frames about a spacecraft too, but its hardware comes first.
  if (center >= 0 || frameClass === FRAME_CLASS.dynamic) return RANKS.defined;
  return [id, center].some((each) => spacecraftOfInstrument(each) === mainSpacecraft) ? RANKS.main : RANKS.spacecraft;
}

/** Hangs a node from a parent. If that would close a cycle, the node stays a root, with that error. */
function attach(set: KernelSet, node: FrameNode, parent: FrameNode): void {
  const ids = [node.entry.id];
  let above: FrameNode | undefined = parent;
  for (; above && above !== node; above = above.parent) ids.push(above.entry.id);
  if (above) node.refusal ??= set.frames.cycle(ids, node.entry.definedAt && `FRAME_${node.entry.id}_NAME`);
  else (node.parent = parent).children.push(node);
}

/** Every node, parents before their children. */
export function flattened(roots: FrameNode[]): FrameNode[] {
  const nodes = [...roots];
  for (const { children } of nodes) for (const child of children) nodes.push(child);
  return nodes;
}

/**
 * The roots: J2000, and each frame that hangs from nothing. A frame with no parent at the epoch, or with no epoch given,
 * stays under the last parent that it can have, so that the tree keeps its shape.
 */
export function* frameTree(
  set: KernelSet,
  entries: FrameEntry[],
  et: number | undefined,
  mainSpacecraft?: number,
): Job<FrameNode[]> {
  const nodes = new Map<number, FrameNode>(
    entries.map((entry) => [entry.id, { entry, children: [], rank: rankOf(entry, mainSpacecraft) }]),
  );
  let count = 0;
  for (const node of nodes.values()) {
    const { id, parents } = node.entry;
    const outcome = id === J2000 || et === undefined ? undefined : parentAt(set.frames, id, et);
    if (outcome instanceof KernelError) node.refusal = outcome;
    const parent = nodes.get(typeof outcome === 'number' ? outcome : (parents.at(-1) ?? NaN));
    if (parent) attach(set, node, parent);
    if (++count % FRAMES_IN_STEP === 0) yield;
  }

  const roots = [...nodes.values()].filter(({ parent }) => !parent);
  const downward = flattened(roots);
  for (const node of downward) node.blockedBy = node.parent?.refusal ? node.parent : node.parent?.blockedBy;
  const inOrder = (a: FrameNode, b: FrameNode): number =>
    a.rank - b.rank || Math.abs(a.entry.id) - Math.abs(b.entry.id);
  for (const node of downward.reverse()) {
    node.children.sort(inOrder);
    if (node.parent) node.parent.rank = Math.min(node.parent.rank, node.rank);
  }
  return roots.sort(inOrder);
}
