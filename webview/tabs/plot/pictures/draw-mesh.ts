import { turned, type Vector } from '../../../../src/core/math/vector';
import type { Painter } from '../../../mesh/painter';
import type { Projection } from './camera';
import type { Drawing } from './drawing';

interface Look {
  /** The rotation from the picture's frame to the mesh's, by rows, where they differ. */
  axes?: number[];
  isColoured?: boolean;
}

/** Paints a mesh at the origin. */
export function drawMesh(drawing: Drawing, projection: Projection, painter: Painter, look: Look): void {
  const { context, width, height } = drawing;
  const { axes, isColoured = false } = look;
  const [right, up] = [projection.right, projection.up].map((axis): Vector => (axes ? turned(axes, axis) : axis));
  const { pixelsInKm } = projection;
  const origin = projection.toScreen([0, 0, 0]);
  const picture = painter.paint({ right, up, origin, pixelsInKm, width, height, isColoured });
  if (picture) context.drawImage(picture, 0, 0, width, height);
}
