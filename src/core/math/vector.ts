export type Vector = [x: number, y: number, z: number];
type Components = ArrayLike<number>;

export const vectorAt = (values: Components, at = 0): Vector => [values[at], values[at + 1], values[at + 2]];
export const dot = (a: Components, b: Components): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Components): number => Math.sqrt(dot(a, a));
export const scaled = (a: Components, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const unit = (a: Components): Vector => scaled(a, 1 / norm(a));

export const cross = (a: Components, b: Components): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const angleBetween = (a: Components, b: Components): number => Math.atan2(norm(cross(a, b)), dot(a, b));

/** p·a + q·b. */
export const combine = (p: number, a: Components, q: number, b: Components): Vector => [
  p * a[0] + q * b[0],
  p * a[1] + q * b[1],
  p * a[2] + q * b[2],
];

/** The distance between the 3-vectors that start at `at` in `a` and `b`. */
export function distance(a: Components, b: Components, at = 0): number {
  const x = a[at] - b[at];
  const y = a[at + 1] - b[at + 1];
  const z = a[at + 2] - b[at + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** Turns `a` about the unit vector `axis`, by Rodrigues' formula. */
export function turnAbout(a: Components, axis: Components, angle: number): Vector {
  const cosine = Math.cos(angle);
  return combine(1, combine(cosine, a, Math.sin(angle), cross(axis, a)), (1 - cosine) * dot(axis, a), axis);
}

/** A 3×3 matrix, by rows, times a vector. */
export const turned = (m: Components, v: Components): Vector => [
  m[0] * v[0] + m[1] * v[1] + m[2] * v[2],
  m[3] * v[0] + m[4] * v[1] + m[5] * v[2],
  m[6] * v[0] + m[7] * v[1] + m[8] * v[2],
];

/** The transpose of the matrix that starts at `at`, times a vector. */
export const turnedBack = (m: Components, v: Components, at = 0): Vector => [
  m[at] * v[0] + m[at + 3] * v[1] + m[at + 6] * v[2],
  m[at + 1] * v[0] + m[at + 4] * v[1] + m[at + 7] * v[2],
  m[at + 2] * v[0] + m[at + 5] * v[1] + m[at + 8] * v[2],
];

/** An angle in [0, 2π). */
export function positiveAngle(angle: number): number {
  const turn = 2 * Math.PI;
  const rest = angle % turn;
  return rest < 0 ? (rest + turn) % turn : rest + 0;
}

/** Longitude in [0, 2π) and latitude of a direction: RA and Dec, in an equatorial frame. */
export function direction(a: Components): { longitude: number; latitude: number } {
  return { longitude: positiveAngle(Math.atan2(a[1], a[0])), latitude: Math.atan2(a[2], Math.hypot(a[0], a[1])) };
}

/** Far enough from overflow that sums and products of such numbers are finite too. */
export const MAX_MAGNITUDE = 1e60;

/** Whether the six numbers from `at` on are finite, and not absurdly large. */
export const isFiniteState = (s: Float64Array, at = 0): boolean =>
  Math.abs(s[at]) +
    Math.abs(s[at + 1]) +
    Math.abs(s[at + 2]) +
    Math.abs(s[at + 3]) +
    Math.abs(s[at + 4]) +
    Math.abs(s[at + 5]) <
  MAX_MAGNITUDE;
