// A shape model with its axes and a scale.
import { cross, dot, norm, scaled, type Vector } from '../../../src/core/math/vector';
import type { Painter } from '../../mesh/painter';
import type { BoundingSphere, Projection } from '../plot/pictures/camera';
import { drawMesh } from '../plot/pictures/draw-mesh';
import { type Drawing, label, stroke } from '../plot/pictures/drawing';
import { drawAxes, drawScale } from '../plot/pictures/guides';

interface ShapeScene {
  painter: Painter;
  extent: BoundingSphere;
  axisExits: (number | null)[];
  isColoured: boolean;
}

/** An axis stands out of the surface by this part of the shape's radius. */
const AXIS_SHARE = 0.2;

export function drawShape(drawing: Drawing, projection: Projection, scene: ShapeScene): void {
  const { painter, extent, axisExits, isColoured } = scene;
  const toCamera = cross(projection.right, projection.up);
  const holdsOrigin = norm(extent.center) < extent.radius;
  const drawBodyAxes = (areNear: boolean): void =>
    axisExits.forEach((exit, i) => {
      const axis: Vector = [0, 0, 0];
      axis[i] = 1;
      if (exit === null || !holdsOrigin || dot(axis, toCamera) >= 0 !== areNear) return;
      const ends = [exit, exit + AXIS_SHARE * extent.radius].map((km) => projection.toScreen(scaled(axis, km)));
      stroke(drawing, { colour: drawing.theme.surface, width: 3.5 }, ends);
      stroke(drawing, { colour: drawing.theme.text, width: 1.5 }, ends);
      const [x, y] = ends[1];
      if (x > 0 && y > 0 && x < drawing.width && y < drawing.height) label(drawing, `+${'xyz'[i]}`, ends[1]);
    });
  drawBodyAxes(false);
  drawMesh(drawing, projection, painter, { isColoured });
  drawBodyAxes(true);
  drawAxes(drawing, projection);
  drawScale(drawing, projection, 'km');
}
