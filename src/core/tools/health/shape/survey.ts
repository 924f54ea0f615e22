// One pass over a segment's vertices and plates, and one over its voxel index. Each throws at the first damage.
import { formatCount } from '../../../base/format';
import type { Job } from '../../../base/job';
import type { PlateSet } from '../../../containers/das/plate-set';
import { Voxels } from '../../../surfaces/plates/voxels';
import { mixed } from './edges';

export interface Survey {
  /** A hash of each vertex's place. Many models repeat the vertices along their seams, and those share one. */
  vertexKeys: Int32Array;
  /** For each plate, the voxel that holds its centre, or `ACCOUNTED_FOR`. */
  homeVoxels: Int32Array;
  /** Whether the plates enclose a negative volume with the frame's centre. */
  isInsideOut: boolean;
}

const ACCOUNTED_FOR = -1;
/** Vertices count as one if they agree to this part of a voxel. */
const WELD = 1e-7;
/** A centre this near to a voxel's wall, as a part of the voxel, may be rounded to either side. */
const WALL_MARGIN = 0.02;
const VOXELS_IN_STEP = 512;

export function* surveyPlates(plateSet: PlateSet): Job<Survey> {
  const { vertexCount, plateCount, vertexBounds, grid } = plateSet;
  const { origin, voxelSize, extents } = grid;
  // In voxels from the grid's corner, where single precision is enough.
  const places = new Float32Array(3 * vertexCount);
  const vertexKeys = new Int32Array(vertexCount);
  for (const { first, values } of plateSet.vertexBlocks()) {
    for (let i = 0; i < values.length; i++) {
      const axis = i % 3;
      const vertex = first + (i - axis) / 3;
      const place = (places[3 * first + i] = (values[i] - origin[axis]) / voxelSize);
      const excess = Math.max(vertexBounds[2 * axis] - values[i], values[i] - vertexBounds[2 * axis + 1]) / voxelSize;
      if (excess > 1e-4 || place < -1e-4 || place > extents[axis] + 1e-4) {
        const offset = plateSet.das.doubles.offsetOf(plateSet.doubleParts.vertices.first + 3 * vertex);
        throw plateSet.fault(`has its vertex ${formatCount(vertex + 1)} outside the box that its index covers`, offset);
      }
      const steps = Math.round(values[i] / voxelSize / WELD);
      vertexKeys[vertex] = mixed(mixed(vertexKeys[vertex], steps | 0), Math.floor(steps / 2 ** 32));
    }
    yield first / vertexCount / 2;
  }

  const homeVoxels = new Int32Array(plateCount);
  const [ox, oy, oz] = origin.map((corner) => corner / voxelSize);
  let [volume, grossVolume] = [0, 0];
  for (const { first, values } of plateSet.plateBlocks()) {
    for (let i = 0; i < values.length; i += 3) {
      // prettier-ignore
      const a = 3 * values[i] - 3, b = 3 * values[i + 1] - 3, c = 3 * values[i + 2] - 3,
        ux = places[b] - places[a], uy = places[b + 1] - places[a + 1], uz = places[b + 2] - places[a + 2],
        vx = places[c] - places[a], vy = places[c + 1] - places[a + 1], vz = places[c + 2] - places[a + 2];
      const cone =
        (places[a] + ox) * (uy * vz - uz * vy) +
        (places[a + 1] + oy) * (uz * vx - ux * vz) +
        (places[a + 2] + oz) * (ux * vy - uy * vx);
      volume += cone;
      grossVolume += Math.abs(cone);
      let [home, isNearWall] = [0, false];
      for (let axis = 2; axis >= 0; axis--) {
        const middle = (places[a + axis] + places[b + axis] + places[c + axis]) / 3;
        isNearWall ||= Math.abs(middle - Math.round(middle)) < WALL_MARGIN;
        home = home * extents[axis] + Math.floor(middle);
      }
      homeVoxels[first + i / 3] = isNearWall ? ACCOUNTED_FOR : home;
    }
    yield (1 + first / plateCount) / 2;
  }
  return { vertexKeys, homeVoxels, isInsideOut: volume < -1e-4 * grossVolume };
}

/** Reads the whole index, and requires each plate in the list of its home voxel. Uses up `homeVoxels`. */
export function* requireIndexed(plateSet: PlateSet, homeVoxels: Int32Array): Job<void> {
  const voxels = new Voxels(plateSet);
  const room = plateSet.integerParts.voxelLists.count;
  let [listed, steps] = [0, 0];
  for (const { voxel, list } of voxels.inFilledBlocks()) {
    if (++steps % VOXELS_IN_STEP === 0) yield listed / (room || 1);
    if (list < 1) continue;
    const plates = voxels.platesOf(list);
    if ((listed += plates.length) > room) throw plateSet.fault('has a voxel index whose lists of plates overlap');
    for (const plate of plates) if (homeVoxels[plate - 1] === voxel) homeVoxels[plate - 1] = ACCOUNTED_FOR;
  }
  const missing = homeVoxels.findIndex((voxel) => voxel !== ACCOUNTED_FOR);
  if (missing >= 0)
    throw plateSet.fault(
      `has a voxel index that leaves out plate ${formatCount(missing + 1)}, so rays can miss that plate`,
    );
}
