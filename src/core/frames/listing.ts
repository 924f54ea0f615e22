// A set's frames as plain data, for a front to list.
import { attempt, KernelError, type Refusal } from '../base/errors';
import { faultOr } from '../base/faults';
import type { Job } from '../base/job';
import { identity } from '../math/rotation';
import type { FrameDefinition } from '../naif/frame-table';
import type { FileLine } from '../text/problems';
import { FRAME_CLASSES } from './classes';
import { FRAME_CLASS, J2000 } from './definitions';
import type { Frames } from './frames';
import { type FrameProvider, onlyLinkOf } from './provider';

const FRAMES_IN_STEP = 64;

export interface FrameEntry extends FrameDefinition {
  /** "CK frame", "two-vector frame". */
  kind: string;
  /** Several for a CK or switch frame. None for J2000, for a CK frame with no data, and for a faulty definition. */
  parents: number[];
  /** Absent for a built-in frame. */
  definedAt?: FileLine;
  /** Why it has no parent at any epoch, if its definition is the cause. */
  fault?: Refusal;
}

/** Every frame that a provider can hang from. */
export function parentsOf(provider: FrameProvider): number[] {
  const link = onlyLinkOf(provider);
  return typeof link === 'object' ? [link.parent] : [...(provider.parents ?? [])];
}

export function describeFrame(frames: Frames, id: number): FrameEntry {
  const defined = attempt(() => frames.definitions.byId(id));
  const unread = { id, name: frames.nameOf(id), frameClass: FRAME_CLASS.undefined, classId: id, center: 0 };
  const frame = defined instanceof KernelError ? unread : defined;
  const provider = frames.provider(id);
  const link = onlyLinkOf(provider);
  const adjective = FRAME_CLASSES[frame.frameClass]?.adjective;
  return {
    ...frame,
    kind: provider.noun ?? (adjective ? `${adjective} frame` : 'frame of no known class'),
    parents: id === J2000 ? [] : parentsOf(provider),
    definedAt: frames.definitions.isBuiltIn(id) ? undefined : frames.pool.origin(`FRAME_${id}_NAME`),
    fault: typeof link === 'function' ? link().toJSON() : undefined,
  };
}

/** The built-in frames, then those of frame kernels. */
export function* listFrames(frames: Frames): Job<FrameEntry[]> {
  const entries: FrameEntry[] = [];
  for (const id of frames.definitions.ids()) if (entries.push(describeFrame(frames, id)) % FRAMES_IN_STEP === 0) yield;
  return entries;
}

/** The frame from which one hangs at an epoch, or why it cannot be turned into any. Its parent may still fail. */
export function parentAt(frames: Frames, id: number, et: number): number | KernelError {
  return faultOr(() => {
    const link = frames.provider(id).linkAt(et, { after: et, before: et });
    if (typeof link === 'function') throw link();
    link.fromParent(et, identity());
    return link.parent;
  });
}
