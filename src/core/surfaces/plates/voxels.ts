// The plates in each voxel of a segment's own index.
import { formatCount } from '../../base/format';
import { PAGE_BYTES } from '../../containers/daf/words';
import type { PlateSet } from '../../containers/das/plate-set';
import { combine, norm, scaled, type Vector } from '../../math/vector';
import { plateNormal } from './ray';

/** First the slab that holds a voxel's plates: its unit normal, and the least and greatest height along that. */
export const SLAB_VALUES = 5;
/** Then, for each plate: the centre of a sphere around it, that sphere's radius squared, and the plate's number. */
export const SPHERE_VALUES = 5;
const NORMALS_SAMPLED = 6;
/** Slabs and spheres are larger by this part of their own size and of a voxel's, which outweighs all rounding. */
const SPHERE_MARGIN = 1e-6;
/** About what an array and its entry in a map take, beside the values. */
const ARRAY_BYTES = 200;

export class Voxels {
  /** By the place of a voxel's list. The page cache bounds them, in batches of a page's size. */
  private readonly spheres = new Map<number, Float64Array>();
  private readonly batches = new Map<number, number[]>();
  private bytesMade = 0;
  private readonly corners = new Float64Array(9);

  constructor(private readonly plateSet: PlateSet) {}

  /** Where the list of the voxel with these indexes starts among the lists, from 1. Less than 1 if it has no plates. */
  listAt(x: number, y: number, z: number): number {
    const { das, grid, integerParts } = this.plateSet;
    const { coarseScale: scale, extents } = grid;
    // prettier-ignore
    const cx = (x / scale) | 0, cy = (y / scale) | 0, cz = (z / scale) | 0;
    const coarse = cx + ((extents[0] / scale) | 0) * (cy + ((extents[1] / scale) | 0) * cz);
    const block = das.integers.at(integerParts.coarsePointers.first + coarse);
    if (block < 1) return 0;
    const fine = block - 1 + (x - cx * scale) + scale * (y - cy * scale + scale * (z - cz * scale));
    if (fine >= integerParts.voxelPointers.count) throw this.outOfRange('a coarse voxel points to', block);
    return das.integers.at(integerParts.voxelPointers.first + fine);
  }

  /** Each voxel of the coarse voxels that hold plates: its number, with x counting fastest, and its `listAt`. */
  *inFilledBlocks(): Generator<{ voxel: number; list: number }> {
    const { das, grid, integerParts } = this.plateSet;
    const { coarseScale: scale, extents } = grid;
    const placeOf = (index: number, width: number, depth: number): number[] => [
      index % width,
      Math.floor(index / width) % depth,
      Math.floor(index / width / depth),
    ];
    for (let coarse = 0; coarse < integerParts.coarsePointers.count; coarse++) {
      if (das.integers.at(integerParts.coarsePointers.first + coarse) < 1) continue;
      const corner = placeOf(coarse, extents[0] / scale, extents[1] / scale);
      for (let fine = 0; fine < scale ** 3; fine++) {
        const [x, y, z] = placeOf(fine, scale, scale).map((step, axis) => corner[axis] * scale + step);
        yield { voxel: x + extents[0] * (y + extents[1] * z), list: this.listAt(x, y, z) };
      }
    }
  }

  /** The numbers of the plates in a list. */
  platesOf(list: number): number[] {
    const { das, integerParts, plateCount } = this.plateSet;
    const { first, count: room } = integerParts.voxelLists;
    if (list > room) throw this.outOfRange('a voxel points to', list);
    const count = das.integers.at(first + list - 1);
    if (count < 0 || list + count > room || count > plateCount)
      throw this.outOfRange('a voxel has a plate count of', count);
    const plates: number[] = [];
    for (let i = 0; i < count; i++) {
      const plate = das.integers.at(first + list + i);
      if (plate < 1 || plate > plateCount) throw this.outOfRange('a voxel lists plate', plate);
      plates.push(plate);
    }
    return plates;
  }

  /** A ray passes most of a voxel's plates at a distance, which their slab and spheres show without a look at the file. */
  spheresOf(list: number): Float64Array {
    return this.spheres.get(list) ?? this.makeSpheres(list);
  }

  /** Drops a batch. Only the cache calls it. */
  evict(batch: number): void {
    for (const list of this.batches.get(batch) ?? []) this.spheres.delete(list);
    this.batches.delete(batch);
  }

  private makeSpheres(list: number): Float64Array {
    const { plateSet, corners: c } = this;
    const plates = this.platesOf(list);
    const spheres = new Float64Array(SLAB_VALUES + SPHERE_VALUES * plates.length);
    const [nx, ny, nz] = this.meanNormal(plates);
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0, at = SLAB_VALUES; i < plates.length; i++, at += SPHERE_VALUES) {
      plateSet.corners(plates[i], c);
      const x = (spheres[at] = (c[0] + c[3] + c[6]) / 3);
      const y = (spheres[at + 1] = (c[1] + c[4] + c[7]) / 3);
      const z = (spheres[at + 2] = (c[2] + c[5] + c[8]) / 3);
      let squared = 0;
      for (let k = 0; k < 9; k += 3)
        squared = Math.max(squared, (c[k] - x) ** 2 + (c[k + 1] - y) ** 2 + (c[k + 2] - z) ** 2);
      for (let k = 0; k < 9; k += 3) {
        const height = nx * c[k] + ny * c[k + 1] + nz * c[k + 2];
        low = Math.min(low, height);
        high = Math.max(high, height);
      }
      spheres[at + 3] = (Math.sqrt(squared) * (1 + SPHERE_MARGIN) + SPHERE_MARGIN * plateSet.grid.voxelSize) ** 2;
      spheres[at + 4] = plates[i];
    }
    const margin = SPHERE_MARGIN * plateSet.grid.voxelSize;
    spheres.set([nx, ny, nz, low - margin, high + margin]);
    this.keep(list, spheres);
    return spheres;
  }

  /** Any direction gives a true slab, and one near the plates' own gives a thin one. */
  private meanNormal(plates: number[]): Vector {
    let sum: Vector = [0, 0, 0];
    for (let i = 0; i < plates.length; i += Math.ceil(plates.length / NORMALS_SAMPLED)) {
      this.plateSet.corners(plates[i], this.corners);
      sum = combine(1, sum, 1, plateNormal(this.corners));
    }
    return norm(sum) > 1e-150 ? scaled(sum, 1 / norm(sum)) : [0, 0, 1];
  }

  private keep(list: number, spheres: Float64Array): void {
    const first = Math.floor(this.bytesMade / PAGE_BYTES);
    this.bytesMade += spheres.byteLength + ARRAY_BYTES;
    this.spheres.set(list, spheres);
    for (let batch = first; batch * PAGE_BYTES < this.bytesMade; batch++) {
      const lists = this.batches.get(batch);
      if (lists) lists.push(list);
      else {
        this.batches.set(batch, [list]);
        this.plateSet.das.cache.admit(this, batch);
      }
    }
  }

  private outOfRange(what: string, value: number): Error {
    return this.plateSet.fault(`has a voxel index in which ${what} ${formatCount(value)}, which is out of range`);
  }
}
