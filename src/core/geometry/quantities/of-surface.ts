// The quantities that refer to the ground: of a target over the observer's ellipsoid, and in the sky of a place on it.
import { KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import { DAY_SECONDS, TURN } from '../../base/units';
import { J2000 } from '../../frames/definitions';
import { directionOf } from '../../math/ellipsoid';
import { angularVelocity } from '../../math/rotation';
import { cross, dot, positiveAngle, type Vector, vectorAt } from '../../math/vector';
import type { FrameDefinition } from '../../naif/frame-table';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import type { SpotBelow } from '../../surfaces/surface';
import { surfaceOf } from '../../set/surfaces';
import { epochLabel } from '../../time/format';
import type { Formula, Measurement } from './measurement';
import { latitudeOf, longitudeOf, noValue, type Quantity, requireDirection, SUN, POLE_TO_POLE } from './quantity';
import { isNaturalBody, ellipsoidOf, surfaceFrame } from '../../set/body-constants';
import { type Station, stationOf } from './station';

/** Whether the observer is a site or a station. */
export const isOnGround = (set: KernelSet, { observer, site, asOf }: ResolvedQuery): boolean =>
  site !== undefined || stationOf(set, observer, asOf) !== undefined;

/** Whether the observer is the centre of a body that has a surface. */
export const isFromCenter = (_: KernelSet, { observer, site }: ResolvedQuery): boolean =>
  !site && isNaturalBody(observer);

/** The target from the centre of the observer's body, in the frame of that body's surface. */
export function overGround(measurement: Measurement): { state: Float64Array; frame: FrameDefinition } {
  const { set, query } = measurement;
  const frame = surfaceFrame(set, query.observer, query.frameId);
  return { state: measurement.state({ frame: String(frame.id), site: undefined }), frame };
}

const ofGroundPoint =
  (value: (point: SpotBelow) => number): Formula =>
  (measurement) => {
    const ellipsoid = ellipsoidOf(measurement.set, measurement.query.observer);
    const { state } = overGround(measurement);
    return () => value(ellipsoid.pointBelow(state));
  };

const altitude: Formula = (measurement) => {
  const shape = measurement.argument('shape');
  if (shape === 'ellipsoid') return ofGroundPoint(({ height }) => height)(measurement);
  const { set, query } = measurement;
  const { state, frame } = overGround(measurement);
  const surface = surfaceOf(set, { body: query.observer, shape, frameId: frame.id });
  return () => {
    const below = surface.pointBelow(state, measurement.et);
    if (below) return below.height;
    throw noValue(measurement, 'altitude', `the DSK of ${set.bodies.describe(query.observer)} has no plates there`);
  };
};

/** North, west and up at a place, as in NAIF's topocentric frames. */
function localAxes(latitude: number, longitude: number): Vector[] {
  const up = directionOf(latitude, longitude);
  const west: Vector = [Math.sin(longitude), -Math.cos(longitude), 0];
  return [cross(west, up), west, up];
}

const along = (axes: Vector[], v: Float64Array): Vector => [dot(axes[0], v), dot(axes[1], v), dot(axes[2], v)];

/** The frame whose axes are the horizon of the query's station, if it has one. The query's own frame comes first. */
export function horizonFrame(
  set: KernelSet,
  { observer, frameId, site, asOf }: ResolvedQuery,
): FrameDefinition | undefined {
  const horizons = site ? [] : (stationOf(set, observer, asOf)?.horizons ?? []);
  return horizons.find(({ id }) => id === frameId) ?? horizons.at(0);
}

/** A lander has a horizon only while it is on the ground. */
function requireStanding(measurement: Measurement, { body }: Station): void {
  const { set, query, et } = measurement;
  if (stationOf(set, query.observer, et)?.body === body) return;
  const [lander, ground] = [query.observer, body].map((id) => set.bodies.describe(id));
  throw noValue(measurement, 'horizon', `${lander} does not stand on ${ground} then`);
}

/** A craft that has moved to another site has left the first one's frame behind. */
function requireSameHorizon(measurement: Measurement, station: Station, own?: FrameDefinition): void {
  const { set, query, et } = measurement;
  if (stationOf(set, query.observer, et) === station || horizonFrame(set, { ...query, asOf: et })?.id === own?.id)
    return;
  const because = `${set.bodies.describe(query.observer)} stands at another site then. Choose a span within that stay`;
  throw noValue(measurement, own ? `horizon in ${own.name}` : 'such horizon', because);
}

/** The target's position along north, west and up. The horizon is that of the epoch, whatever the correction. */
function inSky(measurement: Measurement): () => ArrayLike<number> {
  const { set, query } = measurement;
  const { site, observer } = query;
  if (site) {
    const state = measurement.positionAsOfNow(site.frameId);
    const axes = localAxes(site.latitude, site.longitude);
    return () => along(axes, requireDirection(measurement, state));
  }
  const station = stationOf(set, observer, query.asOf);
  if (!station) {
    const name = printable(set.bodies.textOf(observer));
    const example = isNaturalBody(observer) ? name : 'EARTH';
    const when = query.asOf !== undefined && stationOf(set, observer) ? ` at ${epochLabel(query.asOf)}` : '';
    const message = `${name} is no place on the ground${when}, so it has no horizon. Choose a station as the observer, or a site such as ${example}@42.3,-3.7.`;
    throw new KernelError('bad-argument', message, { body: observer });
  }
  const own = horizonFrame(set, query);
  const state = measurement.positionAsOfNow((own ?? station.surface).id);
  const direction = (): Float64Array => {
    requireStanding(measurement, station);
    requireSameHorizon(measurement, station, own);
    return requireDirection(measurement, state);
  };
  if (own) return direction;
  const ellipsoid = ellipsoidOf(set, station.body);
  const place = placeOf(measurement).state;
  return () => {
    const { normal } = ellipsoid.pointBelow(place);
    return along(localAxes(latitudeOf(normal), longitudeOf(normal)), direction());
  };
}

/** The place that the query is about: its site or station, or else the point below its target. */
function placeOf(measurement: Measurement): {
  body: number;
  frameId: number;
  state: ArrayLike<number>;
  station?: Station;
} {
  const { site, observer, asOf } = measurement.query;
  if (site) return { body: observer, frameId: site.frameId, state: site.position };
  const station = stationOf(measurement.set, observer, asOf);
  if (!station) {
    const { state, frame } = overGround(measurement);
    return { body: observer, frameId: frame.id, state };
  }
  const { body, surface } = station;
  const state = measurement.state({ target: observer, observer: body, frame: String(surface.id), correction: 'NONE' });
  return { body, frameId: surface.id, state, station };
}

/** As et2lst: the Sun's hour angle at a planetocentric longitude, plus 12 h, in 86,400ths of a turn. */
const localSolarTime: Formula = (measurement) => {
  const { body, frameId, state, station } = placeOf(measurement);
  const changes = { target: SUN, observer: body, site: undefined, frame: String(frameId), correction: 'LT+S' };
  const sun = measurement.state(changes);
  const toSurface = measurement.set.frames.path(J2000, frameId);
  let sense = 0;
  return () => {
    if (station) requireStanding(measurement, station);
    if (sense === 0) {
      const rotation = toSurface.at(measurement.et);
      sense = dot(angularVelocity(rotation), vectorAt(rotation, 6)) < 0 ? -1 : 1;
    }
    const hourAngle = sense * (longitudeOf(state) - longitudeOf(requireDirection(measurement, sun)));
    return (positiveAngle(hourAngle + Math.PI) / TURN) * DAY_SECONDS;
  };
};

const ofSky =
  (value: (position: ArrayLike<number>) => number): Formula =>
  (measurement) => {
    const position = inSky(measurement);
    return () => value(position());
  };

export const SURFACE_QUANTITIES: readonly Quantity[] = [
  {
    name: 'altitude',
    title: 'Altitude',
    unit: 'km',
    convention: ({ shape }) =>
      shape === 'dsk'
        ? "over the observer's DSK, toward the nearest point of its ellipsoid"
        : "over the nearest point of the observer's ellipsoid",
    parameters: ['shape'],
    shapeOf: 'observer',
    suits: isFromCenter,
    formula: altitude,
    groups: ['ground'],
    caption: ({ set, query }, { shape }) =>
      `At the nearest point of the ellipsoid, in ${set.names.frame(surfaceFrame(set, query.observer, query.frameId).id)}.${shape === 'dsk' ? ' The altitude is over the DSK.' : ''}`,
  },
  {
    name: 'geodetic-latitude',
    title: 'Geodetic latitude',
    unit: 'rad',
    bounds: POLE_TO_POLE,
    convention: 'of the nearest point of the ellipsoid',
    suits: isFromCenter,
    formula: ofGroundPoint(({ normal }) => latitudeOf(normal)),
    groups: ['ground'],
  },
  {
    name: 'geodetic-longitude',
    title: 'Geodetic longitude',
    unit: 'rad',
    convention: 'of the nearest point of the ellipsoid, east positive',
    wraps: [-Math.PI, Math.PI],
    suits: isFromCenter,
    formula: ofGroundPoint(({ normal }) => longitudeOf(normal)),
    groups: ['ground'],
  },
  {
    name: 'azimuth',
    title: 'Azimuth',
    unit: 'rad',
    convention: 'from north through east',
    wraps: [0, TURN],
    suits: isOnGround,
    formula: ofSky((position) => positiveAngle(-longitudeOf(position))),
    groups: ['sky'],
    caption: ({ set, query }) => {
      const horizon = horizonFrame(set, query);
      return `Azimuth from north through east${horizon ? `, in ${set.names.frame(horizon.id)}` : ''}.`;
    },
  },
  {
    name: 'elevation',
    title: 'Elevation',
    unit: 'rad',
    bounds: POLE_TO_POLE,
    convention: "of the target's centre, with no refraction",
    suits: isOnGround,
    formula: ofSky(latitudeOf),
    groups: ['sky'],
    caption: 'No refraction.',
  },
  {
    name: 'local-solar-time',
    title: 'Local solar time',
    unit: 'solar s',
    convention: 'true solar time, at the site or below the target',
    wraps: [0, DAY_SECONDS],
    suits: (set, query) => query.observer !== SUN && (isFromCenter(set, query) || isOnGround(set, query)),
    formula: localSolarTime,
    groups: ['sky', 'ground'],
    caption: 'True solar time.',
  },
];
