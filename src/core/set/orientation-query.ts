// Resolves "the orientation of this frame from that one", for every front.
import { attempt, KernelError } from '../base/errors';
import { DEFAULT_EULER_ORDER, findEulerOrder } from '../base/euler-orders';
import type { FrameGraph } from '../frames/ancestry';
import { FRAME_CLASS, J2000 } from '../frames/definitions';
import { FramePath } from '../frames/frame-path';
import type { FramePair } from '../frames/orientation-report';
import type { FrameProvider } from '../frames/provider';
import { CkProvider } from '../frames/providers/ck';
import type { KernelSet } from './kernel-set';
import { busOf, spacecraftOfInstrument } from './spacecraft';

export interface OrientationOptions {
  /** The frame that the orientation is relative to; J2000 by default. */
  from?: string;
  /** The axes of the first, second and third turn, such as "3-2-1" or "ZYX"; 3-1-3 by default. */
  eulerOrder?: string;
}

/** A PCK's class or a CK's instrument that no frame kernel names gets this ID, which no 32-bit one can clash with. */
const UNNAMED = 2 ** 32;

interface AskedFrame {
  id: number;
  name: string;
  /** For one that has no frame. */
  provider?: FrameProvider;
  unnamed?: FramePair['unnamed'];
}

const isId = (frame: unknown): boolean => /^\s*[+-]?\d+\s*$/.test(String(frame));

/** The frame that has a class ID, if one does and its name leads back to it. */
function namedSubject(
  { frames: { definitions } }: KernelSet,
  classId: number,
  frameClass: number,
): AskedFrame | undefined {
  const name = definitions.nameOfClass(classId, frameClass);
  const frame = name === undefined ? undefined : attempt(() => definitions.find(name));
  return frame && !(frame instanceof KernelError) && frame.classId === classId ? frame : undefined;
}

const instrumentSubject = (set: KernelSet, instrument: number): AskedFrame | undefined =>
  set.attitudes.segmentsOf(instrument).length > 0 ? ckSubject(set, instrument) : undefined;

/** A spacecraft or one of its parts turns by a CK, so that is what to ask for where its data are missing. */
function spacecraftSubject(set: KernelSet, id: number): AskedFrame {
  const { definitions } = set.frames;
  const instrument = spacecraftOfInstrument(id) === id ? busOf(id) : id;
  const defined = definitions.knownName(instrument) === undefined ? undefined : definitions.byId(instrument);
  return instrumentSubject(set, instrument) ?? definitions.ofBody(id) ?? defined ?? ckSubject(set, instrument);
}

function ckSubject(set: KernelSet, instrument: number): AskedFrame {
  const name = `instrument ${instrument}`;
  const frame = { id: instrument, name, frameClass: FRAME_CLASS.ck, classId: instrument, center: 0 };
  const provider = new CkProvider(frame, set.pointing.of(instrument));
  return namedSubject(set, instrument, FRAME_CLASS.ck) ?? { id: UNNAMED, name, provider, unnamed: frame };
}

/**
 * A name is a frame's, or else a body's; a spacecraft means its body frame. A number is a PCK's frame class where the
 * set has its data, or else a CK's instrument, a frame's ID or a spacecraft's.
 */
function subjectOf(set: KernelSet, typed: string | number): AskedFrame {
  const { definitions } = set.frames;
  if (isId(typed)) {
    const id = Number(typed);
    const hasPck = set.orientations.segmentsOf(id).length > 0 || set.frames.orientation(id).hasModel;
    const isFrame = definitions.knownName(id) !== undefined && definitions.nameOfClass(id) === undefined;
    const subject = hasPck ? undefined : (instrumentSubject(set, id) ?? (isFrame && definitions.byId(id)));
    if (subject) return subject;
    if (!hasPck && id < 0 && definitions.nameOfClass(id) === undefined) return spacecraftSubject(set, id);
  } else {
    const frame = attempt(() => definitions.findTyped(String(typed)));
    if (!(frame instanceof KernelError)) return frame;
    // An error with a path is about the frame's own definition.
    if (frame.details.path) throw frame;
    const body = attempt(() => set.bodies.idOf(typed));
    if (typeof body === 'number' && body < 0) {
      const hasPck = set.orientations.segmentsOf(body).length > 0 || set.frames.orientation(body).hasModel;
      const bus = instrumentSubject(set, busOf(body));
      if (bus || !hasPck) return bus ?? spacecraftSubject(set, body);
    }
  }
  const { name, body, offset } = set.orientedFrame(typed);
  if (offset) return { id: offset.to, name };
  const unnamed = { frameClass: FRAME_CLASS.pck, classId: body.classId };
  return namedSubject(set, body.classId, FRAME_CLASS.pck) ?? { id: UNNAMED, name, provider: body, unnamed };
}

export function resolveOrientation(
  set: KernelSet,
  frame: string | number,
  { from = '', eulerOrder }: OrientationOptions = {},
): FramePair {
  const { frames } = set;
  const { id, name, provider, unnamed } = subjectOf(set, frame);
  const order = findEulerOrder(eulerOrder);
  const isFromGiven = String(from).trim() !== '';
  const fromId = isFromGiven ? frames.definitions.findTyped(from).id : J2000;
  const graph: FrameGraph = {
    provider: (each) => (each === UNNAMED && provider) || frames.provider(each),
    nameOf: (each) => (each === UNNAMED ? name : frames.nameOf(each)),
    cycle: (ids, variable) => frames.cycle(ids, variable),
  };
  const turning = attempt(() => (provider ? set.orientedFrame(frame) : frames.oriented(frames.definitions.byId(id))));
  const withBody = turning instanceof KernelError || provider instanceof CkProvider ? undefined : turning;
  return {
    name,
    order,
    unnamed,
    path: provider ? new FramePath(graph, fromId, id) : frames.path(fromId, id),
    nameOf: graph.nameOf,
    withBody,
    usesModelAngles: withBody !== undefined && !isFromGiven && order === DEFAULT_EULER_ORDER,
  };
}
