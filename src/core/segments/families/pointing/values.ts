// What every CK type yields: a unit quaternion, scalar first, then the angular velocity in the base frame.
// Without stored rates the angular velocity is that of the interpolation, in radians a tick.
import type { Interval } from '../../../base/intervals';
import type { Field } from '../../storage/layout';

export const QUATERNION: readonly Field[] = ['q0', 'q1', 'q2', 'q3'].map((name) => ({ name }));
export const ANGULAR_VELOCITY: readonly Field[] = ['ωx', 'ωy', 'ωz'].map((name) => ({ name, unit: 'rad/s' }));
export const SECONDS_PER_TICK: Field = { name: 'clock rate', unit: 's/tick' };

/** A CK's summary may claim time that has no data. That is a gap like any other, so no time is beyond its records. */
export const ANY_TIME: Interval = [-Infinity, Infinity];

/** Scales the quaternion to unit length. One of no length becomes NaN, and is rejected. */
export function normalize(q: Float64Array): void {
  const length = Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
  for (let i = 0; i < 4; i++) q[i] = length < Infinity ? q[i] / length : NaN;
}

/** Writes the product of `q` and a turn: a quaternion whose scalar is `w` and whose vector is `scale` · `axis`. */
export function turned(q: Float64Array, w: number, scale: number, axis: Float64Array, out: Float64Array): void {
  const [x, y, z] = [scale * axis[0], scale * axis[1], scale * axis[2]];
  out[0] = q[0] * w - q[1] * x - q[2] * y - q[3] * z;
  out[1] = q[0] * x + q[1] * w + q[2] * z - q[3] * y;
  out[2] = q[0] * y + q[2] * w + q[3] * x - q[1] * z;
  out[3] = q[0] * z + q[3] * w + q[1] * y - q[2] * x;
}

/** Sets the angular velocity from the quaternion in `out`, of any length, and its derivative: ω = −2·Im(q*·q̇)/|q|². */
export function setRateFromDerivative(out: Float64Array, dw: number, dx: number, dy: number, dz: number): void {
  const [w, x, y, z] = [out[0], out[1], out[2], out[3]];
  const scale = -2 / (w * w + x * x + y * y + z * z);
  out[4] = scale * (w * dx - x * dw - y * dz + z * dy);
  out[5] = scale * (w * dy - y * dw - z * dx + x * dz);
  out[6] = scale * (w * dz - z * dw - x * dy + y * dx);
}
