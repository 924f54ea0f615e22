// What text kernels say of a body: its radii, its GM and the frame that turns with it.
import { attempt, KernelError } from '../base/errors';
import { printable } from '../base/format';
import type { Frames } from '../frames/frames';
import { twinId } from '../naif/asteroids';
import type { BodyNames } from '../naif/bodies';
import type { FrameDefinition } from '../naif/frame-table';
import { Ellipsoid } from '../surfaces/ellipsoid';

interface Constants {
  bodies: BodyNames;
  frames: Frames;
}

/** Whether a body has a surface, as far as its ID tells: no spacecraft, barycentre or station has. */
export const isNaturalBody = (id: number): boolean => id >= 10 && !(id >= 398_000 && id <= 399_999);

function missing({ bodies }: Constants, body: number, constant: 'RADII' | 'GM'): KernelError {
  if (constant === 'RADII' && !isNaturalBody(body)) {
    const message = `${printable(bodies.label(body))} has no surface, and so no radii. Choose a planet, a satellite or a small body in its place.`;
    return new KernelError('no-constant', message, { body, constant });
  }
  const [what, variable] = [constant === 'GM' ? 'GM' : 'radii', `BODY${body}_${constant}`];
  const message = `The kernels give no ${what} for ${printable(bodies.label(body))}. Add a text PCK (.tpc) that sets ${variable}.`;
  return new KernelError('no-constant', message, { body, constant });
}

/** A PCK may list an asteroid under its other ID. */
export function constantVariable({ frames }: Constants, body: number, item: string): string {
  const names = [body, twinId(body) ?? body].map((id) => `BODY${id}_${item}`);
  return names.find((name) => frames.pool.get(name)) ?? names[0];
}

function positiveValues(set: Constants, body: number, item: 'RADII' | 'GM', count: number): number[] {
  const { pool } = set.frames;
  const variable = constantVariable(set, body, item);
  const values = pool.numbers(variable);
  if (!values) throw missing(set, body, item);
  if (values.length === count && values.every((value) => value > 1e-30 && value < 1e30)) return values;
  throw pool.reject(variable, `must be ${count === 1 ? 'one positive number' : 'three positive numbers'}.`);
}

export const hasRadii = (set: Constants, body: number): boolean =>
  set.frames.pool.get(constantVariable(set, body, 'RADII')) !== undefined;

export function ellipsoidOf(set: Constants, body: number): Ellipsoid {
  const [a, b, c] = positiveValues(set, body, 'RADII', 3);
  return new Ellipsoid([a, b, c]);
}

/** In km³/s². */
export const gmOf = (set: Constants, body: number): number => positiveValues(set, body, 'GM', 1)[0];

/** Whether a frame is centred on a body and turns with it, as ITRF93 and MOON_ME do. */
export const isFixedTo = ({ frames }: Constants, frame: FrameDefinition, body: number): boolean =>
  frame.center === body && !(attempt(() => frames.oriented(frame)) instanceof KernelError);

/** The frame in which a body's surface is at rest: the one that was asked for if it is such, or else the body's own. */
export function surfaceFrame(set: Constants, body: number, asked?: number): FrameDefinition {
  const { definitions } = set.frames;
  if (asked !== undefined && isFixedTo(set, definitions.byId(asked), body)) return definitions.byId(asked);
  const own = definitions.ofBody(body);
  if (own) return own;
  const message = `${printable(set.bodies.label(body))} has no frame of its own. Choose a frame that is fixed to it, or add a frame kernel that sets OBJECT_${body}_FRAME.`;
  throw new KernelError('unknown-frame', message, { body });
}
