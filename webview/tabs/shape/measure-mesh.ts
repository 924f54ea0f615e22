import { distance, norm, type Vector, vectorAt } from '../../../src/core/math/vector';
import type { DrawnMesh } from '../../../src/viewer/tabs/shape/surfaces';
import type { Colouring } from '../../mesh/painter';
import type { BoundingSphere } from '../plot/pictures/camera';

export interface MeshMeasures {
  extent: BoundingSphere;
  /** The least and the greatest distance of a vertex from the origin. */
  radii: [number, number];
  colouring: Colouring;
}

/** Five steps of viridis, whose lightness rises evenly, so that it reads without colour too. */
// prettier-ignore
export const RAMP: Vector[] = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];

/** Only the vertices that a triangle uses count: a tile often carries those of the whole body. */
export function measureMesh({ vertices, triangles }: DrawnMesh): MeshMeasures {
  const isUsed = new Uint8Array(vertices.length / 3);
  for (const vertex of triangles) isUsed[vertex] = 1;
  const radii = Float64Array.from(isUsed, (_, i) => norm(vectorAt(vertices, 3 * i)));
  const [low, high] = [Infinity, -Infinity].map((edge) => [edge, edge, edge, edge]);
  for (let i = 0; i < isUsed.length; i++) {
    for (let k = 0; isUsed[i] && k < 4; k++) {
      const value = k < 3 ? vertices[3 * i + k] : radii[i];
      low[k] = Math.min(low[k], value);
      high[k] = Math.max(high[k], value);
    }
  }
  if (triangles.length === 0) for (const edges of [low, high]) edges.fill(0);
  const center = vectorAt(low.map((value, k) => (value + high[k]) / 2));
  const radius = isUsed.reduce(
    (most, used, i) => (used ? Math.max(most, distance(center, vectorAt(vertices, 3 * i))) : most),
    0,
  );
  const places = Float32Array.from(radii, (each) => (each - low[3]) / (high[3] - low[3] || 1));
  return { extent: { center, radius: radius || 1 }, radii: [low[3], high[3]], colouring: { ramp: RAMP, places } };
}
