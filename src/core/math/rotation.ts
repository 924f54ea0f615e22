import { positiveAngle, type Vector } from './vector';

/** A 3×3 matrix by rows that takes vectors from one frame to another, followed by its rate of change. */
export type Rotation = Float64Array;
export type Axis = 1 | 2 | 3;

const IDENTITY = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0);

export const identity = (): Rotation => IDENTITY.slice();
export const reset = (rotation: Rotation): void => rotation.set(IDENTITY);

export function fixedRotation(rows: ArrayLike<number>): Rotation {
  const rotation = new Float64Array(18);
  rotation.set(rows);
  return rotation;
}

/** Turns the destination frame about its own `axis`: rotation ← [angle]ₐₓᵢₛ · rotation. */
export function turn(rotation: Rotation, axis: Axis, angle: number, rate = 0): void {
  const cosine = Math.cos(angle);
  const sine = Math.sin(angle);
  for (let column = 0; column < 3; column++) {
    const i = 3 * (axis % 3) + column;
    const j = 3 * ((axis + 1) % 3) + column;
    const first = cosine * rotation[i] + sine * rotation[j];
    const second = cosine * rotation[j] - sine * rotation[i];
    const firstRate = cosine * rotation[i + 9] + sine * rotation[j + 9] + rate * second;
    rotation[j + 9] = cosine * rotation[j + 9] - sine * rotation[i + 9] - rate * first;
    rotation[i + 9] = firstRate;
    rotation[i] = first;
    rotation[j] = second;
  }
}

/** out ← R₃(third)·R₁(second)·R₃(first), from three angles and their rates. */
export function fromEuler313(angles: ArrayLike<number>, out: Rotation): void {
  // prettier-ignore
  const c1 = Math.cos(angles[0]), s1 = Math.sin(angles[0]),
    c2 = Math.cos(angles[1]), s2 = Math.sin(angles[1]),
    c3 = Math.cos(angles[2]), s3 = Math.sin(angles[2]);
  // The leading 0 keeps a zero from being −0.
  out[0] = 0 + c3 * c1 - s3 * (c2 * s1);
  out[1] = 0 + c3 * s1 + s3 * (c2 * c1);
  out[2] = 0 + s3 * s2;
  out[3] = 0 - c3 * (c2 * s1) - s3 * c1;
  out[4] = 0 + c3 * (c2 * c1) - s3 * s1;
  out[5] = 0 + c3 * s2;
  out[6] = 0 + s2 * s1;
  out[7] = 0 - s2 * c1;
  out[8] = c2;
  // Euler's kinematic equations.
  const across = angles[3] * s2;
  setBodyRate(out, across * s3 + angles[4] * c3, across * c3 - angles[4] * s3, angles[3] * c2 + angles[5]);
}

/** The 3-1-3 angles of a rotation, and their rates. With the poles aligned the first angle is taken as 0. */
export function toEuler313(rotation: Rotation): number[] {
  const sine = Math.hypot(rotation[6], rotation[7]);
  const second = Math.atan2(sine, rotation[8]);
  const [wx, wy, wz] = angularVelocity(rotation);
  if (sine < 1e-15) return [0, second, positiveAngle(Math.atan2(-rotation[3], rotation[0])), 0, wx, wz * rotation[8]];
  const first = Math.atan2(rotation[6], -rotation[7]);
  const third = positiveAngle(Math.atan2(rotation[2], rotation[5]));
  const thirdRate = (wx * Math.sin(first) - wy * Math.cos(first)) / sine;
  return [first, second, third, wz - thirdRate * rotation[8], wx * Math.cos(first) + wy * Math.sin(first), thirdRate];
}

/** Sets the rate from the destination frame's angular velocity, given in that frame: Ṙ = −ω × R. */
export function setBodyRate(rotation: Rotation, wx: number, wy: number, wz: number): void {
  for (let column = 0; column < 3; column++) {
    // prettier-ignore
    const x = rotation[column], y = rotation[3 + column], z = rotation[6 + column];
    rotation[9 + column] = 0 + wz * y - wy * z;
    rotation[12 + column] = 0 + wx * z - wz * x;
    rotation[15 + column] = 0 + wy * x - wx * y;
  }
}

/** out ← after · before. `out` may be either of them. */
export function compose(after: Rotation, before: Rotation, out: Rotation): void {
  // prettier-ignore
  const x0 = before[0], x1 = before[1], x2 = before[2],
    y0 = before[3], y1 = before[4], y2 = before[5],
    z0 = before[6], z1 = before[7], z2 = before[8],
    dx0 = before[9], dx1 = before[10], dx2 = before[11],
    dy0 = before[12], dy1 = before[13], dy2 = before[14],
    dz0 = before[15], dz1 = before[16], dz2 = before[17];
  for (let row = 0; row < 9; row += 3) {
    // prettier-ignore
    const a = after[row], b = after[row + 1], c = after[row + 2],
      da = after[row + 9], db = after[row + 10], dc = after[row + 11];
    // The leading 0 keeps a sum of zeros from being −0.
    out[row] = 0 + a * x0 + b * y0 + c * z0;
    out[row + 1] = 0 + a * x1 + b * y1 + c * z1;
    out[row + 2] = 0 + a * x2 + b * y2 + c * z2;
    out[row + 9] = 0 + (da * x0 + a * dx0) + (db * y0 + b * dy0) + (dc * z0 + c * dz0);
    out[row + 10] = 0 + (da * x1 + a * dx1) + (db * y1 + b * dy1) + (dc * z1 + c * dz1);
    out[row + 11] = 0 + (da * x2 + a * dx2) + (db * y2 + b * dy2) + (dc * z2 + c * dz2);
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const value = values[i];
  values[i] = values[j];
  values[j] = value;
}

/** Inverts in place, by transposing the matrix and its rate. */
export function invert(rotation: Rotation): Rotation {
  for (let at = 0; at < 18; at += 9) {
    swap(rotation, at + 1, at + 3);
    swap(rotation, at + 2, at + 6);
    swap(rotation, at + 5, at + 7);
  }
  return rotation;
}

/** Takes the state at `at` to the destination frame, in place. `rateScale` slows or speeds the frame's turning. */
export function rotateState(m: Rotation, states: Float64Array, at = 0, rateScale = 1): void {
  // prettier-ignore
  const x = states[at], y = states[at + 1], z = states[at + 2],
    vx = states[at + 3], vy = states[at + 4], vz = states[at + 5];
  for (let row = 0; row < 3; row++) {
    const i = 3 * row;
    states[at + row] = m[i] * x + m[i + 1] * y + m[i + 2] * z;
    states[at + 3 + row] =
      rateScale * (m[i + 9] * x + m[i + 10] * y + m[i + 11] * z) + (m[i] * vx + m[i + 1] * vy + m[i + 2] * vz);
  }
}

/** The destination frame's angular velocity, in the source frame: from ṘᵀR. */
export function angularVelocity(m: Rotation): Vector {
  const entry = (i: number, j: number): number => m[9 + i] * m[j] + m[12 + i] * m[3 + j] + m[15 + i] * m[6 + j];
  return [entry(2, 1), entry(0, 2), entry(1, 0)];
}

/** From a quaternion in SPICE's convention: scalar first, and the matrix turns vectors by its angle. */
export function fromQuaternion(quaternion: readonly number[]): Rotation {
  const length = Math.hypot(...quaternion);
  const [w, x, y, z] = quaternion.map((part) => part / length);
  // prettier-ignore
  return fixedRotation([
    1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y),
    2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x),
    2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y),
  ]);
}

/** The inverse of `fromQuaternion`, with the scalar not negative. Shepperd's method: divide by the largest part. */
export function toQuaternion(m: Rotation): number[] {
  // prettier-ignore
  const products = [
    [1 + m[0] + m[4] + m[8], m[7] - m[5], m[2] - m[6], m[3] - m[1]],
    [m[7] - m[5], 1 + m[0] - m[4] - m[8], m[1] + m[3], m[2] + m[6]],
    [m[2] - m[6], m[1] + m[3], 1 - m[0] + m[4] - m[8], m[5] + m[7]],
    [m[3] - m[1], m[2] + m[6], m[5] + m[7], 1 - m[0] - m[4] + m[8]],
  ];
  const largest = [1, 2, 3].reduce((best, i) => (products[i][i] > products[best][best] ? i : best), 0);
  const row = products[largest];
  const divisor = 2 * Math.sqrt(row[largest]) * (row[0] < 0 ? -1 : 1);
  return row.map((value) => value / divisor);
}

/** The angle of the rotation between the destination frames of `a` and `b`. */
export function angleBetween(a: Rotation, b: Rotation): number {
  let squares = 0;
  for (let i = 0; i < 9; i++) squares += (a[i] - b[i]) ** 2;
  // ‖A − B‖ = √8·sin(θ/2), which keeps its digits for tiny angles.
  return 2 * Math.asin(Math.min(1, Math.sqrt(squares / 8)));
}
