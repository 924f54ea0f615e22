// The surface that a body's DSK segments give. All that cover an epoch count together, and the nearest plate wins.
import { KernelError } from '../../base/errors';
import type { DskSegment } from '../../containers/das/dsk';
import { combine, norm, turned, turnedBack, type Vector } from '../../math/vector';
import type { Ellipsoid } from '../ellipsoid';
import { pointAlong, type SpotBelow, type Surface } from '../surface';
import { type PlateSpot, SegmentTracer } from './segment-tracer';

/** How a segment's frame lies in the surface's. */
export interface Placement {
  /** From the surface's frame to the segment's, by rows. */
  rotationAt(et: number): ArrayLike<number>;
  /** The centre of the segment's frame from the body's, in the segment's frame. */
  offset: Vector;
}

/** What the model needs of its set. */
export interface PlateContext {
  /** Nothing for a segment that is in the surface's own frame. */
  placementOf(segment: DskSegment): Placement | undefined;
  /** Asked for only by `pointBelow`, so that rays need no radii. */
  ellipsoid(): Ellipsoid;
  /** The error for an epoch that no segment covers. */
  noCoverage(et: number): KernelError;
}

interface Part {
  segment: DskSegment;
  placement?: Placement;
  tracer?: SegmentTracer;
}

const tracers = new WeakMap<DskSegment, SegmentTracer>();

/** One for each segment, so that every frame and set shares what it has read. */
export function tracerOf(segment: DskSegment): SegmentTracer {
  const tracer = tracers.get(segment) ?? new SegmentTracer(segment);
  tracers.set(segment, tracer);
  return tracer;
}

function outerRadiusOf({ segment: { plateSet, system, bounds }, placement }: Part): number {
  if (plateSet instanceof KernelError) return 0;
  const box = plateSet.vertexBounds;
  const toCorner = norm([0, 2, 4].map((i) => Math.max(-box[i], box[i + 1])));
  return (
    Math.min(toCorner, system === 'latitudinal' ? bounds[2][1] : Infinity) + (placement ? norm(placement.offset) : 0)
  );
}

export class PlateModel implements Surface {
  readonly shape = 'dsk';
  readonly outerRadius: number;
  private readonly parts: Part[];
  private readonly heading = new Float64Array(3);
  private reference?: Ellipsoid;

  constructor(
    segments: readonly DskSegment[],
    private readonly context: PlateContext,
  ) {
    this.parts = segments.map((segment) => ({ segment, placement: context.placementOf(segment), tracer: undefined }));
    this.outerRadius = this.parts.reduce((most, part) => Math.max(most, outerRadiusOf(part)), 0);
  }

  intercept(
    vertex: ArrayLike<number>,
    direction: ArrayLike<number>,
    et: number,
    isTwoSided = false,
  ): PlateSpot | undefined {
    const { heading } = this;
    const length = norm(direction);
    for (let i = 0; i < 3; i++) heading[i] = direction[i] / length;
    let nearest: PlateSpot | undefined;
    let isCovered = false;
    for (const part of this.parts) {
      const { segment, placement } = part;
      if (!(et >= segment.start && et <= segment.stop)) continue;
      isCovered = true;
      const tracer = (part.tracer ??= tracerOf(segment));
      if (!placement) {
        nearest = tracer.trace(vertex, heading, nearest?.distance, isTwoSided) ?? nearest;
        continue;
      }
      const { offset } = placement;
      const rotation = placement.rotationAt(et);
      const from = combine(1, turned(rotation, vertex), -1, offset);
      const spot = tracer.trace(from, turned(rotation, heading), nearest?.distance, isTwoSided);
      if (!spot) continue;
      const position = turnedBack(rotation, combine(1, spot.position, 1, offset));
      nearest = { ...spot, position, normal: turnedBack(rotation, spot.normal) };
    }
    if (!isCovered) throw this.context.noCoverage(et);
    return nearest;
  }

  pointBelow(position: ArrayLike<number>, et: number): SpotBelow | undefined {
    this.reference ??= this.context.ellipsoid();
    return pointAlong(this, position, this.reference.pointBelow(position).normal, et);
  }
}
