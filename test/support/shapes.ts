import { runToEnd } from '../../src/core/base/job';
import { memorySource } from '../../src/core/containers/byte-source';
import { readDsk } from '../../src/core/containers/das/dsk';

export const dskOf = (bytes: Uint8Array) => runToEnd(readDsk(memorySource('made.bds', bytes)));

/** A little-endian DAS file with one directory, in the other byte order. */
export function bigEndianDas(bytes: Buffer): Buffer {
  const copy = Buffer.from(bytes);
  const directory = 1024 * (1 + bytes.readInt32LE(76));
  copy.subarray(68, 84).swap32();
  copy.write('BIG-IEEE', 84);
  copy.subarray(directory, directory + 1024).swap32();
  let [type, start] = [bytes.readInt32LE(directory + 32), directory + 1024];
  for (let i = 0, count; (count = bytes.readInt32LE(directory + 36 + 4 * i)); i++) {
    if (i > 0) type = count > 0 ? (type % 3) + 1 : ((type + 1) % 3) + 1;
    const cluster = copy.subarray(start, (start += 1024 * Math.abs(count)));
    if (type === 2) cluster.swap64();
    if (type === 3) cluster.swap32();
  }
  return copy;
}

export interface Mesh {
  vertices: number[][];
  /** Vertex numbers, from 1. */
  plates: number[][];
}

/** A closed mesh around the origin, whose plates face outward. */
export function globe(rings: number, radiusOf: () => number = () => 10): Mesh {
  const spokes = 2 * rings;
  const vertices = [
    [0, 0, radiusOf()],
    [0, 0, -radiusOf()],
  ];
  const plates: number[][] = [];
  const at = (ring: number, spoke: number) =>
    ring === 0 ? 1 : ring === rings ? 2 : 3 + (ring - 1) * spokes + (spoke % spokes);
  for (let i = 0; i < rings; i++) {
    for (let j = 0; j < spokes; j++) {
      const [down, around] = [(Math.PI * i) / rings, (Math.PI * j) / rings];
      const up = [Math.sin(down) * Math.cos(around), Math.sin(down) * Math.sin(around), Math.cos(down)];
      const radius = radiusOf();
      if (i > 0) vertices.push(up.map((x) => radius * x));
      if (i < rings - 1) plates.push([at(i, j), at(i + 1, j), at(i + 1, j + 1)]);
      if (i > 0) plates.push([at(i, j), at(i + 1, j + 1), at(i, j + 1)]);
    }
  }
  return { vertices, plates };
}

const WHOLE_BODY = [-Math.PI, Math.PI, -Math.PI / 2, Math.PI / 2, 0, 1000];

/** A DSK of one segment for Phobos, laid out as NAIF's Required Reading describes it. */
export function madeDsk(
  { vertices, plates }: Mesh,
  { voxelSize = 4, scale = 2, frame = 10021, system = 1, bounds = WHOLE_BODY } = {},
): Buffer {
  const boxOf = (points: number[][]) =>
    [0, 1, 2].map((i) => [Math.min, Math.max].map((pick) => points.reduce((end, p) => pick(end, p[i]), points[0][i])));
  const box = boxOf(vertices);
  const origin = box.map(([low]) => (Math.floor(low / voxelSize) - 1) * voxelSize);
  const coarse = box.map(([, high], i) => Math.ceil(((high - origin[i]) / voxelSize + 1) / scale));
  const coarsePointers = new Array<number>(coarse[0] * coarse[1] * coarse[2]).fill(0);
  const voxels: number[][] = [];
  for (const [plate, numbers] of plates.entries()) {
    const [xs, ys, zs] = boxOf(numbers.map((number) => vertices[number - 1])).map(([low, high], i) => [
      Math.floor((low - origin[i]) / voxelSize - 1e-3),
      Math.floor((high - origin[i]) / voxelSize + 1e-3),
    ]);
    for (let x = xs[0]; x <= xs[1]; x++)
      for (let y = ys[0]; y <= ys[1]; y++)
        for (let z = zs[0]; z <= zs[1]; z++) {
          const block = Math.floor(x / scale) + coarse[0] * (Math.floor(y / scale) + coarse[1] * Math.floor(z / scale));
          coarsePointers[block] ||= voxels.push(...Array.from({ length: scale ** 3 }, () => [])) - scale ** 3 + 1;
          voxels[coarsePointers[block] - 1 + (x % scale) + scale * ((y % scale) + scale * (z % scale))].push(plate + 1);
        }
  }
  const lists: number[] = [];
  const pointers = voxels.map((list) => (list.length === 0 ? -1 : lists.push(list.length, ...list) - list.length));
  const extents = coarse.map((count) => count * scale);
  const sizes = [vertices.length, plates.length, extents[0] * extents[1] * extents[2]];
  const counts = [...sizes, ...extents, scale, pointers.length, lists.length, 0];
  const own = [counts, plates.flat(), pointers, lists, vertices.map(() => 0), coarsePointers].flat();
  const descriptor = [1, 401, 2, 2, frame, system, ...new Array(10).fill(0), ...bounds, -1e10, 1e10];
  const doubles = [descriptor, box.flat(), origin, voxelSize, vertices.flat()].flat();
  const integers = [1_000_000, 4, 4, -1, -1, 11, own.length, 0, doubles.length, 0, 0].concat(own);

  const records = [Math.ceil(doubles.length / 128), Math.ceil(integers.length / 256)];
  const bytes = Buffer.alloc(1024 * (2 + records[0] + records[1]));
  bytes.write('DAS/DSK made');
  bytes.write('LTL-IEEE', 84);
  const directory = [0, 0, 0, 0, 1, doubles.length, 1, integers.length, 2, ...records];
  directory.forEach((value, i) => bytes.writeInt32LE(value, 1024 + 4 * i));
  doubles.forEach((value, i) => bytes.writeDoubleLE(value, 2048 + 8 * i));
  integers.forEach((value, i) => bytes.writeInt32LE(value, 1024 * (2 + records[0]) + 4 * i));
  return bytes;
}
