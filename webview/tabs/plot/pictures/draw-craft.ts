// A spacecraft's axes and field of view, at its marker in the 3D view.
import { combine, type Vector } from '../../../../src/core/math/vector';
import type { Craft } from '../../../../src/viewer/tabs/plot/craft';
import type { Theme } from '../use-theme';
import type { Projection } from './camera';
import { caption, type Drawing, type Point, stroke } from './drawing';

const AXIS_PIXELS = 26;
const MIN_FIELD_PIXELS = 44;
/** A line runs from the spacecraft to every this many points of the field's outline. */
const RAY_SPACING = 8;

/** Of a field of view, and of its footprints. */
export const fieldColour = ({ series }: Theme): string => series[3];

/** `reach` is how far the field is drawn, in km. */
export function drawCraft(
  drawing: Drawing,
  projection: Projection,
  craft: Craft,
  position: Vector,
  reach: number,
): void {
  const { theme } = drawing;
  const { toScreen, pixelsInKm } = projection;
  const start = toScreen(position);
  const along = (direction: Vector, km: number): Point => toScreen(combine(1, position, km, direction));
  if (craft.field) {
    const km = Math.max(reach, MIN_FIELD_PIXELS / pixelsInKm);
    const ends = craft.field.outline.map((direction) => along(direction, km));
    const colour = fieldColour(theme);
    stroke(drawing, { colour, width: 1.5 }, [...ends, ends[0]]);
    for (let i = 0; i < ends.length; i += RAY_SPACING) stroke(drawing, { colour, alpha: 0.6 }, [start, ends[i]]);
  }
  craft.axes?.directions.forEach((direction, i) => {
    const end = along(direction, AXIS_PIXELS / pixelsInKm);
    const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
    // An axis that points at the camera has no length to draw.
    if (length < 3) return;
    stroke(drawing, { colour: theme.text, width: 1.5 }, [start, end]);
    caption(drawing, 'XYZ'[i], along(direction, (AXIS_PIXELS * (1 + 7 / length)) / pixelsInKm));
  });
}
