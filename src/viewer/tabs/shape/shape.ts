// The Shape tab: a DSK's mesh, the point under the pointer, and the mesh as a file.
import { attempt, KernelError } from '../../../core/base/errors';
import { countOf } from '../../../core/base/format';
import type { Job } from '../../../core/base/job';
import { DEGREE } from '../../../core/base/units';
import type { DskSegment } from '../../../core/containers/das/dsk';
import { direction, dot, norm, scaled, unit, type Vector } from '../../../core/math/vector';
import type { KernelSet } from '../../../core/set/kernel-set';
import { requireObj, streamObj } from '../../../core/tools/shapes/obj';
import { surfaceLabel } from '../../../reports/shape-summary';
import { outputName, saveAs } from '../../shell/saving';
import type { Snapshot } from '../../snapshot';
import { firstSpot } from './line-of-sight';
import { dskOf } from './segments';
import { type DrawnMesh, drawnMesh, isReadable, surfacesAmong } from './surfaces';

interface SurfaceRef {
  file: number;
  /** An index among the file's surfaces. */
  surface: number;
}

export interface ShapePicture {
  mesh: DrawnMesh;
  body: string;
  frame: string;
  /** How far from the origin the +x, +y and +z axes leave the surface. Null for one that misses it. */
  axisExits: (number | null)[];
  notes: string[];
}

export interface ShapePoint {
  position: Vector;
  /** Planetocentric, in degrees. The longitude is east, from 0 to 360. */
  latitude: number;
  longitude: number;
  radius: number;
  /** Counted from 1. */
  plate: number;
  /** Counted from 1, where the file has several. */
  segment?: number;
  /** Whether it is outside the segment's bounds, where no answer uses it. */
  isOutOfBounds: boolean;
}

/** About one for each pixel that the shape covers. */
const MAX_PLATES = 400_000;

// prettier-ignore
const AXES: Vector[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

function segmentsOf(snapshot: Snapshot, { file, surface }: SurfaceRef): DskSegment[] {
  const dsk = dskOf(snapshot, file);
  const segments = surfacesAmong(dsk.segments).at(surface);
  if (segments) return segments;
  throw (
    dsk.problems[0] ?? new KernelError('empty-selection', 'The file has no segments, so there is no shape to show.')
  );
}

function notesOn(set: KernelSet, all: DskSegment[], drawn: DskSegment[]): string[] {
  const notes: string[] = [];
  const [{ center, frame }] = drawn;
  if (drawn.length < all.length)
    notes.push(`The picture lacks ${countOf(all.length - drawn.length, 'segment')} that cannot be read.`);
  const latestStart = drawn.reduce((latest, { start }) => Math.max(latest, start), -Infinity);
  if (drawn.some(({ stop }) => stop < latestStart)) notes.push('Segments for different dates are drawn together.');
  const definition = attempt(() => set.frames.definitions.byId(frame));
  if (!(definition instanceof KernelError) && definition.center !== center)
    notes.push(`Coordinates are from the frame's centre, ${set.bodies.describe(definition.center)}.`);
  return notes;
}

/** The names of the surfaces that a file holds. */
export function shapeSurfaces(snapshot: Snapshot, { file }: { file: number }): string[] {
  const { set } = snapshot;
  return surfacesAmong(dskOf(snapshot, file).segments).map(
    ([first]) =>
      `${set.bodies.label(first.center)}, surface ${surfaceLabel(set, first)}, ${set.names.frame(first.frame)}`,
  );
}

export function* shapePicture(snapshot: Snapshot, ref: SurfaceRef): Job<ShapePicture> {
  const { set } = snapshot;
  const all = segmentsOf(snapshot, ref);
  // With none left, the first one's error is the answer.
  const drawn = all.some(isReadable) ? all.filter(isReadable) : all;
  const mesh = yield* snapshot.remember('shape', () => drawnMesh(drawn, MAX_PLATES), `${ref.file} ${ref.surface}`);
  const axisExits = AXES.map((axis) => {
    // A damaged index spoils rays, and not the picture.
    const spot = attempt(() => firstSpot(drawn, [0, 0, 0], scaled(axis, -1)));
    const exit = spot && !(spot instanceof KernelError) ? dot(spot.position, axis) : 0;
    return exit > 0 ? exit : null;
  });
  const thinning = mesh.thinning ? [`${mesh.thinning} The values under the pointer are from the whole model.`] : [];
  return {
    mesh,
    body: set.bodies.describe(all[0].center),
    frame: set.names.frame(all[0].frame),
    axisExits,
    notes: [...thinning, ...notesOn(set, all, drawn)],
  };
}

/** Where a line of sight meets the file's own plates, however thinned the picture is. */
export function shapePoint(
  snapshot: Snapshot,
  request: SurfaceRef & { through: Vector; heading: Vector },
): ShapePoint | null {
  const spot = firstSpot(segmentsOf(snapshot, request).filter(isReadable), request.through, unit(request.heading));
  if (!spot) return null;
  const { position, plate, segment, isOutOfBounds } = spot;
  const { latitude, longitude } = direction(position);
  return {
    position,
    latitude: latitude / DEGREE,
    longitude: longitude / DEGREE,
    radius: norm(position),
    plate,
    isOutOfBounds,
    segment: segment.file.segments.length > 1 ? segment.index + 1 : undefined,
  };
}

export function* saveObj(snapshot: Snapshot, { file }: { file: number }): Job<string | undefined> {
  const dsk = dskOf(snapshot, file);
  const name = outputName(snapshot, '.obj', dsk.source.path);
  requireObj(dsk, name);
  return yield* saveAs(snapshot, name, 'Wavefront OBJ', (write) => streamObj(dsk, write));
}
