import { attempt, KernelError } from '../base/errors';
import { printable } from '../base/format';
import { LIMITS } from '../base/limits';
import type { BodyNames } from '../naif/bodies';
import type { FrameDefinition } from '../naif/frame-table';
import type { ReaderCache } from '../segments/open';
import type { SegmentIndex } from '../segments/priority';
import type { VariablePool } from '../text/pool';
import { BodyOrientation } from './body-orientation';
import { FRAME_CLASS, FrameDefinitions, J2000 } from './definitions';
import { readFixedOffset } from './fixed-offset';
import { type FrameLink, FramePath } from './frame-path';
import { inertialToJ2000 } from './inertial';

const UNEVALUATED_CLASSES = new Map<number, string>([
  [FRAME_CLASS.ck, 'a CK frame, which follows attitude data'],
  [FRAME_CLASS.dynamic, 'a dynamic frame'],
  [FRAME_CLASS.switch, 'a switch frame'],
]);

/** A PCK frame, or a frame that is fixed to one, as MOON_ME is to the Moon's principal axes. */
export interface OrientedFrame {
  name: string;
  body: BodyOrientation;
  /** From the PCK frame to this one, where they differ. */
  offset?: FramePath;
}

/** A frame's ancestors as far as they are known, and why the list ends short of J2000 if it does. */
interface Ancestry {
  ids: number[];
  links: FrameLink[];
  obstacle?: KernelError;
}

/** The frames of a set, as a tree with J2000 at its root. */
export class Frames {
  readonly definitions: FrameDefinitions;
  private readonly paths = new Map<string, FramePath>();
  private readonly orientations = new Map<number, BodyOrientation>();

  constructor(
    private readonly pool: VariablePool,
    bodies: BodyNames,
    private readonly binary: SegmentIndex,
    private readonly readers: ReaderCache,
  ) {
    this.definitions = new FrameDefinitions(pool, bodies);
  }

  orientation(classId: number): BodyOrientation {
    let orientation = this.orientations.get(classId);
    if (!orientation) {
      const label = this.definitions.nameOfClass(classId) ?? `frame class ${classId}`;
      orientation = new BodyOrientation(classId, label, this.binary.of(classId), this.readers, this.pool);
      this.orientations.set(classId, orientation);
    }
    return orientation;
  }

  /** The frame with the body that turns it. */
  oriented({ id, name }: FrameDefinition): OrientedFrame {
    const { links, obstacle } = this.ancestry(id);
    for (const { frame, by } of links) {
      if (by instanceof BodyOrientation)
        return { name, body: by, offset: frame.id === id ? undefined : this.path(frame.id, id) };
    }
    const message = `${printable(name)} does not turn with a body, so it has no pole or prime meridian. Choose a frame such as IAU_MARS or ITRF93, or a frame class ID.`;
    throw obstacle ?? new KernelError('bad-argument', message, { frame: name });
  }

  path(from: number, to: number): FramePath {
    const key = `${from} ${to}`;
    const path = this.paths.get(key) ?? this.findPath(from, to);
    this.paths.set(key, path);
    return path;
  }

  private findPath(from: number, to: number): FramePath {
    const [source, destination] = [this.ancestry(from), this.ancestry(to)];
    const shared = source.ids.find((id) => destination.ids.includes(id));
    if (shared === undefined) throw destination.obstacle ?? source.obstacle;
    const below = ({ ids, links }: Ancestry): FrameLink[] => links.slice(0, ids.indexOf(shared));
    return new FramePath(below(source), below(destination));
  }

  private ancestry(id: number): Ancestry {
    const ids = [id];
    const links: FrameLink[] = [];
    const names = (frames: number[]): string =>
      printable(frames.map((each) => this.definitions.nameOf(each)).join(' → '));
    for (let current = id; current !== J2000;) {
      const link = attempt(() => this.linkOf(this.definitions.byId(current)));
      if (link instanceof KernelError) return { ids, links, obstacle: link };
      if (ids.includes(link.parent)) {
        const cycle = names([...ids.slice(ids.indexOf(link.parent)), link.parent]);
        return {
          ids,
          links,
          obstacle: this.pool.refuse(
            link.variable ?? '',
            `closes a cycle of frames: ${cycle}. Tie one of them to another frame.`,
          ),
        };
      }
      if (links.length === LIMITS.chainLinks) {
        const message = `The chain of frames from ${names([id])} is longer than the limit of ${LIMITS.chainLinks} links. Shorten it.`;
        return { ids, links, obstacle: new KernelError('over-limit', message) };
      }
      links.push(link);
      ids.push((current = link.parent));
    }
    return { ids, links };
  }

  private linkOf(frame: FrameDefinition): FrameLink {
    const name = printable(frame.name);
    const inertial = frame.frameClass === FRAME_CLASS.inertial && inertialToJ2000(frame.classId);
    if (inertial) return { frame, parent: J2000, by: inertial };
    if (frame.frameClass === FRAME_CLASS.pck) return { frame, parent: J2000, by: this.orientation(frame.classId) };
    if (frame.frameClass === FRAME_CLASS.fixed) {
      const owner = this.definitions.knownName(frame.classId) ?? frame.name;
      const { relative, toRelative, variable } = readFixedOffset(this.pool, frame, owner);
      return { frame, parent: this.definitions.find(relative).id, by: toRelative, variable };
    }
    if (frame.frameClass === FRAME_CLASS.undefined) {
      const message = `Frame ${name} has no definition. Add the frame kernel (.tf) that defines it; a segment stored in it can be read in frame ${name} itself.`;
      throw new KernelError('unknown-frame', message, { frame: frame.name });
    }
    const what =
      UNEVALUATED_CLASSES.get(frame.frameClass) ?? `of class ${frame.frameClass} with class ID ${frame.classId}`;
    const message = `${name} is ${what}. Only inertial, PCK and fixed-offset frames are evaluated: choose one of those, or use CSPICE for this query.`;
    throw new KernelError('unsupported', message, { frame: frame.name });
  }
}
