// The surface that a text PCK's three radii give.
import { fromGeodetic, type Radii, toGeodetic } from '../math/ellipsoid';
import { unit, type Vector } from '../math/vector';
import type { Spot, SpotBelow, Surface } from './surface';

export class Ellipsoid implements Surface {
  readonly shape = 'ellipsoid';
  readonly outerRadius: number;
  readonly innerRadius: number;

  /** The radii are for outlines and drawings, which are worked out for an ellipsoid alone. */
  constructor(readonly radii: Radii) {
    this.outerRadius = Math.max(...radii);
    this.innerRadius = Math.min(...radii);
  }

  /**
   * With the axes scaled to 1 it is a sphere. The chord is measured from the ray's closest approach to the centre,
   * which keeps its digits from far away, where the quadratic formula would not.
   */
  intercept(vertex: ArrayLike<number>, direction: ArrayLike<number>): Spot | undefined {
    // prettier-ignore
    const a = this.radii[0], b = this.radii[1], c = this.radii[2],
      x = vertex[0] / a, y = vertex[1] / b, z = vertex[2] / c,
      dx = direction[0] / a, dy = direction[1] / b, dz = direction[2] / c;
    const lengthSquared = dx * dx + dy * dy + dz * dz;
    const toClosest = -(x * dx + y * dy + z * dz) / lengthSquared;
    // prettier-ignore
    const px = x + toClosest * dx, py = y + toClosest * dy, pz = z + toClosest * dz;
    const halfChord = Math.sqrt((1 - (px * px + py * py + pz * pz)) / lengthSquared);
    if (!(toClosest + halfChord >= 0)) return undefined;
    const step = toClosest >= halfChord ? -halfChord : halfChord;
    const position: Vector = [a * (px + step * dx), b * (py + step * dy), c * (pz + step * dz)];
    return { position, normal: this.normalAt(position) };
  }

  pointBelow(position: ArrayLike<number>): SpotBelow {
    const { height, normal } = toGeodetic(this.radii, position);
    // Taking the height off the position would lose digits from far away.
    const [a, b, c] = this.radii;
    const support = Math.sqrt((a * normal[0]) ** 2 + (b * normal[1]) ** 2 + (c * normal[2]) ** 2);
    const point: Vector = [(a * a * normal[0]) / support, (b * b * normal[1]) / support, (c * c * normal[2]) / support];
    return { position: point, normal, height };
  }

  normalAt(point: ArrayLike<number>): Vector {
    const { radii } = this;
    return unit([point[0] / radii[0] ** 2, point[1] / radii[1] ** 2, point[2] / radii[2] ** 2]);
  }

  /** The position that has these geodetic coordinates. */
  place(latitude: number, longitude: number, height = 0): Vector {
    return fromGeodetic(this.radii, latitude, longitude, height);
  }

  /** The ellipsoid of revolution that planetographic coordinates refer to, as in recpgr. */
  get spheroid(): Ellipsoid {
    const [equatorial, , polar] = this.radii;
    return new Ellipsoid([equatorial, equatorial, polar]);
  }
}
