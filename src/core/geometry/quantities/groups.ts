// The groups in which State shows quantities, and when each says something of a query. An entry of the table names its
// groups.
import { attempt } from '../../base/errors';
import { DEGREE } from '../../base/units';
import { TOD } from '../../naif/frames-of-date';
import { isFixedTo, isNaturalBody, ellipsoidOf } from '../../set/body-constants';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { elementsFrame } from './of-orbit';
import { isFromCenter, isOnGround } from './of-surface';
import type { Arguments } from './parameters';
import { type GroupName, type Scene, SUN } from './quantity';
import { bodyStoodOn } from './station';

export interface Group {
  title: string;
  /** What is hidden if its first quantity lacks constants, in words. */
  gain?: string;
  /** The constant that its values rest on. */
  constant?: { body: number; item: 'RADII' | 'GM' };
  /** Whether its longitudes are on a body, and so run east. */
  isEastward?: boolean;
  /** The quantity without whose value the group is left out. */
  needs?: string;
  /** The values of its quantities' parameters. */
  given?: Arguments;
}

/** Within this a target is near a body: 100 radii take in the Moon, and the distance stands in where radii are missing. */
const NEAR_RADII = 100;
const NEAR_KM = 1e6;
const MAX_POLE_OFFSET = DEGREE;

function isMapFrame(set: KernelSet, query: ResolvedQuery, et: number): boolean {
  const frame = set.frames.definitions.byId(query.frameId);
  if (!isFromCenter(set, query) || !isFixedTo(set, frame, query.observer)) return false;
  const offset = attempt(() => set.frames.oriented(frame).offset?.at(et)[8] ?? 1);
  return typeof offset === 'number' && offset > Math.cos(MAX_POLE_OFFSET);
}

/** `range` is the target's distance. */
export function sceneOf(set: KernelSet, query: ResolvedQuery, et: number, range: number): Scene {
  const [isNear, isTargetNear] = [query.observer, query.target].map((body) => {
    const radius = attempt(() => ellipsoidOf(set, body).outerRadius);
    return range < (typeof radius === 'number' ? NEAR_RADII * radius : NEAR_KM);
  });
  return { set, query, isNear, isTargetNear, isMap: isMapFrame(set, query, et) };
}

/** In the order in which they are shown. Each gives false where it does not apply. */
export const GROUPS: Record<GroupName, (scene: Scene) => Group | false> = {
  sky: ({ set, query }) =>
    isOnGround(set, query) && {
      title: 'In the sky',
      gain: 'azimuth and elevation',
      constant: query.site && { body: query.observer, item: 'RADII' },
    },
  ground: ({ set, query, isMap, isNear }) =>
    isFromCenter(set, query) &&
    (isMap || (isNear && query.observer !== SUN)) && {
      title: `Over ${set.bodies.describe(query.observer)}`,
      gain: 'altitude and ground point',
      constant: { body: query.observer, item: 'RADII' },
      isEastward: true,
      needs: 'altitude',
    },
  direction: () => ({ title: 'Direction in J2000' }),
  // A telescope is pointed by these, and an almanac lists them.
  'of-date': ({ set, query }) =>
    bodyStoodOn(set, query) === TOD.center &&
    (isOnGround(set, query) || query.correction.endsWith('+S') || query.frameId === TOD.id) && {
      title: 'Direction of date',
    },
  spherical: ({ set, query, isMap }) => {
    const frame = set.names.frame(query.frameId);
    return frame !== 'J2000' && { title: `Spherical coordinates in ${frame}`, isEastward: isMap };
  },
  appearance: ({ query: { target } }) =>
    isNaturalBody(target) && { title: 'Appearance', constant: { body: target, item: 'RADII' } },
  surface: ({ set, query: { target }, isTargetNear }) =>
    isNaturalBody(target) && {
      title: `On ${set.bodies.describe(target)}`,
      constant: { body: target, item: 'RADII' },
      needs: 'sub-observer-longitude',
      // An orbiter is over its nadir, and a distant observer looks at the centre of a disc.
      given: { method: isTargetNear ? 'nadir' : 'intercept' },
    },
  elements: ({ set, query, isNear }) => ({
    title: `Osculating elements, geometric, in ${set.names.frame(elementsFrame(set, query))}`,
    constant: { body: query.observer, item: 'GM' },
    // Mars is on no orbit about the Earth, though any state has elements.
    ...(isNear || query.observer === SUN || query.observer === 0 ? { gain: 'orbital elements' } : { needs: 'period' }),
  }),
  equator: ({ set, query: { observer }, isNear }) =>
    isNear &&
    observer !== SUN && {
      title: `Orbit against the equator of ${set.bodies.describe(observer)}`,
      needs: 'equatorial-inclination',
    },
};
