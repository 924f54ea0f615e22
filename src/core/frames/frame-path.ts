import { append, type Interval } from '../base/intervals';
import type { Job } from '../base/job';
import { compose, identity, invert, reset, type Rotation } from '../math/rotation';
import { type Ancestry, type FrameGraph, joinFrames, type Junction } from './ancestry';
import { pathCoverage, pathHandovers } from './path-coverage';
import type { FrameLink, RotationStep } from './provider';

/**
 * The way between two frames: up from each to the nearest ancestor that they share. It keeps its links while the epoch
 * stays inside the span in which they hold. Its arrays are its own, so an evaluator makes its own paths.
 */
export class FramePath {
  /** Whether the rotation is the same at every epoch. */
  readonly isFixed: boolean;
  /** The shared ancestor, if it is the same at every epoch. */
  private readonly ancestor: number | undefined;
  private junction: Junction | undefined;
  private readonly rotation = identity();
  private readonly other = identity();
  private readonly step = identity();
  private et = NaN;

  /** Rejects frames that no epoch could join. */
  constructor(
    private readonly graph: FrameGraph,
    readonly from: number,
    readonly to: number,
  ) {
    const junction = (this.junction = joinFrames(graph, from, to));
    this.ancestor = junction?.source.top;
    this.isFixed =
      !!junction && [...junction.source.links, ...junction.destination.links].every((link) => link.isFixed);
  }

  /** The result is overwritten by the next call. */
  at(et: number): Rotation {
    if (this.isFixed ? Number.isNaN(this.et) : et !== this.et) this.update(et);
    return this.rotation;
  }

  /** The rotations that make up the path, in the order in which they apply. */
  steps(et: number): RotationStep[] {
    const { source, destination } = this.junctionAt(et);
    const stepsOf = ({ ids, links }: Ancestry): RotationStep[] =>
      links.map((link, i) => ({ from: ids[i], to: link.parent, ...link.source(et) }));
    const reversed = (step: RotationStep): RotationStep => ({ ...step, from: step.to, to: step.from });
    return [...stepsOf(source), ...stepsOf(destination).map(reversed).reverse()];
  }

  /** The merged spans in which there are data for the rotation. They may be unbounded. */
  *coverage(): Job<Interval[]> {
    const merged: Interval[] = [];
    for (const span of yield* pathCoverage(this.graph, this.from, this.to, this.ancestor)) append(merged, ...span);
    return merged;
  }

  /** The epochs inside `window`, in order, at which one segment or parent hands over to another with no gap. */
  handovers(window: Interval): Job<number[]> {
    return pathHandovers(this.graph, this.from, this.to, this.ancestor, window);
  }

  private junctionAt(et: number): Junction {
    const { junction } = this;
    if (junction && et > junction.after && et < junction.before) return junction;
    return (this.junction = joinFrames(this.graph, this.from, this.to, et));
  }

  private update(et: number): void {
    const { source, destination } = this.junctionAt(et);
    const { rotation, other } = this;
    this.et = NaN;
    this.descend(destination.links, et, rotation);
    if (source.links.length > 0) {
      this.descend(source.links, et, other);
      compose(rotation, invert(other), rotation);
    }
    this.et = et;
  }

  /** Writes the rotation from the top of `links` to their foot. */
  private descend(links: readonly FrameLink[], et: number, out: Rotation): void {
    if (links.length === 0) return reset(out);
    links[0].fromParent(et, out);
    for (let i = 1; i < links.length; i++) {
      links[i].fromParent(et, this.step);
      compose(out, this.step, out);
    }
  }
}
