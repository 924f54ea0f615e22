// Where a frame has binary data of its own.
import { KernelError } from '../base/errors';
import { printable } from '../base/format';
import type { Interval } from '../base/intervals';
import type { Job } from '../base/job';
import { FRAME_CLASS } from '../frames/definitions';
import type { KernelSet } from './kernel-set';

/** The merged epochs of a CK frame's or a binary PCK frame's segments, without the gaps inside them. */
export function* frameCoverage(set: KernelSet, frame: string): Job<readonly Interval[]> {
  const { id, name, frameClass, classId } = set.frames.definitions.find(frame);
  if (frameClass === FRAME_CLASS.pck) return (yield* set.orientations.prepare(classId)).coverage();
  // A CK's instrument needs no frame kernel to be asked for by its ID.
  const isInstrument = frameClass === FRAME_CLASS.undefined && set.attitudes.segmentsOf(id).length > 0;
  if (frameClass !== FRAME_CLASS.ck && !isInstrument) {
    const message = `${printable(name)} is neither a CK frame nor a PCK frame, so it has no segments. Ask for such a frame that it is tied to.`;
    throw new KernelError(frameClass === FRAME_CLASS.undefined ? 'unknown-frame' : 'bad-argument', message, { frame });
  }
  const pointing = set.pointing.of(classId);
  if (pointing.segments.length > 0 && pointing.clock instanceof KernelError) throw pointing.clock;
  return (yield* pointing.priority()).coverage();
}
