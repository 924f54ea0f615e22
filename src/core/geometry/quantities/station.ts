// Tells from its ephemeris whether a body stands on the ground, and finds the frame of its horizon.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { middleOf } from '../../base/intervals';
import { LIMITS } from '../../base/limits';
import { DEGREE } from '../../base/units';
import { FRAME_CLASS } from '../../frames/definitions';
import { cross, dot, norm, unit, vectorAt } from '../../math/vector';
import type { FrameDefinition } from '../../naif/frame-table';
import type { KernelSet } from '../../set/kernel-set';
import { hasRadii, isFixedTo, isNaturalBody, radiiOf } from '../../set/body-constants';

export interface Station {
  /** The body that it stands on. */
  body: number;
  /** The frame of that body in which its position is stored. */
  surface: FrameDefinition;
  /** Its own frames that have z up and x north. */
  horizons: FrameDefinition[];
}

/** A rover or a ship is slower over the ground. */
const MAX_SPEED_KM_S = 0.02;
/** A geostationary satellite is at rest too, but further out than this many radii. */
const MAX_RADII = 1.1;
/** The vertical differs from the radius by less than this on any planet. A frame that is off by more is no horizon. */
const MAX_TILT = 10 * DEGREE;

const stations = new WeakMap<KernelSet, Map<number, Station | undefined>>();

function isHorizon(set: KernelSet, frame: number, surface: number, et: number, position: ArrayLike<number>): boolean {
  const axes = faultOr(() => set.frames.path(surface, frame).at(et));
  if (axes instanceof KernelError) return false;
  const up = unit(position);
  const north = cross(up, cross([0, 0, 1], up));
  const isAlong = (row: number, wanted: ArrayLike<number>): boolean =>
    dot(vectorAt(axes, 3 * row), wanted) >= Math.cos(MAX_TILT) * norm(wanted);
  return isAlong(2, up) && isAlong(0, north);
}

function findStation(set: KernelSet, id: number): Station | undefined {
  const { definitions } = set.frames;
  const own = set.ephemerides.segmentsOf(id).at(-1);
  if (!own || isNaturalBody(id)) return undefined;
  const et = middleOf([own.start, own.stop]);
  // A rover's position is from its landing site, whose own is from the planet.
  const places = [id];
  let link = own;
  while (!isNaturalBody(link.center)) {
    const next = set.ephemerides.segmentsOf(link.center).findLast(({ start, stop }) => start <= et && et <= stop);
    if (!next || places.push(link.center) > LIMITS.chainLinks) return undefined;
    link = next;
  }
  const [body, surface] = [link.center, definitions.byId(link.frame)];
  if (surface.center !== body) return undefined;
  const state = new Float64Array(6);
  set.evaluator({ target: id, observer: body, frame: String(surface.id) }).evaluate(et, state);
  const isAloft = hasRadii(set, body) && norm(state) > MAX_RADII * Math.max(...radiiOf(set, body));
  if (isAloft || norm(vectorAt(state, 3)) > MAX_SPEED_KM_S) return undefined;
  // EARTH_FIXED has no definition until a frame kernel gives it one.
  if (surface.frameClass !== FRAME_CLASS.fixed && !isFixedTo(set, surface, body)) return undefined;

  const frames = definitions.ids().flatMap((each) => {
    const frame = faultOr(() => definitions.byId(each));
    return frame instanceof KernelError || frame.frameClass !== FRAME_CLASS.fixed ? [] : [frame];
  });
  const isTopo = ({ name }: FrameDefinition): number => Number(name.endsWith('TOPO'));
  const horizons = frames
    .filter((frame) => places.includes(frame.center) && isHorizon(set, frame.id, surface.id, et, state))
    .sort((a, b) => places.indexOf(a.center) - places.indexOf(b.center) || isTopo(b) - isTopo(a));
  return { body, surface, horizons };
}

/** Nothing for a body that is no ground station, lander or rover. */
export function stationOf(set: KernelSet, id: number): Station | undefined {
  const known = stations.get(set) ?? new Map<number, Station | undefined>();
  stations.set(set, known);
  if (!known.has(id)) {
    const station = faultOr(() => findStation(set, id));
    known.set(id, station instanceof KernelError ? undefined : station);
  }
  return known.get(id);
}
