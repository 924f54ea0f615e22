// The bodies around an observer at one epoch, and which of them are in an instrument's field.
import { attempt, KernelError } from '../../base/errors';
import { SPEED_OF_LIGHT_KM_S as C } from '../../base/units';
import { findCorrection } from '../../ephemeris/corrections';
import { J2000 } from '../../frames/definitions';
import { norm, type Vector, vectorAt } from '../../math/vector';
import { ellipsoidOf, hasRadii, isNaturalBody, surfaceFrame } from '../../set/body-constants';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { spacecraftOf } from '../../set/spacecraft';
import { SUN } from '../quantities/quantity';
import { overlapAngle } from '../search/in-view';
import { holdsObserver, occultationMargin, type Shape } from '../search/limbs';
import type { Cone } from './cone';

export interface SkyBody {
  id: number;
  /** A point where the kernels lack its radii, or the orientation that they need. */
  shape: Shape;
  /** From the body to the Sun, in J2000. */
  toSun?: Vector;
  /** The angle by which any of it is inside the field. It is negative outside. */
  overlap: number;
  /** The body that hides all of it. */
  behind?: number;
}

export interface Sky {
  /** The nearest first. */
  bodies: SkyBody[];
  /** The bodies that cannot be placed at the epoch, each with the reason. */
  unplaced: Map<number, KernelError>;
  /** The body whose ellipsoid has the observer inside it, as a rover's in a crater may. It has no outline. */
  around?: number;
  /** How many bodies were left out for being too many. */
  untried: number;
}

export const MAX_SKY_BODIES = 300;
/** Only this many bodies, the nearest that have a size, are tried as hiding others. */
const MAX_FRONTS = 12;

/** The target, then natural bodies, then other spacecraft. A barycentre stands in for a planet that the set lacks. */
function candidates(set: KernelSet, { target, observer }: ResolvedQuery): number[] {
  const { ephemerides } = set;
  const held = new Set(ephemerides.bodies().flatMap((id) => [id, ephemerides.latestOf(id)?.center ?? id]));
  const standsIn = (id: number): boolean => id > 0 && id < SUN && !held.has(100 * id + 99);
  const natural = [...held].filter((id) => isNaturalBody(id) || standsIn(id)).sort((a, b) => a - b);
  const own = spacecraftOf(set, observer);
  const craft = [...held].filter((id) => id !== own && spacecraftOf(set, id) === id);
  return [...new Set([target, ...natural, ...craft])].filter((id) => id !== observer);
}

function positionOf(set: KernelSet, query: Parameters<KernelSet['evaluator']>[0], et: number): Vector {
  const state = new Float64Array(6);
  set.evaluator(query, true).evaluate(et, state);
  return vectorAt(state);
}

function place(set: KernelSet, query: ResolvedQuery, id: number, et: number): Pick<SkyBody, 'shape' | 'toSun'> {
  const center = positionOf(set, { ...query, target: id, frame: 'J2000' }, et);
  const radii = hasRadii(set, id) ? attempt(() => ellipsoidOf(set, id).radii) : undefined;
  if (!radii || radii instanceof KernelError) return { shape: { center } };
  const { passes, sense } = findCorrection(query.correction);
  const epoch = passes > 0 ? et + (sense * norm(center)) / C : et;
  const axes = attempt(() => set.frames.path(J2000, surfaceFrame(set, id).id).at(epoch).slice(0, 9));
  const toSun = id === SUN ? undefined : attempt(() => positionOf(set, { target: SUN, observer: id }, epoch));
  const isSphere = radii.every((radius) => radius === radii[0]);
  return {
    shape: axes instanceof KernelError ? { center, ...(isSphere && { radii }) } : { center, radii, axes },
    toSun: toSun instanceof KernelError ? undefined : toSun,
  };
}

/** `toField` turns J2000 into the cone's frame. The query's target may be its observer, if there is none yet. */
export function skyOf(set: KernelSet, query: ResolvedQuery, et: number, cone: Cone, toField: ArrayLike<number>): Sky {
  const ids = candidates(set, query);
  const sky: Sky = { bodies: [], unplaced: new Map(), untried: Math.max(0, ids.length - MAX_SKY_BODIES) };
  for (const id of ids.slice(0, MAX_SKY_BODIES)) {
    const placed = attempt(() => place(set, query, id, et));
    if (placed instanceof KernelError) {
      if (placed.code === 'file-changed') throw placed;
      sky.unplaced.set(id, placed);
    } else if (holdsObserver(placed.shape)) sky.around = id;
    else if (norm(placed.shape.center) > 0)
      sky.bodies.push({ id, ...placed, overlap: overlapAngle(cone, toField, placed.shape) });
  }
  sky.bodies.sort((a, b) => norm(a.shape.center) - norm(b.shape.center));
  const fronts = sky.bodies.filter(({ shape }) => shape.radii).slice(0, MAX_FRONTS);
  for (const body of sky.bodies)
    body.behind = fronts.find((front) => front !== body && occultationMargin(front.shape, body.shape, 'full') < 0)?.id;
  return sky;
}
