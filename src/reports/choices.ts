import type { KernelSet } from '../core/set/kernel-set';
import { attempt, KernelError } from '../core/base/errors';
import { FRAME_CLASSES } from '../core/frames/classes';
import { FRAME_CLASS } from '../core/frames/definitions';
import { IauModel } from '../core/frames/iau-model';
import { instrumentIds, instrumentsByFrame } from '../core/geometry/instruments/instruments';
import type { Job } from '../core/base/job';
import type { FrameDefinition } from '../core/naif/frame-table';
import { frameOfDate } from '../core/naif/frames-of-date';

/** An entry of a list from which a body or a frame is picked. */
export interface Choice {
  value: string;
  detail: string;
  /** Whether it is an inertial frame or a frame of date, which every set has. */
  needsNoKernel?: boolean;
}

/** Any other can still be typed. */
const MAX_CHOICES = 5000;

/** Every target, then the centres that are no target. */
export function* bodyIds(set: KernelSet): Job<number[]> {
  const ids = new Set(set.ephemerides.bodies().slice(0, MAX_CHOICES));
  for (const target of [...ids]) {
    for (const { center } of set.ephemerides.segmentsOf(target)) ids.add(center);
    if (set.ephemerides.segmentsOf(target).length > 1000) yield;
  }
  return [...ids].slice(0, 2 * MAX_CHOICES);
}

function definedFrames({ frames: { definitions } }: KernelSet): FrameDefinition[] {
  const frames = definitions
    .ids()
    .slice(0, MAX_CHOICES)
    .map((id) => attempt(() => definitions.byId(id)));
  return frames.flatMap((frame) => (frame instanceof KernelError ? [] : frame));
}

/** The frames that are fixed to one of these PCK frames and have a body's centre, which leaves out ground stations. */
function offsetChoices(set: KernelSet, classIds: ReadonlySet<number>): Choice[] {
  const frames = definedFrames(set);
  const bodyFrames = frames.filter(
    ({ frameClass, classId }) => frameClass === FRAME_CLASS.pck && classIds.has(classId),
  );
  const centers = new Set(bodyFrames.map(({ center }) => center));
  return frames
    .filter(({ frameClass, center }) => frameClass === FRAME_CLASS.fixed && centers.has(center))
    .flatMap((frame) => {
      const body = attempt(() => set.frames.oriented(frame).body);
      if (body instanceof KernelError || !classIds.has(body.classId)) return [];
      return { value: frame.name, detail: `fixed to ${body.label}` };
    });
}

/** Those of binary PCKs, then those of text PCKs. */
function pckClassIds(set: KernelSet): Set<number> {
  const fromText = set.pool.names().flatMap((name) => /^BODY(-?\d{1,10})_PM$/.exec(name)?.slice(1).map(Number) ?? []);
  return new Set([...set.orientations.bodies(), ...fromText]);
}

export function pckChoices(set: KernelSet, classIds = pckClassIds(set)): Choice[] {
  return [...classIds].slice(0, MAX_CHOICES).map((id) => ({
    value: set.frames.definitions.nameOfClass(id) ?? String(id),
    detail: `frame class ${id}, from a ${set.orientations.segmentsOf(id).length > 0 ? 'binary' : 'text'} PCK`,
  }));
}

/** The frames, or without a frame kernel the instruments, that CKs hold. */
function ckChoices(set: KernelSet): Choice[] {
  return set.attitudes
    .bodies()
    .slice(0, MAX_CHOICES)
    .map((id) => ({
      value: set.frames.definitions.nameOfClass(id, FRAME_CLASS.ck) ?? String(id),
      detail: `instrument ${id}, from a CK`,
    }));
}

/** The frames that CKs and PCKs hold, then those that are fixed to a PCK's. */
export function orientationChoices(set: KernelSet): Choice[] {
  const classIds = pckClassIds(set);
  return [
    ...ckChoices(set),
    ...(classIds.size > 0 ? [...pckChoices(set, classIds), ...offsetChoices(set, classIds)] : []),
  ];
}

/** What kind of frame it is, unless the set plainly lacks what it needs. */
function frameDetail(set: KernelSet, { id, name, frameClass, classId }: FrameDefinition): string | false {
  switch (frameClass) {
    case FRAME_CLASS.pck:
      return (set.orientations.segmentsOf(classId).length > 0 || IauModel.isDefined(set.pool, classId)) && 'body-fixed';
    case FRAME_CLASS.ck:
      return set.attitudes.segmentsOf(classId).length > 0 && 'attitude, from a CK';
    case FRAME_CLASS.fixed:
      return [classId, name].some((key) => set.pool.get(`TKFRAME_${key}_RELATIVE`)) && 'fixed offset';
    default:
      return frameOfDate(id)?.meaning ?? FRAME_CLASSES[frameClass]?.adjective ?? false;
  }
}

function frameChoices(set: KernelSet): Choice[] {
  return definedFrames(set).flatMap((frame) => {
    const detail = frameDetail(set, frame);
    const needsNoKernel = frame.frameClass === FRAME_CLASS.inertial || frameOfDate(frame.id) !== undefined;
    return detail ? { value: frame.name, detail, ...(needsNoKernel && { needsNoKernel }) } : [];
  });
}

/** Every frame that may have an orientation: those with data of their own first, and those that need no kernel last. */
export function orientableFrames(set: KernelSet, frames = frameChoices(set)): Choice[] {
  const own = orientationChoices(set);
  const listed = new Set(own.map(({ value }) => value));
  const others = frames.filter(({ value }) => !listed.has(value));
  return [
    ...own,
    ...others.filter(({ needsNoKernel }) => !needsNoKernel),
    ...others.filter(({ needsNoKernel }) => needsNoKernel),
  ];
}

/** Those that are a frame's own come first, before the filters and bands that share that frame. */
export function instrumentChoices(set: KernelSet): Choice[] {
  const firsts = [...instrumentsByFrame(set).values()].map(([id]) => id);
  return [...new Set([...firsts, ...instrumentIds(set)])].slice(0, MAX_CHOICES).map((id) => ({
    value: set.bodies.textOf(id),
    detail: String(id),
  }));
}

export function* allChoices(
  set: KernelSet,
): Job<Record<'bodies' | 'frames' | 'orientations' | 'instruments', Choice[]>> {
  const bodies = (yield* bodyIds(set)).map((id) => {
    const value = set.bodies.textOf(id);
    return { value, detail: value === String(id) ? set.bodies.describe(id) : String(id) };
  });
  const frames = frameChoices(set);
  return { bodies, frames, orientations: orientableFrames(set, frames), instruments: instrumentChoices(set) };
}
