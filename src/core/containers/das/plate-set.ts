// DSK type 2: vertices, triangular plates, and an index that lists the plates in each cube ("voxel") of a grid. Voxels
// are grouped into coarse voxels, and only a coarse voxel that holds plates has pointers for its fine ones.
import { KernelError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { LIMITS } from '../../base/limits';
import { MAX_MAGNITUDE, type Vector, vectorAt } from '../../math/vector';
import { shownName } from '../byte-source';
import { damage, type Das } from './das';
import type { DlaSegment, Run } from './dla';

export const DESCRIPTOR_DOUBLES = 24;
const COUNT_INTEGERS = 10;
const GRID_DOUBLES = 10;
const VALUES_IN_BLOCK = 3 * 8192;
/** The most fine voxels that SPICE allows in a segment. */
const MAX_VOXELS = 100_000_000;

export interface VoxelGrid {
  /** The corner with the lowest coordinates, in km. */
  origin: Vector;
  /** The edge of a fine voxel, in km. */
  voxelSize: number;
  /** How many fine voxels lie along each axis. */
  extents: Vector;
  /** How many fine voxels lie along the edge of a coarse one. */
  coarseScale: number;
}

/** Some of a segment's vertices or plates, three values for each. `first` counts from 0. */
export interface Block<Values> {
  first: number;
  values: Values;
}

/** Lays parts of the given sizes end to end, in the order of their keys. */
function runsOf<Name extends string>(first: number, counts: Record<Name, number>): Record<Name, Run> {
  const entries = Object.entries<number>(counts).map(([name, count]) => [
    name,
    { first: (first += count) - count, count },
  ]);
  return Object.fromEntries(entries) as Record<Name, Run>;
}

/** Vertices and plates are numbered from 1, as in the file. */
export class PlateSet {
  readonly vertexCount: number;
  readonly plateCount: number;
  readonly grid: VoxelGrid;
  /** The least and the greatest x, then y, then z, of the vertices. */
  readonly vertexBounds: number[];
  readonly doubleParts: Record<'descriptor' | 'grid' | 'vertices', Run>;
  readonly integerParts: Record<
    'counts' | 'plates' | 'voxelPointers' | 'voxelLists' | 'vertexPointers' | 'vertexLists' | 'coarsePointers',
    Run
  >;

  /** Checks every count against the segment's size. */
  constructor(
    readonly das: Das,
    { integers, doubles }: DlaSegment,
    private readonly segment: number,
  ) {
    if (integers.count < COUNT_INTEGERS || doubles.count < DESCRIPTOR_DOUBLES + GRID_DOUBLES)
      throw this.fault('is too short to hold its counts');
    const counts = das.integers.read(integers.first, COUNT_INTEGERS);
    const [vertices, plates, voxels, x, y, z, coarseScale, voxelPointers, voxelLists, vertexLists] = counts;
    const offset = das.integers.offsetOf(integers.first);
    if (counts.some((count) => count < 0) || vertices < 3 || plates < 1)
      throw this.fault(`has impossible counts (${counts.join(', ')})`, offset);
    if (voxels !== x * y * z || !(voxels > 0 && voxels <= MAX_VOXELS) || [x, y, z].some((n) => n % coarseScale !== 0)) {
      const grid = `${x} × ${y} × ${z} = ${voxels} voxels, in groups of ${coarseScale} along each axis`;
      throw this.fault(`has an impossible grid of ${grid}`, offset);
    }
    this.vertexCount = vertices;
    this.plateCount = plates;
    this.integerParts = runsOf(integers.first, {
      counts: COUNT_INTEGERS,
      plates: 3 * plates,
      voxelPointers,
      voxelLists,
      vertexPointers: vertices,
      vertexLists,
      coarsePointers: voxels / coarseScale ** 3,
    });
    this.doubleParts = runsOf(doubles.first, {
      descriptor: DESCRIPTOR_DOUBLES,
      grid: GRID_DOUBLES,
      vertices: 3 * vertices,
    });
    this.requireRoom(integers, doubles, offset);

    const values = das.doubles.read(this.doubleParts.grid.first, GRID_DOUBLES);
    this.vertexBounds = [...values.subarray(0, 6)];
    this.grid = { origin: vectorAt(values, 6), voxelSize: values[9], extents: [x, y, z], coarseScale };
    if (!values.every((value) => Math.abs(value) < MAX_MAGNITUDE) || !(values[9] > 1 / MAX_MAGNITUDE)) {
      const problem = 'has a voxel grid whose place or size is not a usable number';
      throw this.fault(problem, das.doubles.offsetOf(this.doubleParts.grid.first));
    }
  }

  /** Copies a plate's three corners, x, y and z of each, through the page cache. */
  corners(plate: number, into: Float64Array): void {
    const { integers, doubles } = this.das;
    const first = this.integerParts.plates.first + 3 * plate - 3;
    for (let corner = 0; corner < 3; corner++) {
      const vertex = integers.at(first + corner);
      if (vertex < 1 || vertex > this.vertexCount) throw this.badIndex(plate, vertex);
      const at = this.doubleParts.vertices.first + 3 * vertex - 3;
      const x = (into[3 * corner] = doubles.at(at));
      const y = (into[3 * corner + 1] = doubles.at(at + 1));
      const z = (into[3 * corner + 2] = doubles.at(at + 2));
      if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < MAX_MAGNITUDE)) throw this.badVertex(vertex);
    }
  }

  /** Every vertex, for a pass over the segment. Throws at one that is not finite. */
  *vertexBlocks(): Generator<Block<Float64Array>> {
    const { first, count } = this.doubleParts.vertices;
    for (let done = 0; done < count; done += VALUES_IN_BLOCK) {
      const values = this.das.doubles.read(first + done, Math.min(VALUES_IN_BLOCK, count - done));
      for (let i = 0; i < values.length; i++)
        if (!(Math.abs(values[i]) < MAX_MAGNITUDE / 3)) throw this.badVertex(Math.floor((done + i) / 3) + 1);
      yield { first: done / 3, values };
    }
  }

  /** Every plate's vertex numbers, for a pass over the segment. Throws at one that is out of range. */
  *plateBlocks(): Generator<Block<Int32Array>> {
    const { first, count } = this.integerParts.plates;
    for (let done = 0; done < count; done += VALUES_IN_BLOCK) {
      const values = this.das.integers.read(first + done, Math.min(VALUES_IN_BLOCK, count - done));
      for (let i = 0; i < values.length; i++)
        if (values[i] < 1 || values[i] > this.vertexCount)
          throw this.badIndex(Math.floor((done + i) / 3) + 1, values[i]);
      yield { first: done / 3, values };
    }
  }

  /** `problem` continues a sentence that starts "segment 1". */
  fault(problem: string, offset?: number): KernelError {
    const { segment } = this;
    return damage(this.das.source, `segment ${segment + 1} ${problem}`, { segment, offset });
  }

  private requireRoom(integers: Run, doubles: Run, offset: number | undefined): void {
    const { das, segment, vertexCount, plateCount } = this;
    const endOf = ({ first, count }: Run): number => first + count;
    const [integerEnd, doubleEnd] = [endOf(this.integerParts.coarsePointers), endOf(this.doubleParts.vertices)];
    const contents = `${formatCount(vertexCount)} vertices and ${formatCount(plateCount)} plates`;
    if (integerEnd !== endOf(integers) || doubleEnd !== endOf(doubles))
      throw this.fault(`has a size that does not fit its ${contents} and their index`, offset);
    const { path } = das.source;
    const name = `Segment ${segment + 1} of ${shownName(path)}`;
    if (integerEnd > das.integers.stored || doubleEnd > das.doubles.stored) {
      const message = `${name} is cut short: the file ends inside its data. Download it again.`;
      throw new KernelError('truncated', message, { path, segment });
    }
    if (vertexCount > LIMITS.verticesInSegment || plateCount > LIMITS.platesInSegment) {
      const message = `${name} has ${contents}, over the limit of ${formatCount(LIMITS.verticesInSegment)} and ${formatCount(LIMITS.platesInSegment)}, which is SPICE's too. Split it into several segments.`;
      throw new KernelError('over-limit', message, { path, segment });
    }
  }

  private badIndex(plate: number, vertex: number): KernelError {
    const problem = `has ${formatCount(this.vertexCount)} vertices, but its plate ${formatCount(plate)} names vertex ${formatCount(vertex)}`;
    return this.fault(problem, this.das.integers.offsetOf(this.integerParts.plates.first + 3 * plate - 3));
  }

  private badVertex(vertex: number): KernelError {
    const offset = this.das.doubles.offsetOf(this.doubleParts.vertices.first + 3 * vertex - 3);
    return this.fault(`has a coordinate that is not a usable number, in vertex ${formatCount(vertex)}`, offset);
  }
}
