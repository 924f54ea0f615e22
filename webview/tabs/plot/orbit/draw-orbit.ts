import type { Trajectory } from '../../../../src/core/geometry/sampling/trajectory';
import { formatMagnitude } from '../../../../src/core/base/format';
import { AU_KM } from '../../../../src/core/base/units';
import { roundStep } from '../../../common/time/time-ticks';
import type { Projection } from './camera';
import { drawnPositionAt } from './drawn-path';
import { colourOf, dashOf, type Theme } from '../use-theme';

export interface Scene {
  observer: string;
  /** The target first. Each keeps its `index` among the series. */
  paths: { name: string; index: number; trajectory: Trajectory }[];
  unit: 'km' | 'au';
}

interface Drawing {
  context: CanvasRenderingContext2D;
  projection: Projection;
  theme: Theme;
  width: number;
  height: number;
}

const MARGIN = 12;
const AXIS_PIXELS = 24;
const MIN_SCALE_PIXELS = 50;

function line({ context }: Drawing, colour: string, points: number[][]): void {
  context.strokeStyle = colour;
  context.beginPath();
  for (const [x, y] of points) context.lineTo(x, y);
  context.stroke();
}

/** Beside a point, on the side that has room, and outlined so that it reads over the lines. */
function label({ context, theme, width }: Drawing, text: string, [x, y]: number[], below = false): void {
  const fitsRight = x + 9 + context.measureText(text).width < width;
  const at = [x + (fitsRight ? 9 : -9), y + (below ? 10 : -9)] as const;
  context.save();
  Object.assign(context, {
    textAlign: fitsRight ? 'left' : 'right',
    lineWidth: 3,
    strokeStyle: theme.surface,
    fillStyle: theme.text,
  });
  context.strokeText(text, ...at);
  context.fillText(text, ...at);
  context.restore();
}

function drawPath({ context, projection, theme, width, height }: Drawing, { states }: Trajectory, index: number): void {
  context.save();
  context.strokeStyle = colourOf(theme, index);
  context.setLineDash(dashOf(index));
  context.beginPath();
  let [lastX, lastY] = [NaN, NaN];
  let isDown = false;
  for (let at = 0; at < states.length; at += 6) {
    const [x, y] = projection.toScreen(states, at);
    // A zoomed path runs far outside, where its dashes would cost much and show nothing. NaN is a gap.
    const shows =
      Math.max(x, lastX) >= 0 && Math.min(x, lastX) <= width && Math.max(y, lastY) >= 0 && Math.min(y, lastY) <= height;
    if (shows && !isDown) context.moveTo(lastX, lastY);
    if (shows) context.lineTo(x, y);
    [lastX, lastY, isDown] = [x, y, shows];
  }
  context.stroke();
  context.restore();
}

function drawAxes(drawing: Drawing): void {
  const { context, projection, theme, height } = drawing;
  const [x, y] = [MARGIN + AXIS_PIXELS + 6, height - MARGIN - AXIS_PIXELS - 6];
  ['x', 'y', 'z'].forEach((name, i) => {
    const [right, down] = [projection.right[i], -projection.up[i]];
    const length = Math.hypot(right, down);
    if (length < 0.05) return;
    const reach = AXIS_PIXELS + 7 / length;
    line(drawing, theme.muted, [
      [x, y],
      [x + AXIS_PIXELS * right, y + AXIS_PIXELS * down],
    ]);
    context.fillText(name, x + reach * right, y + reach * down);
  });
}

function drawScale(drawing: Drawing, unit: Scene['unit']): void {
  const { context, projection, theme, width, height } = drawing;
  const pixelsInUnit = projection.pixelsInKm * (unit === 'au' ? AU_KM : 1);
  const length = roundStep(MIN_SCALE_PIXELS / pixelsInUnit);
  const [right, y] = [width - MARGIN, height - MARGIN];
  const left = right - length * pixelsInUnit;
  line(drawing, theme.text, [
    [left, y - 4],
    [left, y],
    [right, y],
    [right, y - 4],
  ]);
  context.textAlign = 'right';
  context.fillText(`${formatMagnitude(length)} ${unit}`, right, y - 13);
}

/** The paths, with a marker on each at `et`, the observer's cross, the axes and a scale bar. */
export function drawOrbit(drawing: Drawing, { observer, paths, unit }: Scene, et: number): void {
  const { context, projection, theme } = drawing;
  Object.assign(context, { font: `11px ${theme.font}`, textBaseline: 'middle', lineJoin: 'round', lineWidth: 1.5 });
  for (const { trajectory, index } of paths) drawPath(drawing, trajectory, index);

  const [x, y] = projection.toScreen([0, 0, 0]);
  line(drawing, theme.text, [
    [x - 6, y],
    [x + 6, y],
  ]);
  line(drawing, theme.text, [
    [x, y - 6],
    [x, y + 6],
  ]);
  label(drawing, observer, [x, y], true);
  for (const { name, trajectory, index } of paths) {
    const position = drawnPositionAt(trajectory, et);
    if (!position) continue;
    const point = projection.toScreen(position);
    context.fillStyle = colourOf(theme, index);
    context.beginPath();
    context.arc(...point, 4.5, 0, 2 * Math.PI);
    context.fill();
    label(drawing, name, point);
  }

  Object.assign(context, { lineWidth: 1, fillStyle: theme.text, textAlign: 'center' });
  drawAxes(drawing);
  drawScale(drawing, unit);
}
