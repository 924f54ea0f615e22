// Points along the straight lines that join a path's samples.
import type { Interval } from '../../../../src/core/base/intervals';
import { clamp } from '../../../../src/core/base/numbers';
import { countBelow } from '../../../../src/core/base/search';
import type { Trajectory } from '../../../../src/core/geometry/sampling/trajectory';
import { combine, type Vector, vectorAt } from '../../../../src/core/math/vector';

export type Path = Pick<Trajectory, 'ets' | 'states'>;

export const BREAK: Vector = [NaN, NaN, NaN];
const REACH_PIXELS = 12;

/** A point on the drawn line, for a marker. Nothing in a gap, or outside the samples. */
export function drawnPositionAt({ ets, states }: Path, et: number): Vector | undefined {
  const next = countBelow(ets, et);
  if (next === ets.length || (next === 0 && ets[0] !== et)) return undefined;
  const share = ets[next] === et ? 1 : (et - ets[next - 1]) / (ets[next] - ets[next - 1]);
  const after = vectorAt(states, 6 * next);
  const position = share === 1 ? after : combine(1 - share, vectorAt(states, 6 * next - 6), share, after);
  return Number.isNaN(position[0]) ? undefined : position;
}

export const positionsOf = ({ ets, states }: Path): Vector[] => Array.from(ets, (_, row) => vectorAt(states, 6 * row));

/** The parts of a path that lie in the spans, with a break after each. An instant is a line of no length. */
export function positionsIn(path: Path, spans: readonly Interval[]): Vector[] {
  const { ets, states } = path;
  const positions: Vector[] = [];
  for (const [start, stop] of spans) {
    if (stop < ets[0] || start > ets[ets.length - 1]) continue;
    positions.push(drawnPositionAt(path, start) ?? BREAK);
    for (let row = countBelow(ets, start); ets[row] < stop; row++) positions.push(vectorAt(states, 6 * row));
    positions.push(drawnPositionAt(path, stop) ?? BREAK, BREAK);
  }
  return positions;
}

/** The parts of a line on which `height`, a linear function, is positive. They end exactly where it is zero. */
export function partsAbove(positions: readonly Vector[], height: (position: Vector) => number): Vector[] {
  const kept: Vector[] = [];
  let [last, before] = [BREAK, NaN];
  for (const position of positions) {
    const now = height(position);
    if (before * now < 0) kept.push(combine(now / (now - before), last, before / (before - now), position));
    if (now >= 0) kept.push(position);
    else if (kept.at(-1) !== BREAK) kept.push(BREAK);
    [last, before] = [position, now];
  }
  return kept;
}

/** The epoch of the point of the drawn line that is nearest to a point of the screen, if that is near. */
export function epochNear(
  { ets, states }: Path,
  { toScreen }: { toScreen: (position: Vector) => number[] },
  x: number,
  y: number,
  maxStepPixels = Infinity,
): number | undefined {
  let best: { et?: number; pixels: number } = { pixels: REACH_PIXELS };
  for (let row = 1; row < ets.length; row++) {
    const [[ax, ay], [bx, by]] = [toScreen(vectorAt(states, 6 * row - 6)), toScreen(vectorAt(states, 6 * row))];
    if (Math.abs(bx - ax) > maxStepPixels) continue;
    const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
    const share = clamp(along, 0, 1);
    const pixels = Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
    if (pixels < best.pixels) best = { et: ets[row - 1] + share * (ets[row] - ets[row - 1]), pixels };
  }
  return best.et;
}
