// The plane of the picture: an azimuthal equidistant projection about the boresight, which serves a slit and a fisheye
// alike. Directions have their parts to the right, down and ahead, so the picture is the view from behind the instrument.
import { angleBetween, type Vector } from '../../../../src/core/math/vector';

export type Point = [x: number, y: number];

/** The picture runs from −HALF to HALF each way, in about pixels. */
export const HALF = 200;
export const AHEAD: Vector = [0, 0, 1];

export class SkyPlane {
  /** Pixels in a radian. */
  readonly scale: number;

  /** `reach` is the angle from the boresight to the middle of a side. */
  constructor(readonly reach: number) {
    this.scale = HALF / reach;
  }

  pointOf(direction: Vector): Point {
    const [right, down] = direction;
    const off = Math.hypot(right, down);
    const length = this.scale * angleBetween(direction, AHEAD);
    return off === 0 ? [length, 0] : [(length * right) / off, (length * down) / off];
  }

  directionOf([x, y]: Point): Vector {
    const length = Math.hypot(x, y);
    const sine = length === 0 ? 0 : Math.sin(length / this.scale) / length;
    return [sine * x, sine * y, Math.cos(length / this.scale)];
  }
}

export const isInFrame = ([x, y]: Point, margin = 0): boolean => Math.max(Math.abs(x), Math.abs(y)) < HALF - margin;

const ROOM_AROUND_FIELD = 1.35;
const MIN_REACH = 1e-6;

/** The reach that shows the whole field, with some room around it. */
export function reachOf(outline: readonly Vector[]): number {
  const plane = new SkyPlane(HALF);
  const widest = outline.reduce((most, edge) => Math.max(most, ...plane.pointOf(edge).map(Math.abs)), MIN_REACH);
  return Math.min(Math.PI, ROOM_AROUND_FIELD * widest);
}
