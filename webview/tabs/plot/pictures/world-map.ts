// A map of longitude and latitude at one scale, with east to the right.
import { DEGREE, TURN } from '../../../../src/core/base/units';
import type { Vector } from '../../../../src/core/math/vector';
import type { Point } from './drawing';

/** Longitude and latitude, in radians. */
export type Coordinates = [longitude: number, latitude: number];

export interface WorldMap {
  left: number;
  top: number;
  width: number;
  at(coordinates: Coordinates): Point;
}

/** Room for the labels of the grid. */
const MARGINS = { left: 40, right: 22, top: 10, bottom: 22 };

export function fitMap(width: number, height: number): WorldMap {
  const room = [width - MARGINS.left - MARGINS.right, height - MARGINS.top - MARGINS.bottom];
  const across = Math.max(1, Math.min(room[0], 2 * room[1]));
  const [left, top] = [MARGINS.left + (room[0] - across) / 2, MARGINS.top + (room[1] - across / 2) / 2];
  return {
    left,
    top,
    width: across,
    at: ([longitude, latitude]) => [left + across * (0.5 + longitude / TURN), top + across * (0.25 - latitude / TURN)],
  };
}

export const coordinatesOf = ([x, y, z]: Vector): Coordinates => [Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y))];

/** Where a line crosses longitude 180°, it leaves by one edge of the map and returns by the other. */
export function cutAtEdges(line: readonly Coordinates[]): Coordinates[] {
  return line.flatMap((next, i): Coordinates[] => {
    const last = line[i - 1] ?? next;
    if (!(Math.abs(next[0] - last[0]) > Math.PI)) return [next];
    const edge = Math.sign(last[0]) * Math.PI;
    const share = (edge - last[0]) / (next[0] + 2 * edge - last[0] || 1);
    const latitude = last[1] + share * (next[1] - last[1]);
    return [[edge, latitude], [NaN, NaN], [-edge, latitude], next];
  });
}

/** The outline of the part of the map where the Sun is below the horizon: the terminator, and the dark pole's edge. */
export function nightSide([x, y, z]: Vector): Coordinates[] {
  const height = z || 1e-9;
  const terminator = Array.from({ length: 721 }, (_, i): Coordinates => {
    const longitude = (i / 2 - 180) * DEGREE;
    return [longitude, Math.atan(-(x * Math.cos(longitude) + y * Math.sin(longitude)) / height)];
  });
  const pole = (-Math.sign(height) * Math.PI) / 2;
  return [...terminator, [Math.PI, pole], [-Math.PI, pole]];
}
