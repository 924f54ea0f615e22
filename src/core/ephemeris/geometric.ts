import type { Segment } from '../containers/daf/summaries';
import { FramePath } from '../frames/frame-path';
import { rotateState } from '../math/rotation';
import { isFiniteState } from '../math/vector';
import { beyondRecords, notFinite, reachStart, reachStop } from '../segments/open';
import type { OpenSpan } from '../segments/priority';
import type { SegmentReader } from '../segments/reader';
import { brokenChain, type Chain, findChain } from './chain';
import type { EphemerisData, Evaluator, Provenance } from './evaluator';

interface Link {
  segment: Segment;
  reader: SegmentReader;
  /** 1 on the target's side, −1 on the observer's. */
  sign: number;
  toFrame: FramePath | undefined;
}

/** Geometric states. It keeps its chain while the epoch stays inside the span in which that cannot change. */
export class GeometricEvaluator implements Evaluator {
  private readonly term = new Float64Array(6);
  /** To the query's frame, by the frame that they start from. */
  private readonly paths = new Map<number, FramePath>();
  private links: Link[] = [];
  /** Applied to the sum, where all links share a frame. */
  private toFrame: FramePath | undefined = undefined;
  private after = NaN;
  private before = NaN;

  constructor(
    private readonly data: EphemerisData,
    private readonly target: number,
    private readonly observer: number,
    private readonly frame: number,
  ) {}

  evaluate(et: number, out: Float64Array): void {
    if (!(et > this.after && et < this.before)) this.plan(et);
    const { links, term } = this;
    let x = 0,
      y = 0,
      z = 0,
      vx = 0,
      vy = 0,
      vz = 0;
    for (let i = 0; i < links.length; i++) {
      const { segment, reader, sign, toFrame } = links[i];
      reader.evaluate(et, term);
      if (!isFiniteState(term)) throw notFinite(segment, et);
      if (toFrame !== undefined) rotateState(toFrame.at(et), term);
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
    if (this.toFrame !== undefined) rotateState(this.toFrame.at(et), out);
  }

  provenance(et: number): Provenance {
    this.plan(et);
    const paths = new Set([...this.links.map((link) => link.toFrame), this.toFrame]);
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
    const { ephemerides, bodies } = this.data;
    const chain = findChain(ephemerides, this.target, this.observer, et);
    if (!chain.isJoined) throw brokenChain(chain, ephemerides, bodies, et);
    const sumFrame = sharedFrame(chain) ?? this.frame;
    const links: Link[] = [];
    for (const segment of chain.observer.segments) links.push(this.link(segment, -1, sumFrame, et, chain));
    for (const segment of chain.target.segments) links.push(this.link(segment, 1, sumFrame, et, chain));
    this.toFrame = this.pathFrom(sumFrame);
    this.links = links;
    this.after = chain.after;
    this.before = chain.before;
  }

  /** Narrows `span` to the epochs that the segment's records reach. */
  private link(segment: Segment, sign: number, sumFrame: number, et: number, span: OpenSpan): Link {
    const reader = this.data.readers.of(segment);
    const first = reachStart(reader);
    const last = reachStop(reader);
    if (!(et >= first && et <= last)) throw beyondRecords(segment, reader, et);
    span.after = Math.max(span.after, first);
    span.before = Math.min(span.before, last);
    return { segment, reader, sign, toFrame: segment.frame === sumFrame ? undefined : this.pathFrom(segment.frame) };
  }

  private pathFrom(frame: number): FramePath | undefined {
    if (frame === this.frame) return undefined;
    const path = this.paths.get(frame) ?? new FramePath(this.data.frames, frame, this.frame);
    this.paths.set(frame, path);
    return path;
  }
}

/** The frame of a chain's segments, if they all have the same. */
function sharedFrame({ target, observer }: Chain): number | undefined {
  const frame = (target.segments[0] ?? observer.segments[0])?.frame;
  const isInFrame = (segment: Segment): boolean => segment.frame === frame;
  return target.segments.every(isInFrame) && observer.segments.every(isInFrame) ? frame : undefined;
}
