// Follows a ray through one segment's voxels, nearest first (Amanatides and Woo, 1987), and tests only their plates.
import { type DskSegment, plateSetOf } from '../../containers/das/dsk';
import type { PlateSet } from '../../containers/das/plate-set';
import { dot, unit, type Vector } from '../../math/vector';
import type { Spot } from '../surface';
import { boundsTest } from './bounds';
import { plateNormal, Ray } from './ray';
import { SLAB_VALUES, SPHERE_VALUES, Voxels } from './voxels';

export interface PlateSpot extends Spot {
  /** From the ray's vertex. */
  distance: number;
  segment: DskSegment;
  /** Counted from 1. */
  plate: number;
}

/** The box that is searched is larger than the vertices' by this part of a voxel, so that a flat model has one too. */
const BOX_MARGIN = 1e-3;

// Tracing evaluates nothing else, so all segments share these.
const ray = new Ray();
const corners = new Float64Array(9);
const voxel = new Int32Array(3);
/** Along the ray: to the next wall across each axis, and from one such wall to the next. */
const toWall = new Float64Array(3);
const betweenWalls = new Float64Array(3);

export class SegmentTracer {
  private readonly plateSet: PlateSet;
  private readonly voxels: Voxels;
  private readonly isInBounds: (point: Vector) => boolean;
  /** The least and the greatest x, then y, then z. */
  private readonly box: Float64Array;

  /** Throws if the segment is damaged, or of another type. */
  constructor(private readonly segment: DskSegment) {
    const { vertexBounds, grid } = (this.plateSet = plateSetOf(segment));
    this.voxels = new Voxels(this.plateSet);
    this.isInBounds = boundsTest(segment);
    this.box = Float64Array.from(vertexBounds, (bound, i) => bound + (i % 2 ? 1 : -1) * BOX_MARGIN * grid.voxelSize);
  }

  /** The first point inside the segment's bounds, if it is nearer than `limit`. `direction` has unit length. */
  trace(
    vertex: ArrayLike<number>,
    direction: ArrayLike<number>,
    limit = Infinity,
    isTwoSided = false,
  ): PlateSpot | undefined {
    const { box } = this;
    let enter = 0;
    let leave = limit;
    for (let i = 0; i < 3; i++) {
      const low = box[2 * i] - vertex[i];
      const high = box[2 * i + 1] - vertex[i];
      if (direction[i] === 0) {
        if (low > 0 || high < 0) return undefined;
        continue;
      }
      enter = Math.max(enter, (direction[i] > 0 ? low : high) / direction[i]);
      leave = Math.min(leave, (direction[i] > 0 ? high : low) / direction[i]);
    }
    if (!(enter <= leave)) return undefined;
    ray.aim(vertex, direction, enter);
    const spot = this.walk(leave - enter, isTwoSided);
    if (spot) spot.distance += enter;
    return spot;
  }

  private walk(length: number, isTwoSided: boolean): PlateSpot | undefined {
    const { origin, direction } = ray;
    const { origin: corner, voxelSize, extents } = this.plateSet.grid;
    for (let i = 0; i < 3; i++) {
      voxel[i] = Math.max(0, Math.min(extents[i] - 1, Math.floor((origin[i] - corner[i]) / voxelSize)));
      const wall = corner[i] + (direction[i] > 0 ? voxel[i] + 1 : voxel[i]) * voxelSize;
      toWall[i] = direction[i] === 0 ? Infinity : (wall - origin[i]) / direction[i];
      betweenWalls[i] = voxelSize / Math.abs(direction[i]);
    }
    let nearest: PlateSpot | undefined;
    for (let entry = 0; ;) {
      const list = this.voxels.listAt(voxel[0], voxel[1], voxel[2]);
      if (list > 0) nearest = this.nearestIn(list, entry, length, isTwoSided) ?? nearest;
      // A plate may be met beyond the voxel that lists it, so the walk goes on up to that point.
      if (nearest) length = nearest.distance;
      const axis = toWall[0] < toWall[1] ? (toWall[0] < toWall[2] ? 0 : 2) : toWall[1] < toWall[2] ? 1 : 2;
      entry = toWall[axis];
      voxel[axis] += direction[axis] > 0 ? 1 : -1;
      if (!(entry <= length) || voxel[axis] < 0 || voxel[axis] >= extents[axis]) return nearest;
      toWall[axis] += betweenWalls[axis];
    }
  }

  /** Among the plates of a voxel that the ray enters at the distance `entry`. */
  private nearestIn(list: number, entry: number, limit: number, isTwoSided: boolean): PlateSpot | undefined {
    const spheres = this.voxels.spheresOf(list);
    const { origin, direction } = ray;
    // prettier-ignore
    const dx = direction[0], dy = direction[1], dz = direction[2],
      ex = origin[0] + entry * dx, ey = origin[1] + entry * dy, ez = origin[2] + entry * dz;
    const inVoxel = Math.min(toWall[0], toWall[1], toWall[2], limit) - entry;
    const first = spheres[0] * ex + spheres[1] * ey + spheres[2] * ez;
    const last = first + inVoxel * (spheres[0] * dx + spheres[1] * dy + spheres[2] * dz);
    if (Math.max(first, last) < spheres[3] || Math.min(first, last) > spheres[4]) return undefined;
    let nearest: PlateSpot | undefined;
    for (let at = SLAB_VALUES; at < spheres.length; at += SPHERE_VALUES) {
      // prettier-ignore
      const x = spheres[at] - ex, y = spheres[at + 1] - ey, z = spheres[at + 2] - ez, along = x * dx + y * dy + z * dz;
      if (x * x + y * y + z * z - along * along > spheres[at + 3]) continue;
      const beyond = along < 0 ? along : Math.max(0, along - inVoxel);
      if (beyond * beyond > spheres[at + 3]) continue;
      const plate = spheres[at + 4] | 0;
      this.plateSet.corners(plate, corners);
      const distance = ray.distanceTo(corners);
      if (!(distance < limit)) continue;
      const normal = unit(plateNormal(corners));
      // A plate with no area has no normal, and so fails this too.
      if (!(dot(normal, direction) <= (isTwoSided ? 2 : 0))) continue;
      const position = ray.pointOn(corners);
      if (!this.isInBounds(position)) continue;
      nearest = { position, normal, distance, segment: this.segment, plate };
      limit = distance;
    }
    return nearest;
  }
}
