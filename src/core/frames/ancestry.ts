// Climbing from frames to their parents, at one epoch.
import { KernelError } from '../base/errors';
import { printable } from '../base/format';
import { LIMITS } from '../base/limits';
import type { OpenSpan } from '../segments/priority';
import { J2000 } from './definitions';
import type { FrameLink, FrameProvider, MissingLink } from './provider';

/** What a path needs of a set's frames. */
export interface FrameGraph {
  provider(id: number): FrameProvider;
  /** The error for frames that lead back to the first of them. `variable` is the one that closes the cycle. */
  cycle(ids: readonly number[], variable?: string): KernelError;
  nameOf(id: number): string;
}

/** A frame, its parent, that one's parent and so on, as far as they have been followed. */
export class Ancestry {
  readonly ids: number[];
  /** Link i leads from `ids[i]` to `ids[i + 1]`. */
  readonly links: FrameLink[] = [];
  /** Why the last frame has no parent, unless it is J2000. */
  obstacle?: MissingLink;

  constructor(
    private readonly graph: FrameGraph,
    id: number,
  ) {
    this.ids = [id];
  }

  get top(): number {
    return this.ids[this.ids.length - 1];
  }

  get canClimb(): boolean {
    return this.top !== J2000 && !this.obstacle;
  }

  /** Whether the next step is the same at every epoch. */
  get canClimbAtAnyEpoch(): boolean {
    return this.canClimb && !this.graph.provider(this.top).changesLink;
  }

  /** Takes one step, or meets an obstacle. Narrows `span` to where the same would happen. */
  climb(et: number, span: OpenSpan): void {
    const { graph, ids, links } = this;
    const link = graph.provider(this.top).linkAt(et, span);
    if (typeof link === 'function') {
      this.obstacle = link;
    } else if (ids.includes(link.parent)) {
      this.obstacle = () => graph.cycle(ids.slice(ids.indexOf(link.parent)), link.variable);
    } else if (links.length === LIMITS.chainLinks) {
      const message = `The chain of frames from ${printable(graph.nameOf(ids[0]))} is longer than the limit of ${LIMITS.chainLinks} links. Shorten it.`;
      this.obstacle = () => new KernelError('over-limit', message);
    } else {
      links.push(link);
      ids.push(link.parent);
    }
  }

  /** Forgets the frames above `id`. */
  endAt(id: number): void {
    this.links.length = this.ids.indexOf(id);
    this.ids.length = this.links.length + 1;
  }
}

/** Narrows `span` to where a frame's ancestors stay as they are. False if one is dynamic, and so depends on more. */
export function narrowToLinks(graph: FrameGraph, id: number, et: number, span: OpenSpan): boolean {
  const ancestry = new Ancestry(graph, id);
  while (ancestry.canClimb) ancestry.climb(et, span);
  return ancestry.ids.every((each) => graph.provider(each).uses === undefined);
}

/** The ancestries of two frames, each ending at the nearest frame that both share. */
export interface Junction extends OpenSpan {
  source: Ancestry;
  destination: Ancestry;
}

/** A faulty definition comes before missing data, since the frames might join without those data once it is fixed. */
function trueCause(sides: Ancestry[]): KernelError {
  const errors = sides.flatMap(({ obstacle }) => obstacle?.() ?? []);
  // Only missing data depend on the epoch.
  return errors.find(({ details }) => details.et === undefined) ?? errors[0];
}

/**
 * Joins two frames, or throws the error of the frame that stands in the way. With no epoch it takes only links that
 * hold at every epoch, and returns nothing if those are not enough.
 */
export function joinFrames(graph: FrameGraph, from: number, to: number, et: number): Junction;
export function joinFrames(graph: FrameGraph, from: number, to: number): Junction | undefined;
export function joinFrames(graph: FrameGraph, from: number, to: number, et?: number): Junction | undefined {
  const [source, destination] = [new Ancestry(graph, from), new Ancestry(graph, to)];
  const junction = { source, destination, after: -Infinity, before: Infinity };
  const sides = [source, destination];
  for (let side = source; ;) {
    const other = side === source ? destination : source;
    if (other.ids.includes(side.top)) {
      other.endAt(side.top);
      return junction;
    }
    // Links that never change go first, so that attitude data are read only where they are needed.
    const next = sides.find((each) => each.canClimbAtAnyEpoch) ?? [other, side].find((each) => each.canClimb);
    if (!next) throw trueCause([destination, source]);
    if (et === undefined && !next.canClimbAtAnyEpoch) return undefined;
    next.climb(et ?? NaN, junction);
    side = next;
  }
}
