// The plate that a line of sight meets in a shape's picture.
import { type DskSegment, plateSetOf } from '../../../core/containers/das/dsk';
import { combine, dot, MAX_MAGNITUDE, type Vector } from '../../../core/math/vector';
import { tracerOf } from '../../../core/surfaces/plates/plate-model';
import type { PlateSpot } from '../../../core/surfaces/plates/segment-tracer';

/** Two tiles' copies of one plate are met within this part of the ray's length. */
const SAME_PLACE = 1e-9;

const unboundedCopies = new WeakMap<DskSegment, DskSegment>();

function unbounded(segment: DskSegment): DskSegment {
  const all: [number, number] = [-MAX_MAGNITUDE, MAX_MAGNITUDE];
  const copy = unboundedCopies.get(segment) ?? { ...segment, system: 'rectangular', bounds: [all, all, all] };
  unboundedCopies.set(segment, copy);
  return copy;
}

function nearestOn(segments: DskSegment[], vertex: Vector, heading: Vector): PlateSpot | undefined {
  let nearest: PlateSpot | undefined;
  for (const segment of segments)
    nearest = tracerOf(segment).trace(vertex, heading, nearest?.distance, true) ?? nearest;
  return nearest;
}

/**
 * The first plate along a whole line; `heading` has unit length. The picture has every plate, so this counts those
 * outside their segment's bounds too. Otherwise it would give a point that is hidden behind them.
 */
export function firstSpot(
  segments: DskSegment[],
  through: Vector,
  heading: Vector,
): (PlateSpot & { isOutOfBounds: boolean }) | undefined {
  const reach = segments.reduce((most, each) => Math.max(most, ...plateSetOf(each).vertexBounds.map(Math.abs)), 0);
  const vertex = combine(1, through, -dot(through, heading) - 2 * reach, heading);
  const seen = nearestOn(segments.map(unbounded), vertex, heading);
  if (!seen) return undefined;
  const inBounds = nearestOn(segments, vertex, heading);
  return inBounds && inBounds.distance <= seen.distance * (1 + SAME_PLACE)
    ? { ...inBounds, isOutOfBounds: false }
    : { ...seen, isOutOfBounds: true };
}
