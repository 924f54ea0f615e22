import type { Segment } from '../daf/summaries';
import type { FramePath, RotationStep } from '../frames/frame-path';
import type { Frames } from '../frames/frames';
import { rotateState } from '../math/rotation';
import { isFiniteState } from '../math/vector';
import type { BodyNames } from '../naif/bodies';
import { beyondRecords, notFinite, reachOf, type ReaderCache } from '../segments/open';
import type { SegmentIndex } from '../segments/priority';
import type { SegmentReader } from '../segments/reader';
import { brokenChain, findChain } from './chain';

/** What evaluating needs of a set. */
export interface Sources {
  readonly ephemerides: SegmentIndex;
  readonly readers: ReaderCache;
  readonly frames: Frames;
  readonly bodies: BodyNames;
}

/** The segments and rotations behind one state, each with the epoch at which it was read. */
export interface Provenance {
  links: { segment: Segment; side: 'target' | 'observer'; et: number }[];
  rotations: (RotationStep & { et: number })[];
}

/** The states of one target from one observer, in one frame and with one correction. */
export interface Evaluator {
  evaluate(et: number, out: Float64Array): void;
  provenance(et: number): Provenance;
}

interface Link {
  segment: Segment;
  reader: SegmentReader;
  /** 1 on the target's side, −1 on the observer's. */
  sign: number;
  turn: FramePath | undefined;
}

const term = new Float64Array(6);

/** Geometric states. It keeps its chain while the epoch stays inside the span in which that cannot change. */
export class Geometry implements Evaluator {
  private links: Link[] = [];
  /** Applied to the sum, where all links share a frame. */
  private turn: FramePath | undefined = undefined;
  private after = NaN;
  private before = NaN;

  constructor(
    private readonly sources: Sources,
    private readonly target: number,
    private readonly observer: number,
    private readonly frame: number,
  ) {}

  evaluate(et: number, out: Float64Array): void {
    if (!(et > this.after && et < this.before)) this.plan(et);
    const { links } = this;
    let x = 0,
      y = 0,
      z = 0,
      vx = 0,
      vy = 0,
      vz = 0;
    for (let i = 0; i < links.length; i++) {
      const { segment, reader, sign, turn } = links[i];
      reader.evaluate(et, term);
      if (!isFiniteState(term)) throw notFinite(segment, et);
      if (turn !== undefined) rotateState(turn.at(et), term);
      x += sign * term[0];
      y += sign * term[1];
      z += sign * term[2];
      vx += sign * term[3];
      vy += sign * term[4];
      vz += sign * term[5];
    }
    out[0] = x;
    out[1] = y;
    out[2] = z;
    out[3] = vx;
    out[4] = vy;
    out[5] = vz;
    if (this.turn !== undefined) rotateState(this.turn.at(et), out);
  }

  provenance(et: number): Provenance {
    this.plan(et);
    const paths = new Set([...this.links.map((link) => link.turn), this.turn]);
    const links = this.links.map(
      ({ segment, sign }) => ({ segment, side: sign > 0 ? 'target' : 'observer', et }) as const,
    );
    return {
      links: [
        ...links.filter(({ side }) => side === 'target'),
        ...links.filter(({ side }) => side === 'observer').reverse(),
      ],
      rotations: [...paths].flatMap((path) => path?.steps(et) ?? []).map((step) => ({ ...step, et })),
    };
  }

  private plan(et: number): void {
    const { ephemerides, readers, frames, bodies } = this.sources;
    const chain = findChain(ephemerides, this.target, this.observer, et);
    if (!chain.isJoined) throw brokenChain(chain, ephemerides, bodies, et);
    const segments = [...chain.observer.segments, ...chain.target.segments];
    const sumFrame =
      segments.length > 0 && segments.every(({ frame }) => frame === segments[0].frame)
        ? segments[0].frame
        : this.frame;
    const pathOf = (from: number, to: number): FramePath | undefined =>
      from === to ? undefined : frames.path(from, to);
    let { after, before } = chain;
    const links = segments.map((segment, i) => {
      const reader = readers.of(segment);
      const [first, last] = reachOf(reader);
      if (!(et >= first && et <= last)) throw beyondRecords(segment, reader, et);
      after = Math.max(after, first);
      before = Math.min(before, last);
      return {
        segment,
        reader,
        sign: i < chain.observer.segments.length ? -1 : 1,
        turn: pathOf(segment.frame, sumFrame),
      };
    });
    this.turn = pathOf(sumFrame, this.frame);
    this.links = links;
    this.after = after;
    this.before = before;
  }
}
