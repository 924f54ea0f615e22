// What the segments of a set refer to and the set does not hold. A saved set loads without it, and fails when it is used.
import { KernelError } from '../../base/errors';
import { countOf } from '../../base/format';
import type { Job } from '../../base/job';
import type { KernelKind } from '../../containers/daf/daf';
import { FRAME_CLASS } from '../../frames/definitions';
import { describeFrame } from '../../frames/listing';
import { KINDS } from '../../segments/kinds';
import type { KernelSet } from '../../set/kernel-set';

/** The bodies, frame classes or instruments of one kind that are saved. */
export interface SavedSubjects {
  kind: KernelKind;
  bodies: readonly number[];
}

const BARYCENTER = 0;
const MAX_LISTED = 5;
const SEGMENTS_IN_STEP = 4096;

const allSubjects = (set: KernelSet): SavedSubjects[] =>
  (Object.keys(KINDS) as KernelKind[]).map((kind) => ({ kind, bodies: set.indexOf({ kind }).bodies() }));

/** `centers` gives a body that hangs from each. */
function unplacedCenters(set: KernelSet, centers: Map<number, number>): string[] {
  return [...centers]
    .filter(([center]) => center !== BARYCENTER && set.ephemerides.segmentsOf(center).length === 0)
    .map(([center, body]) => `an SPK for ${set.bodies.label(center)}, the centre of ${set.bodies.label(body)}`);
}

function unknownFrames(set: KernelSet, used: Set<number>, clocks: Set<number>): string[] {
  const missing: string[] = [];
  // The loop also visits the parents that it adds.
  for (const id of used) {
    const { frameClass, classId, parents, fault } = describeFrame(set.frames, id);
    const name = set.names.frame(id);
    if (frameClass === FRAME_CLASS.undefined) missing.push(`a frame kernel that defines frame ${id}`);
    else if (frameClass === FRAME_CLASS.ck) {
      if (parents.length === 0) missing.push(`a CK for ${name}`);
      clocks.add(classId);
    } else if (frameClass === FRAME_CLASS.pck) {
      const hasData = set.frames.orientation(classId).hasModel || set.orientations.segmentsOf(classId).length > 0;
      if (!hasData) missing.push(`a PCK for ${name}`);
    } else if (fault) missing.push(`a complete definition of ${name}`);
    for (const parent of parents) used.add(parent);
  }
  return missing;
}

/** Says which centres, frames and clocks are missing, if any are. It does not look at coverage in time. */
export function* looseEndsOf(
  set: KernelSet,
  saved: readonly SavedSubjects[] = allSubjects(set),
): Job<string | undefined> {
  const [centers, frames, instruments] = [new Map<number, number>(), new Set<number>(), new Set<number>()];
  let steps = 0;
  for (const { kind, bodies } of saved) {
    for (const body of bodies) {
      if (KINDS[kind].timeAxis === 'ticks') instruments.add(body);
      for (const { center, frame } of set.indexOf({ kind }).segmentsOf(body)) {
        if (KINDS[kind].hasCenter) centers.set(center, body);
        frames.add(frame);
        if (++steps % SEGMENTS_IN_STEP === 0) yield;
      }
    }
  }
  const missing = [...unplacedCenters(set, centers), ...unknownFrames(set, frames, instruments)];
  const undated = [...instruments].filter((id) => set.clocks.ofInstrument(id) instanceof KernelError);
  for (const clock of new Set(undated.map((id) => set.clocks.idOfInstrument(id))))
    missing.push(`a clock kernel for ${set.bodies.label(clock)}`);
  if (missing.length === 0) return undefined;
  const rest = missing.length > MAX_LISTED ? [countOf(missing.length - MAX_LISTED, 'other')] : [];
  return `Some queries will fail, because the set lacks ${[...missing.slice(0, MAX_LISTED), ...rest].join('; ')}.`;
}
