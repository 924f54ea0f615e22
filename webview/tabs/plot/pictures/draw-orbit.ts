// The 3D view: paths about the observer, and the observer's body to scale.
import type { Interval } from '../../../../src/core/base/intervals';
import type { Trajectory } from '../../../../src/core/geometry/sampling/trajectory';
import { cross, dot as dotProduct, norm, type Vector } from '../../../../src/core/math/vector';
import type { Craft } from '../../../../src/viewer/tabs/plot/craft';
import type { CentralBody } from '../../../../src/viewer/tabs/plot/pictures';
import type { Painter } from '../../../mesh/painter';
import { colourOf } from '../use-theme';
import type { Projection } from './camera';
import { drawCraft } from './draw-craft';
import { drawMesh } from './draw-mesh';
import { caption, dot, type Drawing, eventPen, label, type Point, seriesPen, stroke } from './drawing';
import { drawnPositionAt, partsAbove, positionsIn, positionsOf } from './drawn-path';
import { type Globe, globeOf } from './globe';
import { drawAxes, drawScale } from './guides';

export interface Scene {
  observer: string;
  /** The target first. Each keeps its `index` among the series. */
  paths: { name: string; index: number; trajectory: Trajectory }[];
  unit: 'km' | 'au';
}

/** What changes while the paths stay. */
export interface Moment {
  et: number;
  events: readonly Interval[];
  body?: CentralBody;
  craft?: Craft;
  /** The body's shape model, once it can be painted. */
  model?: { painter: Painter; radius: number };
}

/** A smaller body is drawn as a cross. */
const MIN_BODY_PIXELS = 3;
/** What lies behind the body shows through this faintly. */
const HIDDEN_ALPHA = 0.25;

/** Veils what has been drawn inside the body's outline, and then has `drawNear` draw what lies in front of it. */
function drawBody(drawing: Drawing, { toScreen }: Projection, globe: Globe, drawNear: () => void): void {
  const { context, theme } = drawing;
  const onScreen = (positions: Vector[]): Point[] => positions.map((position) => toScreen(position));
  const disc = new Path2D();
  for (const point of onScreen(globe.outline)) disc.lineTo(...point);
  context.save();
  Object.assign(context, { fillStyle: theme.surface, globalAlpha: 1 - HIDDEN_ALPHA });
  context.fill(disc);
  Object.assign(context, { fillStyle: theme.text, globalAlpha: 0.1 });
  context.fill(disc);
  context.globalAlpha = 1;
  stroke(drawing, { colour: theme.muted }, onScreen(globe.outline));
  stroke(drawing, { colour: theme.muted, dash: [2, 3], alpha: 0.5 }, onScreen(globe.equator));
  stroke(drawing, { colour: theme.muted }, onScreen(partsAbove(globe.equator, globe.nearness)));
  context.clip(disc);
  drawNear();
  context.restore();
}

/** As `drawBody`, for a shape model. What is nearer than its centre counts as in front of it. */
function drawModel(
  drawing: Drawing,
  projection: Projection,
  { painter, radius, axes }: NonNullable<Moment['model']> & { axes: number[] },
  drawNear: (nearness: Globe['nearness']) => void,
): void {
  const { context } = drawing;
  const toCamera = cross(projection.right, projection.up);
  context.save();
  context.globalAlpha = 1 - HIDDEN_ALPHA / 2;
  drawMesh(drawing, projection, painter, { axes });
  context.globalAlpha = 1;
  context.beginPath();
  context.arc(...projection.toScreen([0, 0, 0]), radius * projection.pixelsInKm, 0, 2 * Math.PI);
  context.clip();
  drawNear((position) => dotProduct(position, toCamera));
  context.restore();
}

/** The paths with a marker on each, the observer as a body or a cross, the axes and a scale bar. */
export function drawOrbit(drawing: Drawing, projection: Projection, scene: Scene, moment: Moment): void {
  const { et, events, body, craft, model } = moment;
  const { theme } = drawing;
  const { observer, paths, unit } = scene;
  const markers = paths.flatMap(({ name, trajectory, index }) => {
    const position = drawnPositionAt(trajectory, et);
    return position ? [{ name, index, position }] : [];
  });
  const drawPaths = (nearness?: Globe['nearness']): void => {
    const onScreen = (positions: Vector[]): Point[] =>
      (nearness ? partsAbove(positions, nearness) : positions).map((position) => projection.toScreen(position));
    for (const { trajectory, index } of paths)
      stroke(drawing, seriesPen(theme, index), onScreen(positionsOf(trajectory)));
    stroke(drawing, eventPen(theme), onScreen(positionsIn(paths[0].trajectory, events)));
    for (const { index, position } of markers) {
      if (!nearness || nearness(position) > 0) dot(drawing, colourOf(theme, index), projection.toScreen(position));
    }
  };
  drawPaths();

  const [x, y] = projection.toScreen([0, 0, 0]);
  const radius = Math.max(model?.radius ?? 0, ...(body?.radii ?? []));
  const pixels = radius * projection.pixelsInKm;
  const shape = model && body?.shape;
  let labelAt: Point = [x + 0.65 * pixels, y + 0.7 * pixels];
  if (model && shape && pixels >= MIN_BODY_PIXELS) {
    // Tiles may be only part of the body, so the ellipsoid stays beneath them.
    const globe = !shape.isWhole && body.radii && body.axes && globeOf(body.radii, body.axes, projection);
    if (globe) drawBody(drawing, projection, globe, () => drawPaths(globe.nearness));
    drawModel(drawing, projection, { ...model, axes: shape.axes }, drawPaths);
  } else if (body?.radii && body.axes && pixels >= MIN_BODY_PIXELS) {
    const globe = globeOf(body.radii, body.axes, projection);
    drawBody(drawing, projection, globe, () => drawPaths(globe.nearness));
    if (pixels > 30 && globe.nearness(globe.pole) >= 0) {
      const pole = projection.toScreen(globe.pole);
      dot(drawing, theme.muted, pole, 1.5);
      caption(drawing, 'N', [pole[0], pole[1] - 8]);
    }
  } else {
    // prettier-ignore
    stroke(drawing, { colour: theme.text, width: 1.5 }, [[x - 6, y], [x + 6, y], [NaN, NaN], [x, y - 6], [x, y + 6]]);
    labelAt = [x, y];
  }
  const target = markers.find(({ index }) => index === 0)?.position;
  // The field reaches as far as the other body's surface.
  if (craft && target)
    drawCraft(drawing, projection, craft, craft.isObserver ? [0, 0, 0] : target, norm(target) - radius);
  // Names come last, so that they keep clear of the letters of the spacecraft's axes.
  label(drawing, observer, labelAt, true);
  for (const { name, position } of markers) label(drawing, name, projection.toScreen(position));
  drawAxes(drawing, projection);
  drawScale(drawing, projection, unit);
}
