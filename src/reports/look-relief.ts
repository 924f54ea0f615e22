// A shape model as an instrument sees it. Each pixel is one ray, so terrain hides and shades what lies behind it.
import { attempt, KernelError } from '../core/base/errors';
import type { Job } from '../core/base/job';
import { SUN } from '../core/geometry/quantities/quantity';
import { SurfaceView } from '../core/geometry/surface/surface-view';
import { angleBetween, combine, norm, turned, type Vector } from '../core/math/vector';
import { inPicture } from '../core/geometry/instruments/picture-axes';
import type { KernelSet } from '../core/set/kernel-set';
import type { Look } from './look-answer';

/** Places are angles from the boresight, to the right and down, in an azimuthal equidistant projection. */
export interface Relief {
  left: number;
  top: number;
  width: number;
  height: number;
  /** Pixels along each side. */
  side: number;
  /** By rows: 0 where the ray misses, 1 in shadow, and up to 255 with the cosine of the incidence. */
  shades: Uint8Array;
  /** Without the Sun, it is shaded as if it were lit from the instrument. */
  isSunlit: boolean;
}

const SIDE = 200;
/** Further out, the projection bends a disc too much for a box to be put round it. */
const MAX_OFF_BORESIGHT = Math.PI / 2;

/** The part of the picture that the target can reach. Undefined if it has none. */
function windowOn({ sky, query, axes, toField }: Look, outerRadius: number, reach: number): number[] | undefined {
  const whole = [-reach, -reach, 2 * reach, 2 * reach];
  const body = sky.bodies.find(({ id }) => id === query.target);
  if (!body) return whole;
  const center = inPicture(axes, turned(toField, body.shape.center));
  const radius = Math.asin((1.01 * outerRadius) / norm(center));
  const off = angleBetween(center, [0, 0, 1]);
  if (!(off + radius < MAX_OFF_BORESIGHT)) return whole;
  const half = (radius * (off + radius)) / Math.sin(off + radius);
  const azimuth = Math.atan2(center[1], center[0]);
  const [[left, right], [top, bottom]] = [Math.cos(azimuth), Math.sin(azimuth)].map((share) => [
    Math.max(-reach, share * off - half),
    Math.min(reach, share * off + half),
  ]);
  return left < right && top < bottom ? [left, top, right - left, bottom - top] : undefined;
}

/** `reach` is the angle from the boresight to the middle of the picture's side. Null if the target is outside it. */
export function* reliefOf(set: KernelSet, look: Look, reach: number): Job<Relief | null> {
  const { answer, axes, instrument, query, shape } = look;
  const view = new SurfaceView(set, query, shape);
  const window = windowOn(look, view.surface.outerRadius, reach);
  if (!window) return null;
  const [left, top, width, height] = window;
  const cast = view.rayCaster(instrument.frame.id);
  const rayAt = (x: number, y: number): Vector => {
    const off = Math.hypot(x, y);
    return combine(
      off === 0 ? 0 : Math.sin(off) / off,
      combine(x, axes.right, y, axes.down),
      Math.cos(off),
      axes.ahead,
    );
  };
  const toTarget = new Float64Array(6);
  const inBodyFrame = { ...query, frame: String(view.frame.id) };
  set.evaluator(inBodyFrame, true).evaluate(answer.et, toTarget);
  let isSunlit = query.target !== SUN;
  const shades = new Uint8Array(SIDE * SIDE);
  for (let i = 0; i < shades.length; i++) {
    if (i % SIDE === 0) yield i / shades.length;
    const [column, row] = [i % SIDE, Math.floor(i / SIDE)];
    const point = cast(answer.et, rayAt(left + (width * (column + 0.5)) / SIDE, top + (height * (row + 0.5)) / SIDE));
    if (!point) continue;
    const lighting = isSunlit ? attempt(() => view.lighting(answer.et, point)) : undefined;
    if (lighting instanceof KernelError && lighting.code !== 'no-coverage') throw lighting;
    if (lighting && !(lighting instanceof KernelError)) {
      shades[i] = lighting.lit ? 2 + 253 * Math.cos(lighting.incidence) : 1;
      continue;
    }
    isSunlit = false;
    const facing = Math.cos(angleBetween(point.normal, combine(-1, toTarget, -1, point.position)));
    shades[i] = 2 + 253 * Math.max(0, facing);
  }
  return { left, top, width, height, side: SIDE, shades, isSunlit };
}
