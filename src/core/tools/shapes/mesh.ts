// A shape's triangles, for a picture. A model with too many is thinned by vertex clustering (Rossignac and Borrel,
// 1993): the vertices in each cube of a grid merge, and the plates that still span three cubes remain.
import { asPart, type Job } from '../../base/job';
import { type DskSegment, plateSetOf } from '../../containers/das/dsk';
import type { PlateSet } from '../../containers/das/plate-set';

export interface ShapeMesh {
  /** x, y and z of each vertex, in km. */
  vertices: Float64Array;
  /** Three vertex indexes, from 0, for each triangle. They run counterclockwise when seen from outside. */
  triangles: Uint32Array;
  /** Each triangle's plate, numbered from 1. In a thinned mesh it is one of the plates that the triangle replaces. */
  plates: Uint32Array;
  /** Each triangle's segment, as an index in the list that was given. */
  segments: Uint32Array;
  /** How many plates the segments have. The mesh is thinned if that is more than `plates.length`. */
  totalPlates: number;
}

/** Cubes along an axis, so that a cube's three indexes make one exact number. */
const MAX_CUBES = 2 ** 17;

const sumOf = (sets: PlateSet[], count: 'plateCount' | 'vertexCount'): number =>
  sets.reduce((sum, set) => sum + set[count], 0);

/**
 * The plates of segments that share a frame, as at most `maxPlates` triangles. Beyond the mesh, it needs four bytes for
 * each vertex of the largest segment. Throws if a segment is damaged or of another type.
 */
export function* shapeMesh(segments: readonly DskSegment[], maxPlates: number): Job<ShapeMesh> {
  const sets = segments.map(plateSetOf);
  if (sumOf(sets, 'plateCount') <= maxPlates && sumOf(sets, 'vertexCount') <= 3 * maxPlates)
    return yield* wholeMesh(sets);
  const lows = [0, 2, 4].map((i) => sets.reduce((low, set) => Math.min(low, set.vertexBounds[i]), Infinity));
  const [a, b, c] = lows.map((low, i) =>
    sets.reduce((size, set) => Math.max(size, set.vertexBounds[2 * i + 1] - low), 0),
  );
  // About the area of a body or of a flat tile in that box. Each cube's face of area yields about three triangles.
  const area = (Math.PI / 3) * (a * b + b * c + c * a);
  let edge = Math.max(Math.sqrt((3.3 * area) / Math.max(1, maxPlates)), Math.max(a, b, c) / MAX_CUBES) || 1;
  for (let growth = 1.25; ; growth *= 1.25) {
    const mesh = yield* clusteredMesh(sets, lows, edge, maxPlates);
    if (mesh) return mesh;
    edge *= growth;
  }
}

function emptyMesh(sets: PlateSet[], vertices: number, triangles: number): ShapeMesh {
  return {
    vertices: new Float64Array(3 * vertices),
    triangles: new Uint32Array(3 * triangles),
    plates: new Uint32Array(triangles),
    segments: new Uint32Array(triangles),
    totalPlates: sumOf(sets, 'plateCount'),
  };
}

function* wholeMesh(sets: PlateSet[]): Job<ShapeMesh> {
  const mesh = emptyMesh(sets, sumOf(sets, 'vertexCount'), sumOf(sets, 'plateCount'));
  let [verticesBefore, count] = [0, 0];
  for (const [segment, set] of sets.entries()) {
    for (const { first, values } of set.vertexBlocks()) {
      mesh.vertices.set(values, 3 * (verticesBefore + first));
      yield;
    }
    for (const { first, values } of set.plateBlocks()) {
      for (let i = 0; i < values.length; i++) mesh.triangles[3 * count + i] = verticesBefore + values[i] - 1;
      for (let i = 0; i < values.length / 3; i++, count++) {
        mesh.plates[count] = first + i + 1;
        mesh.segments[count] = segment;
      }
      yield count / mesh.totalPlates;
    }
    verticesBefore += set.vertexCount;
  }
  return mesh;
}

/** Nothing if cubes of this edge leave too many triangles. */
function* clusteredMesh(sets: PlateSet[], lows: number[], edge: number, maxPlates: number): Job<ShapeMesh | undefined> {
  const maxVertices = maxPlates + 1;
  const mesh = emptyMesh(sets, maxVertices, maxPlates);
  const weights = new Float64Array(maxVertices);
  const vertexOfCube = new Map<number, number>();
  const merged = new Uint32Array(sets.reduce((most, set) => Math.max(most, set.vertexCount), 0));
  const cubeAlong = (value: number, axis: number): number =>
    Math.min(MAX_CUBES - 1, Math.max(0, Math.floor((value - lows[axis]) / edge)));
  let count = 0;

  function* addSegment(set: PlateSet, segment: number): Job<boolean> {
    let [lastCube, vertex] = [-1, 0];
    for (const { first, values } of set.vertexBlocks()) {
      for (let i = 0; i < values.length; i += 3) {
        const cube =
          cubeAlong(values[i], 0) + MAX_CUBES * (cubeAlong(values[i + 1], 1) + MAX_CUBES * cubeAlong(values[i + 2], 2));
        if (cube !== lastCube) {
          vertex = vertexOfCube.get((lastCube = cube)) ?? vertexOfCube.size;
          if (vertex === maxVertices) return false;
          if (vertex === vertexOfCube.size) vertexOfCube.set(cube, vertex);
        }
        merged[first + i / 3] = vertex;
        weights[vertex]++;
        for (let axis = 0; axis < 3; axis++) mesh.vertices[3 * vertex + axis] += values[i + axis];
      }
      yield first / set.vertexCount / 2;
    }
    for (const { first, values } of set.plateBlocks()) {
      for (let i = 0; i < values.length; i += 3) {
        const a = merged[values[i] - 1];
        const b = merged[values[i + 1] - 1];
        const c = merged[values[i + 2] - 1];
        if (a === b || b === c || c === a) continue;
        if (count === maxPlates) return false;
        mesh.triangles.set([a, b, c], 3 * count);
        mesh.plates[count] = first + i / 3 + 1;
        mesh.segments[count++] = segment;
      }
      yield (1 + first / set.plateCount) / 2;
    }
    return true;
  }

  for (const [i, set] of sets.entries())
    if (!(yield* asPart(addSegment(set, i), i / sets.length, (i + 1) / sets.length))) return undefined;
  const vertices = mesh.vertices.slice(0, 3 * vertexOfCube.size).map((sum, i) => sum / weights[Math.floor(i / 3)]);
  yield 1;
  return {
    vertices,
    triangles: mesh.triangles.slice(0, 3 * count),
    plates: mesh.plates.slice(0, count),
    segments: mesh.segments.slice(0, count),
    totalPlates: mesh.totalPlates,
  };
}
