import type { Trajectory } from '../../../../src/core/geometry/sampling/trajectory';
import { clamp } from '../../../../src/core/base/numbers';
import { combine, type Vector, vectorAt } from '../../../../src/core/math/vector';
import type { Projection } from './camera';

/** A point on the drawn line, for a marker. Nothing in a gap, or outside the samples. */
export function drawnPositionAt({ ets, states }: Trajectory, et: number): Vector | undefined {
  const next = ets.findIndex((each) => each >= et);
  if (next < 0 || (next === 0 && ets[0] !== et)) return undefined;
  const share = ets[next] === et ? 1 : (et - ets[next - 1]) / (ets[next] - ets[next - 1]);
  const after = vectorAt(states, 6 * next);
  const position = share === 1 ? after : combine(1 - share, vectorAt(states, 6 * next - 6), share, after);
  return Number.isNaN(position[0]) ? undefined : position;
}

const REACH_PIXELS = 12;

/** The epoch of the point of the drawn line that is nearest to a point of the screen, if that is near. */
export function epochNear(
  { ets, states }: Trajectory,
  projection: Projection,
  x: number,
  y: number,
): number | undefined {
  let best: { et?: number; pixels: number } = { pixels: REACH_PIXELS };
  for (let row = 1; row < ets.length; row++) {
    const [[ax, ay], [bx, by]] = [projection.toScreen(states, 6 * row - 6), projection.toScreen(states, 6 * row)];
    const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
    const share = clamp(along, 0, 1);
    const pixels = Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
    if (pixels < best.pixels) best = { et: ets[row - 1] + share * (ets[row] - ets[row - 1]), pixels };
  }
  return best.et;
}
