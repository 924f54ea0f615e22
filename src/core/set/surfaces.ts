// The surface of a body in a set.
import { KernelError } from '../base/errors';
import { printable, quote } from '../base/format';
import { type Surface, SURFACE_SHAPES, type SurfaceShape } from '../surfaces/surface';
import { ellipsoidOf } from './body-constants';
import type { KernelSet } from './kernel-set';

/** In any letter case. */
export function findShape(text: string): SurfaceShape {
  const shape = SURFACE_SHAPES.find((each) => each === String(text).trim().toLowerCase());
  if (shape) return shape;
  throw new KernelError('bad-argument', `${quote(String(text))} is no shape. Use ${SURFACE_SHAPES.join(' or ')}.`);
}

/** `frameId` is the body-fixed frame in which the surface takes and gives vectors. */
export function surfaceOf(
  set: KernelSet,
  { body, shape }: { body: number; shape: SurfaceShape; frameId: number },
): Surface {
  if (shape === 'ellipsoid') return ellipsoidOf(set, body);
  const message = `No DSK gives the shape of ${printable(set.bodies.label(body))}. Add one (.bds), or use the ellipsoid.`;
  throw new KernelError('no-shape', message, { body });
}
