// The surface of a body in a set.
import { KernelError } from '../base/errors';
import { printable, quote } from '../base/format';
import { intervalsNear, middleOf, nearestSpan } from '../base/intervals';
import { type DskSegment, plateSetOf } from '../containers/das/dsk';
import { GeometricEvaluator } from '../ephemeris/geometric';
import { FramePath } from '../frames/frame-path';
import { vectorAt } from '../math/vector';
import { type Placement, PlateModel } from '../surfaces/plates/plate-model';
import { type Surface, SURFACE_SHAPES, type SurfaceShape } from '../surfaces/surface';
import { intervalLabel } from '../segments/coverage';
import { datedError, dateIn, type Dates } from '../time/dated-error';
import { ellipsoidOf } from './body-constants';
import type { KernelSet } from './kernel-set';

const plateModels = new WeakMap<KernelSet, Map<string, PlateModel>>();

/** In any letter case. */
export function findShape(text: string): SurfaceShape {
  const shape = SURFACE_SHAPES.find((each) => each === String(text).trim().toLowerCase());
  if (shape) return shape;
  throw new KernelError('bad-argument', `${quote(String(text))} is no shape. Use ${SURFACE_SHAPES.join(' or ')}.`);
}

/** `frameId` is the body-fixed frame in which the surface takes and gives vectors. */
export function surfaceOf(
  set: KernelSet,
  { body, shape, frameId }: { body: number; shape: SurfaceShape; frameId: number },
): Surface {
  if (shape === 'ellipsoid') return ellipsoidOf(set, body);
  const models = plateModels.get(set) ?? new Map<string, PlateModel>();
  const key = `${body} ${frameId}`;
  const model = models.get(key) ?? newPlateModel(set, body, frameId);
  plateModels.set(set, models.set(key, model));
  return model;
}

export const hasShapeModel = (set: KernelSet, body: number): boolean => set.shapes.segmentsOf(body).length > 0;

function newPlateModel(set: KernelSet, body: number, frameId: number): PlateModel {
  const segments = set.shapes.segmentsOf(body);
  const name = printable(set.bodies.label(body));
  if (segments.length === 0) {
    // A damaged file may be the one that had the shape.
    const [damage] = set.shapes.problems;
    const way = damage ? `${damage.message} Until then, use the ellipsoid.` : 'Add one (.bds), or use the ellipsoid.';
    throw new KernelError('no-shape', `No DSK gives the shape of ${name}. ${way}`, { body });
  }
  const placements = new Map<number, Placement>();
  return new PlateModel(segments, {
    ellipsoid: () => ellipsoidOf(set, body),
    placementOf(segment) {
      const placement = placements.get(segment.frame) ?? placementOf(set, segment, frameId);
      if (placement) placements.set(segment.frame, placement);
      return placement;
    },
    noCoverage(et) {
      const spans = set.shapes.coverageOf(body);
      // Only a damaged segment has no span.
      if (spans.length === 0) plateSetOf(segments[0]);
      const wording = (dates: Dates): string =>
        `No DSK gives the shape of ${name} at ${dateIn(dates, et)}. The nearest is for ${intervalLabel(nearestSpan(spans, et), dates)}. Add one for that epoch, or use the ellipsoid.`;
      return datedError('no-shape', wording, { body, et, coverage: intervalsNear(spans, et) });
    },
  });
}

/** A segment's vertices are from the centre of its frame, which need not be the body's. */
function placementOf(set: KernelSet, segment: DskSegment, frameId: number): Placement | undefined {
  const { center } = set.frames.definitions.byId(segment.frame);
  const isCentered = center === segment.center;
  if (segment.frame === frameId && isCentered) return undefined;
  const path = new FramePath(set.frames, frameId, segment.frame);
  const state = new Float64Array(6);
  // As in CSPICE, that centre is taken to be at rest on the body, where it is in the middle of the segment's dates.
  if (!isCentered)
    new GeometricEvaluator(set, center, segment.center, segment.frame).evaluate(
      middleOf([segment.start, segment.stop]),
      state,
    );
  return { rotationAt: (et) => path.at(et), offset: vectorAt(state) };
}
