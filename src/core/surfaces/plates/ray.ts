// A ray against one plate, by the watertight test of Woop, Benthin and Wald (2013). Space is sheared so that the ray is
// an axis. Two plates then get exactly opposite values for the edge that they share, so no ray slips between them.
import type { Vector } from '../../math/vector';

/** Each plate counts as larger by this part of its size, as in CSPICE. That closes the seams between tiles. */
const PLATE_GROWTH = 1e-10;
/** A plate whose outline, seen along the ray, is thinner than this is edge-on. Its neighbours take the ray. */
const EDGE_ON = 1e-13;

export class Ray {
  readonly origin = new Float64Array(3);
  /** Of unit length. */
  readonly direction = new Float64Array(3);
  /** The ray runs mostly along the axis `kz`. */
  private kx = 0;
  private ky = 1;
  private kz = 2;
  private shearX = 0.5;
  private shearY = 0.5;
  /** The weight of each corner in the last point that was met. */
  private readonly weights = new Float64Array(3);

  /** Starts `from` along the unit vector `direction`, counted from `vertex`. */
  aim(vertex: ArrayLike<number>, direction: ArrayLike<number>, from = 0): void {
    for (let i = 0; i < 3; i++) {
      this.origin[i] = vertex[i] + from * direction[i];
      this.direction[i] = direction[i];
    }
    // prettier-ignore
    const x = Math.abs(direction[0]), y = Math.abs(direction[1]), z = Math.abs(direction[2]);
    this.kz = x > y && x > z ? 0 : y > z ? 1 : 2;
    this.kx = (this.kz + 1) % 3;
    this.ky = (this.kz + 2) % 3;
    this.shearX = direction[this.kx] / direction[this.kz];
    this.shearY = direction[this.ky] / direction[this.kz];
  }

  /** How far ahead the ray meets a plate, from either side; Infinity if it does not. `corners` has x, y, z of each. */
  distanceTo(corners: Float64Array): number {
    const { origin, kx, ky, kz, shearX, shearY, weights } = this;
    // prettier-ignore
    const az = corners[kz] - origin[kz], bz = corners[3 + kz] - origin[kz], cz = corners[6 + kz] - origin[kz],
      ax = corners[kx] - origin[kx] - shearX * az, ay = corners[ky] - origin[ky] - shearY * az,
      bx = corners[3 + kx] - origin[kx] - shearX * bz, by = corners[3 + ky] - origin[ky] - shearY * bz,
      cx = corners[6 + kx] - origin[kx] - shearX * cz, cy = corners[6 + ky] - origin[ky] - shearY * cz,
      u = cx * by - cy * bx, v = ax * cy - ay * cx, w = bx * ay - by * ax,
      area = u + v + w;
    if (!(Math.abs(area) > EDGE_ON * (ax * ax + ay * ay + bx * bx + by * by + cx * cx + cy * cy))) return Infinity;
    weights[0] = u / area;
    weights[1] = v / area;
    weights[2] = w / area;
    if (weights[0] < -PLATE_GROWTH || weights[1] < -PLATE_GROWTH || weights[2] < -PLATE_GROWTH) return Infinity;
    const distance = (weights[0] * az + weights[1] * bz + weights[2] * cz) / this.direction[kz];
    return distance >= 0 ? distance : Infinity;
  }

  /** The point that `distanceTo` has just found. It is made from the corners, so it lies in the plate's plane. */
  pointOn(corners: Float64Array): Vector {
    const { weights } = this;
    const along = (i: number): number =>
      corners[i] + weights[1] * (corners[3 + i] - corners[i]) + weights[2] * (corners[6 + i] - corners[i]);
    return [along(0), along(1), along(2)];
  }
}

/** Outward if the corners run counterclockwise, and as long as twice the plate's area. */
export function plateNormal(corners: Float64Array): Vector {
  // prettier-ignore
  const ax = corners[3] - corners[0], ay = corners[4] - corners[1], az = corners[5] - corners[2],
    bx = corners[6] - corners[3], by = corners[7] - corners[4], bz = corners[8] - corners[5];
  return [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
}
