import type { Segment } from '../containers/daf/summaries';
import type { FramePath, RotationStep } from '../frames/frame-path';
import type { Frames } from '../frames/frames';
import { rotateState } from '../math/rotation';
import { isFiniteState } from '../math/vector';
import type { BodyNames } from '../naif/bodies';
import { beyondRecords, notFinite, reachStart, reachStop, type ReaderCache } from '../segments/open';
import type { OpenSpan, SegmentIndex } from '../segments/priority';
import type { SegmentReader } from '../segments/reader';
import { brokenChain, type Chain, findChain } from './chain';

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
    const { ephemerides, bodies } = this.sources;
    const chain = findChain(ephemerides, this.target, this.observer, et);
    if (!chain.isJoined) throw brokenChain(chain, ephemerides, bodies, et);
    const sumFrame = sharedFrame(chain) ?? this.frame;
    const links: Link[] = [];
    for (const segment of chain.observer.segments) links.push(this.link(segment, -1, sumFrame, et, chain));
    for (const segment of chain.target.segments) links.push(this.link(segment, 1, sumFrame, et, chain));
    this.turn = this.path(sumFrame, this.frame);
    this.links = links;
    this.after = chain.after;
    this.before = chain.before;
  }

  /** Narrows `span` to the epochs that the segment's records reach. */
  private link(segment: Segment, sign: number, sumFrame: number, et: number, span: OpenSpan): Link {
    const reader = this.sources.readers.of(segment);
    const first = reachStart(reader);
    const last = reachStop(reader);
    if (!(et >= first && et <= last)) throw beyondRecords(segment, reader, et);
    span.after = Math.max(span.after, first);
    span.before = Math.min(span.before, last);
    return { segment, reader, sign, turn: this.path(segment.frame, sumFrame) };
  }

  private path(from: number, to: number): FramePath | undefined {
    return from === to ? undefined : this.sources.frames.path(from, to);
  }
}

/** The frame of a chain's segments, if they all have the same. */
function sharedFrame({ target, observer }: Chain): number | undefined {
  const frame = (target.segments[0] ?? observer.segments[0])?.frame;
  const isInFrame = (segment: Segment): boolean => segment.frame === frame;
  return target.segments.every(isInFrame) && observer.segments.every(isInFrame) ? frame : undefined;
}
