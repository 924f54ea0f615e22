import { attempt, KernelError } from '../base/errors';
import { printable } from '../base/format';
import { shownName } from '../containers/byte-source';
import type { BodyNames } from '../naif/bodies';
import { BUILT_IN_FRAMES, type FrameDefinition } from '../naif/frame-table';
import type { ReaderCache } from '../segments/open';
import type { Pointing } from '../segments/pointing';
import type { SegmentIndex } from '../segments/priority';
import type { VariablePool } from '../text/pool';
import type { LeapSeconds } from '../time/leap-seconds';
import { Ancestry } from './ancestry';
import { type Advice, BodyOrientation } from './body-orientation';
import { FRAME_CLASSES } from './classes';
import { FRAME_CLASS, FrameDefinitions } from './definitions';
import { FramePath } from './frame-path';
import { type FrameProvider, withOneLink } from './provider';
import type { FrameContext, StateSupplier } from './providers/context';
import { Nesting } from './providers/dynamic/nesting';

function noProvider({ id, name, frameClass, classId }: FrameDefinition, { pool, definitions }: Frames): KernelError {
  const shown = printable(name);
  if (frameClass === FRAME_CLASS.undefined && name === String(id)) {
    const message = `Frame ${shown} has no definition. Add the frame kernel (.tf) that defines it; a segment stored in it can be read in frame ${shown} itself.`;
    return definitions.bodyAsFrame(name, id) ?? new KernelError('unknown-frame', message, { frame: name });
  }
  if (frameClass === FRAME_CLASS.inertial)
    return pool.reject(
      `FRAME_${id}_NAME`,
      `defines an inertial frame with class ID ${classId}, which must be from 1 to 21.`,
    );
  const last = Object.keys(FRAME_CLASSES).length;
  return pool.reject(`FRAME_${id}_NAME`, `defines a frame of class ${frameClass}, which must be from 1 to ${last}.`);
}

const MAX_CLASSES_SEARCHED = 100;

/** A PCK frame, or a frame that is fixed to one, as MOON_ME is to the Moon's principal axes. */
export interface OrientedFrame {
  name: string;
  body: BodyOrientation;
  /** From the PCK frame to this one, where they differ. */
  offset?: FramePath;
}

/** What a set holds that frames are made from. */
interface FrameData extends Pick<FrameContext, 'pool' | 'bodies' | 'leapSeconds'> {
  orientations: SegmentIndex;
  attitudes: SegmentIndex;
  pointing: Pointing;
  readers: ReaderCache;
}

/** The frames of a set. At any one epoch they form a tree, with J2000 at its root. */
export class Frames implements FrameContext {
  readonly pool: VariablePool;
  readonly bodies: BodyNames;
  readonly leapSeconds: LeapSeconds;
  readonly pointing: Pointing;
  readonly nesting = new Nesting(this);
  private readonly binary: SegmentIndex;
  private readonly attitudes: SegmentIndex;
  private hasRatelessSegment?: boolean;
  private readonly readers: ReaderCache;
  readonly definitions: FrameDefinitions;
  private readonly providers = new Map<number, FrameProvider>();
  private readonly paths = new Map<string, FramePath>();
  private readonly orientations = new Map<number, BodyOrientation>();

  constructor(
    data: FrameData,
    readonly states: StateSupplier,
  ) {
    this.pool = data.pool;
    this.bodies = data.bodies;
    this.leapSeconds = data.leapSeconds;
    this.pointing = data.pointing;
    this.attitudes = data.attitudes;
    this.binary = data.orientations;
    this.readers = data.readers;
    this.definitions = new FrameDefinitions(data.pool, data.bodies);
  }

  /** Whether any CK segment of the set has no angular velocity. */
  get lacksRates(): boolean {
    const { attitudes } = this;
    return (this.hasRatelessSegment ??= attitudes
      .bodies()
      .some((id) => attitudes.segmentsOf(id).some(({ hasRates }) => !hasRates)));
  }

  /** A frame whose definition is at fault gets a provider that has no link, and says why. */
  provider(id: number): FrameProvider {
    let provider = this.providers.get(id);
    if (!provider) {
      const made = attempt(() => {
        const frame = this.definitions.byId(id);
        return FRAME_CLASSES[frame.frameClass]?.provider(frame, this) ?? noProvider(frame, this);
      });
      provider = made instanceof KernelError ? withOneLink(() => made) : made;
      this.providers.set(id, provider);
    }
    return provider;
  }

  /** A path that all callers share. */
  path(from: number, to: number): FramePath {
    const key = `${from} ${to}`;
    const path = this.paths.get(key) ?? new FramePath(this, from, to);
    this.paths.set(key, path);
    return path;
  }

  /** The orientation that PCKs hold under a frame class ID. */
  orientation(classId: number): BodyOrientation {
    let orientation = this.orientations.get(classId);
    if (!orientation) {
      const label = this.definitions.nameOfClass(classId) ?? `frame class ${classId}`;
      orientation = new BodyOrientation(
        classId,
        label,
        this.binary.of(classId),
        this.readers,
        this.pool,
        () => this.loadedInPlaceOf(classId) ?? this.mismatchOf(classId),
      );
      this.orientations.set(classId, orientation);
    }
    return orientation;
  }

  /** The frame that a loaded binary PCK gives a body, as ITRF93 is the Earth's. Its IAU_ frame never uses that PCK. */
  binaryFrameOf(body: number): FrameDefinition | undefined {
    return this.binary
      .bodies()
      .slice(0, MAX_CLASSES_SEARCHED)
      .filter((classId) => classId !== body)
      .flatMap((classId) => this.definitions.nameOfClass(classId) ?? [])
      .map((name) => attempt(() => this.definitions.find(name)))
      .find((frame): frame is FrameDefinition => !(frame instanceof KernelError) && frame.center === body);
  }

  /** An IAU_ frame's class ID is its body's ID. */
  private loadedInPlaceOf(classId: number): Advice | undefined {
    const frame = this.binaryFrameOf(classId);
    if (!frame) return undefined;
    const file = shownName(this.binary.segmentsOf(frame.classId)[0].file.source.path);
    const way = `${file} is loaded, but holds the frame ${printable(frame.name)}. Choose that frame, or add a text PCK (.tpc) that sets BODY${classId}_PM.`;
    return { way, suggestions: [frame.name] };
  }

  /** A binary PCK whose frame no kernel defines, beside a defined frame with no data, suggests two different releases. */
  private mismatchOf(classId: number): Advice | undefined {
    const isBuiltIn = BUILT_IN_FRAMES.some(
      (frame) => frame.frameClass === FRAME_CLASS.pck && frame.classId === classId,
    );
    if (isBuiltIn || this.definitions.nameOfClass(classId) === undefined) return undefined;
    const unnamed = this.binary
      .bodies()
      .slice(0, MAX_CLASSES_SEARCHED)
      .filter((id) => this.definitions.nameOfClass(id) === undefined);
    const [nearest] = unnamed.sort((a, b) => Math.abs(a - classId) - Math.abs(b - classId));
    if (nearest === undefined) return undefined;
    const file = shownName(this.binary.segmentsOf(nearest)[0].file.source.path);
    const way = `Its frame kernel asks for frame class ${classId}, but ${file} holds class ${nearest}, which no frame kernel names. Load the frame kernel that goes with that PCK, or the PCK that goes with this frame kernel.`;
    return { way };
  }

  /** The frame with the body that turns it. */
  oriented({ id, name }: FrameDefinition): OrientedFrame {
    const ancestry = new Ancestry(this, id);
    while (ancestry.canClimbAtAnyEpoch && ancestry.links.every((link) => link.isFixed)) {
      const { top } = ancestry;
      const body = this.provider(top);
      if (body instanceof BodyOrientation) return { name, body, offset: top === id ? undefined : this.path(top, id) };
      ancestry.climb(NaN, { after: -Infinity, before: Infinity });
    }
    const message = `${printable(name)} does not turn with a body, so it has no pole or prime meridian. Choose a frame such as IAU_MARS or ITRF93, or a frame class ID.`;
    throw ancestry.obstacle?.() ?? new KernelError('bad-argument', message, { frame: name });
  }

  nameOf(id: number): string {
    return this.definitions.nameOf(id);
  }

  cycle(ids: readonly number[], variable?: string): KernelError {
    const names = printable([...ids, ids[0]].map((id) => this.nameOf(id)).join(' → '));
    const problem = `closes a cycle of frames: ${names}. Tie one of them to another frame.`;
    if (variable) return this.pool.reject(variable, problem);
    return new KernelError('corrupt', `The attitude data of ${printable(this.nameOf(ids[ids.length - 1]))} ${problem}`);
  }
}
