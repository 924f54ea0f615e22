// A shape model with its axes and a scale.
import { cross, dot, norm, scaled, type Vector } from '../../../src/core/math/vector';
import type { Painter } from '../../mesh/painter';
import type { BoundingSphere, Projection } from '../plot/pictures/camera';
import { drawMesh } from '../plot/pictures/draw-mesh';
import { type Drawing, type Point, stroke } from '../plot/pictures/drawing';
import { drawAxes, drawScale } from '../plot/pictures/guides';

interface ShapeScene {
  painter: Painter;
  extent: BoundingSphere;
  axisExits: (number | null)[];
  isColoured: boolean;
}

/** An axis stands out of the surface by this part of the shape's radius. */
const AXIS_SHARE = 0.2;

const NAME_PIXELS = 12;

/** Beyond the end of a line, on a patch of the background so that it reads over the shape. */
function nameEnd({ context, theme }: Drawing, name: string, [from, to]: Point[]): void {
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const [x, y] = [to[0] + NAME_PIXELS * Math.cos(angle), to[1] + NAME_PIXELS * Math.sin(angle)];
  context.fillStyle = theme.surface;
  context.beginPath();
  context.roundRect(x - 10, y - 7, 20, 14, 4);
  context.fill();
  Object.assign(context, { fillStyle: theme.text, textAlign: 'center' });
  context.fillText(name, x, y);
}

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
      nameEnd(drawing, `+${'xyz'[i]}`, ends);
    });
  drawBodyAxes(false);
  drawMesh(drawing, projection, painter, { isColoured });
  drawBodyAxes(true);
  drawAxes(drawing, projection);
  drawScale(drawing, projection, 'km');
}
