// The one answer to "how is this frame turned?". The library, the command and the editor all start from it.
import type { EulerOrder } from '../core/base/euler-orders';
import { printable } from '../core/base/format';
import { describeOrientation, type FramePair, type OrientationValues } from '../core/frames/orientation-report';
import type { Provenance } from '../core/frames/provider';
import type { KernelSet } from '../core/set/kernel-set';
import { notesOnRotations } from '../core/set/rotation-notes';
import { type OrientationOptions, resolveOrientation } from '../core/set/orientation-query';
import { plainSources, type Remarks, type SourcesOption, withRemarks } from './answer';
import { notesOnEpoch } from './epochs';

/** An orientation, and its question with the defaults filled in. */
export interface OrientationAnswer extends OrientationValues, Remarks {
  frame: string;
  /** The frame that it is relative to. */
  from: string;
  eulerOrder: EulerOrder;
  et: number;
}

/** Nearer than this to gimbal lock, the first and third angles have lost most of their digits. */
const LOCK_RADIANS = 1e-9;

/** A PCK's own angles start from its base frame, so that is the frame that its source is shown from. */
export function stepsOf(pair: FramePair, et: number): Provenance['rotations'] {
  const [first, ...rest] = pair.path.steps(et).map((step) => ({ ...step, et }));
  const body = pair.usesModelAngles ? pair.withBody?.body : undefined;
  return first ? [body ? { ...first, from: body.source(et).baseFrame } : first, ...rest] : [];
}

function gimbalLockNotes({ order, usesModelAngles }: FramePair, [, second]: number[]): string[] {
  const isLocked = Math.abs(order[0] === order.at(-1) ? Math.sin(second) : Math.cos(second)) < LOCK_RADIANS;
  const note = `In the order ${order}, the first and third axes coincide here, so only the two angles together mean anything. Choose another order to tell them apart.`;
  return isLocked && !usesModelAngles ? [note] : [];
}

export function orientationAnswer(
  set: KernelSet,
  frame: string | number,
  et: number,
  options: OrientationOptions & SourcesOption,
  warnings: readonly string[] = set.warnings,
): OrientationAnswer {
  const pair = resolveOrientation(set, frame, options);
  const angles = describeOrientation(pair, et);
  const rotations = stepsOf(pair, et);
  const nameOf = (id: number): string => printable(pair.nameOf(id));
  const asked = { frame: printable(pair.name), from: nameOf(pair.path.from), eulerOrder: pair.order, et };
  const answer = withRemarks({ ...angles, ...asked }, warnings, [
    ...notesOnRotations(set, rotations),
    ...gimbalLockNotes(pair, angles.eulerAngles),
    ...notesOnEpoch(set, et),
  ]);
  if (options.sources === true) answer.sources = plainSources(set, { links: [], rotations }, nameOf);
  return answer;
}
