import { cross, dot, norm, type Vector, vectorAt } from '../../../../src/core/math/vector';
import type { Trajectory } from '../../../../src/core/geometry/sampling/trajectory';

/** An orthographic view, so that one scale holds for every axis and every depth. */
export interface Camera {
  /** About z, from x to the right. */
  yaw: number;
  /** From the side (0) to above (π/2). */
  pitch: number;
  zoom: number;
  /** The shift of the picture, in pixels. */
  pan: [right: number, down: number];
}

export type Angles = Pick<Camera, 'yaw' | 'pitch'>;

export const PLANES: Record<string, Angles> = {
  XY: { yaw: 0, pitch: Math.PI / 2 },
  XZ: { yaw: 0, pitch: 0 },
  YZ: { yaw: Math.PI / 2, pitch: 0 },
};

/** The ball that holds all the paths and the observer's body. */
export interface BoundingSphere {
  center: Vector;
  radius: number;
}

function* positions(paths: Trajectory[]): Generator<Vector> {
  yield [0, 0, 0];
  for (const { states } of paths) {
    for (let at = 0; at < states.length; at += 6) if (!Number.isNaN(states[at])) yield vectorAt(states, at);
  }
}

export function extentOf(paths: Trajectory[], bodyRadius = 0): BoundingSphere {
  const [low, high] = [-bodyRadius, bodyRadius].map((edge) => [edge, edge, edge]);
  for (const position of positions(paths)) {
    position.forEach((value, i) => {
      low[i] = Math.min(low[i], value);
      high[i] = Math.max(high[i], value);
    });
  }
  const center = low.map((value, i) => (value + high[i]) / 2) as Vector;
  let radius = norm(center) + bodyRadius;
  for (const [x, y, z] of positions(paths))
    radius = Math.max(radius, norm([x - center[0], y - center[1], z - center[2]]));
  return { center, radius: radius || 1 };
}

/** Looks along the mean normal of a path, from the north, which shows its true shape. */
export function faceOn({ states }: Trajectory): Angles {
  const normal = [0, 0, 0];
  for (let at = 0; at < states.length; at += 6) {
    const momentum = cross(vectorAt(states, at), vectorAt(states, at + 3));
    const size = norm(momentum);
    if (size > 0) momentum.forEach((value, i) => (normal[i] += value / size));
  }
  const [x, y, z] = normal[2] < 0 ? normal.map((value) => -value) : normal;
  const tilt = Math.hypot(x, y);
  return tilt > 1e-6 * z ? { yaw: Math.atan2(x, -y), pitch: Math.atan2(z, tilt) } : PLANES.XY;
}

export interface Projection {
  /** The directions of the screen's axes. */
  right: Vector;
  up: Vector;
  pixelsInKm: number;
  /** Where on the screen the position that starts at index `at` lies. */
  toScreen(values: ArrayLike<number>, at?: number): [x: number, y: number];
}

const FILLED_SHARE = 0.86;

export function project(
  { yaw, pitch, zoom, pan }: Camera,
  { center, radius }: BoundingSphere,
  width: number,
  height: number,
): Projection {
  const right: Vector = [Math.cos(yaw), Math.sin(yaw), 0];
  const up: Vector = [-Math.sin(yaw) * Math.sin(pitch), Math.cos(yaw) * Math.sin(pitch), Math.cos(pitch)];
  const pixelsInKm = (zoom * FILLED_SHARE * Math.min(width, height)) / (2 * radius);
  const x = width / 2 + pan[0] - pixelsInKm * dot(center, right);
  const y = height / 2 + pan[1] + pixelsInKm * dot(center, up);
  return {
    right,
    up,
    pixelsInKm,
    toScreen(values, at = 0) {
      const position = vectorAt(values, at);
      return [x + pixelsInKm * dot(position, right), y - pixelsInKm * dot(position, up)];
    },
  };
}
