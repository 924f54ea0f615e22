import type { Segment } from '../containers/daf/summaries';
import { FramePath } from '../frames/frame-path';
import { distinctSteps } from '../frames/provider';
import { rotateState } from '../math/rotation';
import { isFiniteState } from '../math/vector';
import { beyondRecords, MovingReader, notFinite, prefetch, reachStart, reachStop } from '../segments/open';
import type { OpenSpan, Priority } from '../segments/priority';
import type { SegmentReader, StateBatch } from '../segments/reader';
import { brokenChain, type Chain, findChain } from './chain';
import type { EphemerisData, Evaluator, Provenance } from './evaluator';

interface Link {
  segment: Segment;
  reader: SegmentReader;
  /** 1 on the target's side, −1 on the observer's. */
  sign: number;
  toFrame: FramePath | undefined;
}

const isBatched = ({ reader, toFrame }: Link): boolean => reader.addStates !== undefined && toFrame === undefined;

/** Fewer epochs in a row than this are quicker one at a time. */
const MIN_BATCH = 4;

/** After this many changes of segment in twice as many epochs, the rest of a block is taken to go on so. */
const SCATTERED = 4;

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
  /** The link of the target's own segment, and the span in which the other links hold. */
  private own: Link | undefined = undefined;
  private rest: OpenSpan = { after: NaN, before: NaN };
  private readonly moving = new MovingReader();

  constructor(
    private readonly data: EphemerisData,
    private readonly target: number,
    private readonly observer: number,
    private readonly frame: number,
  ) {}

  evaluate(et: number, out: Float64Array): void {
    if (!(et > this.after && et < this.before)) this.plan(et);
    this.sum(et, out, 0);
  }

  /** Sums the chain that is planned. `at` is where in `out` the state starts. */
  private sum(et: number, out: Float64Array, at: number): void {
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
    out[at] = x;
    out[at + 1] = y;
    out[at + 2] = z;
    out[at + 3] = vx;
    out[at + 4] = vy;
    out[at + 5] = vz;
    if (this.toFrame !== undefined) rotateState(this.toFrame.at(et), out, at);
  }

  /** Splits the epochs by the span in which the chain holds. */
  evaluateBlock(ets: Float64Array, count: number, out: Float64Array): void {
    let scatteredOver: Priority | undefined;
    for (let from = 0, to = 1, runs = 0; from < count; from = to++) {
      if (++runs === SCATTERED && from < 2 * SCATTERED) {
        scatteredOver = this.data.ephemerides.of(this.target);
        prefetch(scatteredOver.atEach(ets, from, count));
      }
      const et = ets[from];
      if (!(et > this.after && et < this.before) && !(scatteredOver && this.replaceOwn(scatteredOver, et)))
        this.plan(et);
      const { after, before } = this;
      while (to < count && ets[to] > after && ets[to] < before) to++;
      if (to - from >= MIN_BATCH && this.sumBatch({ ets, from, to, out })) continue;
      for (let i = from; i < to; i++) this.sum(ets[i], out, 6 * i);
    }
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
      rotations: distinctSteps([...paths].flatMap((path) => path?.steps(et) ?? []).map((step) => ({ ...step, et }))),
    };
  }

  /** Sums one link at a time, in the order that `evaluate` does. False if the epochs must go through that. */
  private sumBatch(batch: StateBatch): boolean {
    const { links, toFrame } = this;
    if (!links.some(isBatched)) return false;
    const { ets, from, to, out } = batch;
    // Calling `fill` costs as much as writing some dozens of zeros.
    if (to - from > 16) out.fill(0, 6 * from, 6 * to);
    else for (let i = 6 * from; i < 6 * to; i++) out[i] = 0;
    for (const link of links) {
      if (!(isBatched(link) ? link.reader.addStates?.(batch, link.sign) : this.addEach(link, batch))) return false;
    }
    if (toFrame !== undefined) for (let i = from; i < to; i++) rotateState(toFrame.at(ets[i]), out, 6 * i);
    return true;
  }

  private addEach({ reader, sign, toFrame }: Link, { ets, from, to, out }: StateBatch): boolean {
    const { term } = this;
    for (let i = from; i < to; i++) {
      reader.evaluate(ets[i], term);
      if (!isFiniteState(term)) return false;
      if (toFrame !== undefined) rotateState(toFrame.at(ets[i]), term);
      for (let k = 0; k < 6; k++) out[6 * i + k] += sign * term[k];
    }
    return true;
  }

  private plan(et: number): void {
    const { ephemerides, bodies } = this.data;
    const chain = findChain(ephemerides, this.target, this.observer, et);
    if (!chain.isJoined) throw brokenChain(chain, ephemerides, bodies, et);
    const sumFrame = sharedFrame(chain) ?? this.frame;
    const links: Link[] = [];
    const { target, observer, rest } = chain;
    for (const segment of observer.segments) links.push(this.link(segment, -1, sumFrame, et, rest));
    for (const segment of target.segments)
      links.push(this.link(segment, 1, sumFrame, et, segment === target.segments[0] ? chain : rest));
    this.toFrame = this.pathFrom(sumFrame);
    this.links = links;
    this.own = links.at(observer.segments.length);
    this.rest = rest;
    this.after = Math.max(chain.after, rest.after);
    this.before = Math.min(chain.before, rest.before);
  }

  /** Does what `plan` would, if only the target's own segment changes, to one with the same centre and frame. */
  private replaceOwn(priority: Priority, et: number): boolean {
    const { own, rest } = this;
    if (!own || !(et > rest.after && et < rest.before)) return false;
    const span = { after: rest.after, before: rest.before };
    const segment = priority.at(et, span);
    if (!segment || segment.center !== own.segment.center || segment.frame !== own.segment.frame) return false;
    // The link is in no state to be used if the new segment is rejected.
    this.after = NaN;
    own.reader = own.reader.moveTo ? this.moving.to(segment) : this.data.readers.of(segment);
    own.segment = segment;
    narrowToReach(span, segment, own.reader, et);
    this.after = span.after;
    this.before = span.before;
    return true;
  }

  /** Narrows `span` to the epochs that the segment's records reach. */
  private link(segment: Segment, sign: number, sumFrame: number, et: number, span: OpenSpan): Link {
    const reader = this.data.readers.of(segment);
    narrowToReach(span, segment, reader, et);
    return { segment, reader, sign, toFrame: segment.frame === sumFrame ? undefined : this.pathFrom(segment.frame) };
  }

  private pathFrom(frame: number): FramePath | undefined {
    if (frame === this.frame) return undefined;
    const path = this.paths.get(frame) ?? new FramePath(this.data.frames, frame, this.frame);
    this.paths.set(frame, path);
    return path;
  }
}

/** Rejects an epoch that the segment's records do not reach. */
function narrowToReach(span: OpenSpan, segment: Segment, reader: SegmentReader, et: number): void {
  const first = reachStart(reader);
  const last = reachStop(reader);
  if (!(et >= first && et <= last)) throw beyondRecords(segment, reader, et);
  span.after = Math.max(span.after, first);
  span.before = Math.min(span.before, last);
}

/** The frame of a chain's segments, if they all have the same. */
function sharedFrame({ target, observer }: Chain): number | undefined {
  const frame = (target.segments[0] ?? observer.segments[0])?.frame;
  const isInFrame = (segment: Segment): boolean => segment.frame === frame;
  return target.segments.every(isInFrame) && observer.segments.every(isInFrame) ? frame : undefined;
}
