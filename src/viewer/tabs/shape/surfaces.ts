// Which DSK segments can be drawn together, and their mesh.
import { KernelError } from '../../../core/base/errors';
import { countOf, formatCount } from '../../../core/base/format';
import type { Job } from '../../../core/base/job';
import type { DskSegment } from '../../../core/containers/das/dsk';
import { shapeMesh } from '../../../core/tools/shapes/mesh';

export interface DrawnMesh {
  /** x, y and z of each vertex, in km. */
  vertices: Float64Array;
  /** Three vertex indexes for each triangle. */
  triangles: Uint32Array;
  /** Says so if the mesh has fewer triangles than the model has plates. */
  thinning?: string;
}

export const isReadable = ({ plateSet }: DskSegment): boolean => !(plateSet instanceof KernelError);

/** Tiles of one surface of one body, in one frame, make one picture. In the order in which each first appears. */
export function surfacesAmong(segments: readonly DskSegment[]): DskSegment[][] {
  const surfaces = new Map<string, DskSegment[]>();
  for (const segment of segments) {
    const key = `${segment.center} ${segment.surface} ${segment.frame}`;
    if (!surfaces.has(key)) surfaces.set(key, []);
    surfaces.get(key)?.push(segment);
  }
  return [...surfaces.values()];
}

export function* drawnMesh(segments: readonly DskSegment[], maxPlates: number): Job<DrawnMesh> {
  const { vertices, triangles, plates, totalPlates } = yield* shapeMesh(segments, maxPlates);
  const thinning = `The picture is thinned from ${countOf(totalPlates, 'plate')} to ${formatCount(plates.length)}.`;
  return { vertices, triangles, thinning: plates.length < totalPlates ? thinning : undefined };
}
