// The axes and the scale bar in the corners of a 3D view.
import { formatMagnitude } from '../../../../src/core/base/format';
import { AU_KM } from '../../../../src/core/base/units';
import { roundStep } from '../../../common/time/time-ticks';
import type { Projection } from './camera';
import { caption, type Drawing, type Point, stroke } from './drawing';

const MARGIN = 12;
const AXIS_PIXELS = 24;
const MIN_SCALE_PIXELS = 50;

export function drawAxes(drawing: Drawing, projection: Projection): void {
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

export function drawScale(drawing: Drawing, projection: Projection, unit: 'km' | 'au'): void {
  const { theme, width, height } = drawing;
  const pixelsInUnit = projection.pixelsInKm * (unit === 'au' ? AU_KM : 1);
  const length = roundStep(MIN_SCALE_PIXELS / pixelsInUnit);
  const [right, y] = [width - MARGIN, height - MARGIN];
  const left = right - length * pixelsInUnit;
  // prettier-ignore
  stroke(drawing, { colour: theme.text }, [[left, y - 4], [left, y], [right, y], [right, y - 4]]);
  caption(drawing, `${formatMagnitude(length)} ${unit}`, [right, y - 13], 'right');
}
