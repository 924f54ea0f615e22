// Points on and above an ellipsoid whose axes are those of the frame. Latitude and longitude are geodetic: those of
// the surface's normal.
import { unit, type Vector } from './vector';

export type Radii = readonly [a: number, b: number, c: number];

export const directionOf = (latitude: number, longitude: number): Vector => [
  Math.cos(latitude) * Math.cos(longitude),
  Math.cos(latitude) * Math.sin(longitude),
  Math.sin(latitude),
];

export function fromGeodetic(radii: Radii, latitude: number, longitude: number, height: number): Vector {
  const normal = directionOf(latitude, longitude);
  const support = Math.hypot(...normal.map((n, i) => n * radii[i]));
  return normal.map((n, i) => n * (radii[i] ** 2 / support + height)) as Vector;
}

/**
 * The height over the nearest point of the surface, negative inside, and the outward normal there. That point is
 * xᵢ = rᵢ²·pᵢ / (rᵢ² + t), where Σ (rᵢ·pᵢ / (rᵢ² + t))² = 1 (Eberly, "Distance from a point to an ellipse, an
 * ellipsoid, or a hyperellipsoid"). The unknown here is s = t + min rᵢ², which keeps its digits near the centre.
 */
export function toGeodetic(radii: Radii, position: ArrayLike<number>): { height: number; normal: Vector } {
  const least = Math.min(radii[0], radii[1], radii[2]);
  const excess = radii.map((radius) => (radius - least) * (radius + least));
  // Deep inside, on the plane across the shortest axis, two points are nearest. A slight offset picks one.
  const point = radii.map((radius, i) => position[i] || (radius === least ? 1e-30 * least : 0));
  const weights = radii.map((radius, i) => Math.abs(radius * point[i]));
  // From below the root, Newton's method on 1/√Σ − 1 rises to it without overshooting.
  let s = Math.max(weights[0] - excess[0], weights[1] - excess[1], weights[2] - excess[2]);
  for (let pass = 0; pass < 200; pass++) {
    let sum = 0;
    let slope = 0;
    for (let i = 0; i < 3; i++) {
      const term = (weights[i] / (s + excess[i])) ** 2;
      sum += term;
      slope += term / (s + excess[i]);
    }
    const next = s + (sum * (Math.sqrt(sum) - 1)) / slope;
    if (!(next > s)) break;
    s = next;
  }
  const gradient = point.map((x, i) => x / (s + excess[i]));
  return { height: (s - least * least) * Math.hypot(gradient[0], gradient[1], gradient[2]), normal: unit(gradient) };
}
