// Tells from the segments that win at an epoch whether a body stands on the ground, and finds the frame of its horizon.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { middleOf } from '../../base/intervals';
import { LIMITS } from '../../base/limits';
import { DEGREE } from '../../base/units';
import { FRAME_CLASS } from '../../frames/definitions';
import { cross, dot, norm, unit, vectorAt } from '../../math/vector';
import type { FrameDefinition } from '../../naif/frame-table';
import type { OpenSpan } from '../../segments/priority';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { hasRadii, isFixedTo, isNaturalBody, ellipsoidOf } from '../../set/body-constants';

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

type Stay = OpenSpan & { station?: Station };

/** For each body, the stretch that was last asked about. */
const stays = new WeakMap<KernelSet, Map<number, Stay>>();
const latestStations = new WeakMap<KernelSet, Map<number, Station | undefined>>();

function isHorizon(set: KernelSet, frame: number, surface: number, et: number, position: ArrayLike<number>): boolean {
  const axes = faultOr(() => set.frames.path(surface, frame).at(et));
  if (axes instanceof KernelError) return false;
  const up = unit(position);
  const north = cross(up, cross([0, 0, 1], up));
  const isAlong = (row: number, wanted: ArrayLike<number>): boolean =>
    dot(vectorAt(axes, 3 * row), wanted) >= Math.cos(MAX_TILT) * norm(wanted);
  return isAlong(2, up) && isAlong(0, north);
}

/** Finding the horizons reads every frame, so it waits until they are asked for. */
function horizonsOf(
  set: KernelSet,
  places: number[],
  surface: number,
  et: number,
  position: Float64Array,
): FrameDefinition[] {
  const { definitions } = set.frames;
  const frames = definitions.ids().flatMap((each) => {
    const frame = faultOr(() => definitions.byId(each));
    return frame instanceof KernelError || frame.frameClass !== FRAME_CLASS.fixed ? [] : [frame];
  });
  const isTopo = ({ name }: FrameDefinition): number => Number(name.endsWith('TOPO'));
  return frames
    .filter((frame) => places.includes(frame.center) && isHorizon(set, frame.id, surface, et, position))
    .sort((a, b) => places.indexOf(a.center) - places.indexOf(b.center) || isTopo(b) - isTopo(a));
}

function findStation(set: KernelSet, id: number, et: number): Station | undefined {
  // A rover's position is from its landing site, whose own is from the planet.
  const places = [id];
  let link = set.ephemerides.of(id).at(et);
  while (link && !isNaturalBody(link.center)) {
    if (places.push(link.center) > LIMITS.chainLinks) return undefined;
    link = set.ephemerides.of(link.center).at(et);
  }
  if (!link) return undefined;
  const [body, surface] = [link.center, set.frames.definitions.byId(link.frame)];
  if (surface.center !== body) return undefined;
  const state = new Float64Array(6);
  set.evaluator({ target: id, observer: body, frame: String(surface.id) }).evaluate(et, state);
  const isAloft = hasRadii(set, body) && norm(state) > MAX_RADII * ellipsoidOf(set, body).outerRadius;
  if (isAloft || norm(vectorAt(state, 3)) > MAX_SPEED_KM_S) return undefined;
  // EARTH_FIXED has no definition until a frame kernel gives it one.
  if (surface.frameClass !== FRAME_CLASS.fixed && !isFixedTo(set, surface, body)) return undefined;
  let horizons: FrameDefinition[] | undefined;
  return {
    body,
    surface,
    get horizons() {
      return (horizons ??= horizonsOf(set, places, surface.id, et, state));
    },
  };
}

/** It is judged in the middle of the stretch about `et` in which one segment wins. */
function stationAt(set: KernelSet, id: number, et: number): Station | undefined {
  const known = stays.get(set) ?? new Map<number, Stay>();
  stays.set(set, known);
  const recent = known.get(id);
  if (recent && et > recent.after && et < recent.before) return recent.station;
  const span = { after: -Infinity, before: Infinity };
  const segment = set.ephemerides.of(id).at(et, span);
  const found = segment && faultOr(() => findStation(set, id, middleOf([span.after, span.before])));
  const station = found instanceof KernelError ? undefined : found;
  known.set(id, { ...span, station });
  return station;
}

/** The last stay on the ground. Of neighbouring segments with one centre and one frame, only the last is tried. */
function latestStation(set: KernelSet, id: number): Station | undefined {
  const stretches = [...set.ephemerides.of(id).intervals()];
  for (let i = stretches.length - 1; i >= 0; i--) {
    const [{ segment, start, stop }, later] = [stretches[i], stretches.at(i + 1)?.segment];
    if (later?.center === segment.center && later.frame === segment.frame) continue;
    const station = stationAt(set, id, middleOf([start, stop]));
    if (station) return station;
  }
  return undefined;
}

/**
 * Nothing for a body that is no ground station, lander or rover at `et`. With no epoch, or one at which the body has
 * no data, it is where the body last stood.
 */
export function stationOf(set: KernelSet, id: number, et?: number): Station | undefined {
  if (isNaturalBody(id)) return undefined;
  if (et !== undefined && set.ephemerides.of(id).at(et)) return stationAt(set, id, et);
  const known = latestStations.get(set) ?? new Map<number, Station | undefined>();
  latestStations.set(set, known);
  if (!known.has(id)) known.set(id, latestStation(set, id));
  return known.get(id);
}

/** The body of a site or a station; for any other observer, itself. */
export const bodyStoodOn = (set: KernelSet, { observer, site, asOf }: ResolvedQuery): number =>
  site ? observer : (stationOf(set, observer, asOf)?.body ?? observer);
