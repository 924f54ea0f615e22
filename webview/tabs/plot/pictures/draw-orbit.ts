// The 3D view: paths about the observer, and the observer's body to scale.
import { formatMagnitude } from '../../../../src/core/base/format';
import type { Interval } from '../../../../src/core/base/intervals';
import { AU_KM } from '../../../../src/core/base/units';
import type { Trajectory } from '../../../../src/core/geometry/sampling/trajectory';
import type { Vector } from '../../../../src/core/math/vector';
import type { CentralBody } from '../../../../src/viewer/tabs/plot/pictures';
import { roundStep } from '../../../common/time/time-ticks';
import { colourOf } from '../use-theme';
import type { Projection } from './camera';
import { caption, dot, type Drawing, eventPen, label, type Point, seriesPen, stroke } from './drawing';
import { drawnPositionAt, partsAbove, positionsIn, positionsOf } from './drawn-path';
import { type Globe, globeOf } from './globe';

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
}

const MARGIN = 12;
const AXIS_PIXELS = 24;
const MIN_SCALE_PIXELS = 50;
/** A smaller body is drawn as a cross. */
const MIN_BODY_PIXELS = 3;
/** What lies behind the body shows through this faintly. */
const HIDDEN_ALPHA = 0.25;

function drawAxes(drawing: Drawing, projection: Projection): void {
  const { theme, height } = drawing;
  const [x, y] = [MARGIN + AXIS_PIXELS + 6, height - MARGIN - AXIS_PIXELS - 6];
  ['x', 'y', 'z'].forEach((name, i) => {
    const [right, down] = [projection.right[i], -projection.up[i]];
    const length = Math.hypot(right, down);
    if (length < 0.05) return;
    const at = (pixels: number): Point => [x + pixels * right, y + pixels * down];
    stroke(drawing, { colour: theme.muted }, [at(0), at(AXIS_PIXELS)]);
    caption(drawing, name, at(AXIS_PIXELS + 7 / length));
  });
}

function drawScale(drawing: Drawing, projection: Projection, unit: Scene['unit']): void {
  const { theme, width, height } = drawing;
  const pixelsInUnit = projection.pixelsInKm * (unit === 'au' ? AU_KM : 1);
  const length = roundStep(MIN_SCALE_PIXELS / pixelsInUnit);
  const [right, y] = [width - MARGIN, height - MARGIN];
  const left = right - length * pixelsInUnit;
  // prettier-ignore
  stroke(drawing, { colour: theme.text }, [[left, y - 4], [left, y], [right, y], [right, y - 4]]);
  caption(drawing, `${formatMagnitude(length)} ${unit}`, [right, y - 13], 'right');
}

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

/** The paths with a marker on each, the observer as a body or a cross, the axes and a scale bar. */
export function drawOrbit(drawing: Drawing, projection: Projection, scene: Scene, { et, events, body }: Moment): void {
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
  const pixels = Math.max(...(body?.radii ?? [0])) * projection.pixelsInKm;
  if (body?.radii && body.axes && pixels >= MIN_BODY_PIXELS) {
    const globe = globeOf(body.radii, body.axes, projection);
    drawBody(drawing, projection, globe, () => drawPaths(globe.nearness));
    if (pixels > 30 && globe.nearness(globe.pole) >= 0) {
      const pole = projection.toScreen(globe.pole);
      dot(drawing, theme.muted, pole, 1.5);
      caption(drawing, 'N', [pole[0], pole[1] - 8]);
    }
    label(drawing, observer, [x + 0.65 * pixels, y + 0.7 * pixels], true);
  } else {
    // prettier-ignore
    stroke(drawing, { colour: theme.text, width: 1.5 }, [[x - 6, y], [x + 6, y], [NaN, NaN], [x, y - 6], [x, y + 6]]);
    label(drawing, observer, [x, y], true);
  }
  for (const { name, position } of markers) label(drawing, name, projection.toScreen(position));
  drawAxes(drawing, projection);
  drawScale(drawing, projection, unit);
}
