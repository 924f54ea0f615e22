// Finds what is wrong with frame definitions, without evaluating any.
import type { KernelError } from '../base/errors';
import type { Job } from '../base/job';
import { FRAME_CLASS, J2000 } from './definitions';
import type { Frames } from './frames';
import { parentsOf } from './listing';
import { onlyLinkOf } from './provider';

const FRAMES_IN_STEP = 16;
/** Far more than a chain of frames may have, and few enough that checking every frame stays quick. */
const MAX_FRAMES_SEARCHED = 1000;

export interface FrameFault {
  id: number;
  /** Another kernel of a set may complete a definition, or supply a name that it uses. */
  problem: 'incomplete' | 'malformed' | 'circular' | 'unknown-name';
  /** Its details have the path and the line. */
  error: KernelError;
}

function problemOf({ code, details }: KernelError): FrameFault['problem'] {
  if (details.missing !== undefined) return 'incomplete';
  return code === 'unknown-frame' || code === 'unknown-body' ? 'unknown-name' : 'malformed';
}

/** The frames that a definition names. A CK frame's parents are in its data, and may take turns. */
function namedBy(frames: Frames, id: number): number[] {
  const provider = frames.provider(id);
  const isCk = provider.changesLink && frames.definitions.byId(id).frameClass === FRAME_CLASS.ck;
  return id === J2000 || isCk ? [] : parentsOf(provider);
}

/** The shortest way from a frame back to itself, by a breadth-first search. */
function cycleThrough(frames: Frames, id: number): number[] | undefined {
  const cameFrom = new Map<number, number>([[id, id]]);
  for (const current of cameFrom.keys()) {
    for (const next of [...namedBy(frames, current), ...(frames.provider(current).uses ?? [])]) {
      if (!cameFrom.has(next)) cameFrom.set(next, current);
      if (next !== id) continue;
      const cycle = [current];
      while (cycle[0] !== id) cycle.unshift(cameFrom.get(cycle[0]) ?? id);
      return cycle;
    }
    if (cameFrom.size > MAX_FRAMES_SEARCHED) break;
  }
  return undefined;
}

/** A frame that only hangs from a faulty one has no fault of its own. */
export function checkFrame(frames: Frames, id: number): FrameFault | undefined {
  const provider = frames.provider(id);
  const link = onlyLinkOf(provider);
  if (typeof link === 'function') {
    const error = link();
    return { id, problem: problemOf(error), error };
  }
  const cycle = cycleThrough(frames, id);
  return cycle && { id, problem: 'circular', error: frames.cycle(cycle, link?.variable ?? provider.variable) };
}

/** The faults of all frames that the set's text kernels define. */
export function* checkFrames(frames: Frames): Job<FrameFault[]> {
  const faults: FrameFault[] = [];
  yield;
  yield* frames.definitions.prepare();
  const defined = frames.definitions.ids().filter((id) => !frames.definitions.isBuiltIn(id));
  for (const [i, id] of defined.entries()) {
    const fault = checkFrame(frames, id);
    if (fault) faults.push(fault);
    if (i % FRAMES_IN_STEP === 0) yield;
  }
  return faults;
}
