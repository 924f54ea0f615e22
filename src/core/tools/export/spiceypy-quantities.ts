// Each quantity of the table as a Python function of the epoch, in CSPICE's own calls.
import { elementsFrame } from '../../geometry/quantities/of-orbit';
import { horizonFrame } from '../../geometry/quantities/of-surface';
import type { Arguments } from '../../geometry/quantities/parameters';
import type { Quantity } from '../../geometry/quantities/quantity';
import { stationOf } from '../../geometry/quantities/station';
import { TOD } from '../../naif/frames-of-date';
import { surfaceFrame } from '../../set/body-constants';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { literal, stateCall } from './spiceypy';
import { INSTRUMENT_BODIES } from './spiceypy-look';
import { POINT_BODIES, SITE_AS_VIEWER } from './spiceypy-surface';

/** The lines of a function's body. They may use `state(et, frame, target)` and the script's variables. */
type Body = (set: KernelSet, query: ResolvedQuery, given: Arguments) => string[];

const returning =
  (expression: string, ...before: Body[]): Body =>
  (...context) => [...before.flatMap((lines) => lines(...context)), `return ${expression}`];

const frameName = (set: KernelSet, id: number): string => literal(set.frames.definitions.nameOf(id));
const ownSurface = (set: KernelSet, { observer, frameId }: ResolvedQuery): string =>
  frameName(set, surfaceFrame(set, observer, frameId).id);

const groundPoint: Body = (set, query) => [
  'radii = spice.bodvcd(observer, "RADII", 3)[1]',
  `point, height = spice.nearpt(spice.spkezp(target, et, ${ownSurface(set, query)}, correction, observer)[0], *radii)`,
  'normal = spice.surfnm(*radii, point)',
];

/** Follows `groundPoint`. From under the ground, the ray goes up. */
const overDsk: Body = (set, query) => [
  'place = point + height * normal',
  'for sign in (1, -1):',
  `    points, hits = spice.dskxv(False, str(observer), [], et, ${ownSurface(set, query)}, [place], [-sign * normal])`,
  `    if hits[0] and spice.srfnrm("DSK/UNPRIORITIZED", str(observer), et, ${ownSurface(set, query)}, points)[0] @ normal >= 0:`,
  '        height = sign * spice.vdist(place, points[0])',
  '        break',
  'else:',
  '    height = math.nan',
];

/** Sets `body`, `surface` and `place`: the site or station, or else the point below the target. */
const place: Body = (set, query) => {
  if (query.site) return ['body, surface, place = observer, site_frame, site'];
  const station = stationOf(set, query.observer, query.asOf);
  if (!station)
    return [
      `body, surface = observer, ${ownSurface(set, query)}`,
      'place = spice.spkezp(target, et, surface, correction, observer)[0]',
    ];
  return [
    `body, surface = ${station.body}, ${frameName(set, station.surface.id)}`,
    'place = spice.spkezp(observer, et, surface, "NONE", body)[0]',
  ];
};

const inSky: Body = (set, query) => {
  const own = horizonFrame(set, query);
  const horizon = own
    ? [`to_horizon = spice.pxform("J2000", ${frameName(set, own.id)}, et)`]
    : [
        ...place(set, query, {}),
        'radii = spice.bodvcd(body, "RADII", 3)[1]',
        'up = spice.surfnm(*radii, spice.nearpt(place, *radii)[0])',
        'to_horizon = spice.twovec(up, 3, [0, 0, 1], 1) @ spice.pxform("J2000", surface, et)',
      ];
  return [...horizon, '_, azimuth, elevation = spice.recazl(to_horizon @ state(et, "J2000")[:3], False, True)'];
};

const ofDate: Body = (set) => [
  `of_date = spice.pxform("J2000", ${frameName(set, TOD.id)}, et) @ state(et, "J2000")[:3]`,
];

const solarTime: Body = () => [
  '# As et2lst, which cuts it to whole seconds.',
  'sun = spice.spkezp(10, et, surface, "LT+S", body)[0]',
  'rotation, spin = spice.xf2rav(spice.sxform("J2000", surface, et))',
  'hour_angle = math.copysign(1, rotation[2] @ spin) * (spice.reclat(place)[1] - spice.reclat(sun)[1])',
];

const orbit: Body = (set, query) => [
  `orbit = spice.spkez(target, et, ${frameName(set, elementsFrame(set, query))}, "NONE", observer)[0]`,
];

const equatorialOrbit: Body = (set, query) => [
  `pole = spice.pxform("J2000", ${ownSurface(set, query)}, et)[2]`,
  `axes = spice.twovec(pole, 3, ${query.observer === 399 ? '[1, 0, 0]' : '[-pole[1], pole[0], 0]'}, 1)`,
  'inertial = spice.spkez(target, et, "J2000", "NONE", observer)[0]',
  'orbit = [*(axes @ inertial[:3]), *(axes @ inertial[3:])]',
];

const element = (index: number, state = orbit): Body =>
  returning(`spice.oscltx(orbit, et, spice.bodvcd(observer, "GM", 1)[1][0])[${index}]`, state);

const BODIES: Record<string, Body> = {
  ...Object.fromEntries(['x', 'y', 'z', 'vx', 'vy', 'vz'].map((name, i) => [name, returning(`state(et)[${i}]`)])),
  range: returning('spice.vnorm(state(et)[:3])'),
  'range-rate': returning('spice.dvnorm(state(et))'),
  speed: returning('spice.vnorm(state(et)[3:])'),
  'light-time': returning('spice.vnorm(state(et)[:3]) / spice.clight()'),
  ra: returning('spice.recrad(state(et, "J2000")[:3])[1]'),
  dec: returning('spice.recrad(state(et, "J2000")[:3])[2]'),
  'ra-of-date': returning('spice.recrad(of_date)[1]', ofDate),
  'dec-of-date': returning('spice.recrad(of_date)[2]', ofDate),
  longitude: returning('spice.reclat(state(et)[:3])[1]'),
  latitude: returning('spice.reclat(state(et)[:3])[2]'),
  'time-difference': returning('state(et)[0]'),
  'time-difference-rate': returning('state(et)[3]'),
  ...POINT_BODIES,
  ...INSTRUMENT_BODIES,
  altitude: (set, query, given) =>
    returning('height', groundPoint, ...(given.shape === 'dsk' ? [overDsk] : []))(set, query, given),
  'geodetic-latitude': returning('spice.reclat(normal)[2]', groundPoint),
  'geodetic-longitude': returning('spice.reclat(normal)[1]', groundPoint),
  azimuth: returning('azimuth', inSky),
  elevation: returning('elevation', inSky),
  'local-solar-time': returning('(hour_angle / math.tau + 0.5) % 1 * 86400', place, solarTime),
  'phase-angle': (_, { site, correction }) => {
    if (!site && !correction.startsWith('X'))
      return ['return spice.phaseq(et, str(target), "SUN", str(observer), correction)'];
    const delay =
      correction === 'NONE' ? '' : ` ${correction[0] === 'X' ? '+' : '-'} spice.vnorm(seen) / spice.clight()`;
    return [
      'seen = state(et, "J2000")[:3]',
      `return spice.vsep(-seen, spice.spkezp(10, et${delay}, "J2000", correction, target)[0])`,
    ];
  },
  separation: (_set, _query, { other }) => [
    `return spice.vsep(state(et, "J2000")[:3], state(et, "J2000", ${other})[:3])`,
  ],
  'angular-diameter': returning('2 * math.asin(max(spice.bodvcd(target, "RADII", 3)[1]) / spice.vnorm(state(et)[:3]))'),
  'beta-angle': () => [
    'orbit, sun = (spice.spkez(body, et, "J2000", "NONE", observer)[0] for body in (target, 10))',
    'return math.pi / 2 - spice.vsep(spice.vcrss(orbit[:3], orbit[3:]), sun[:3])',
  ],
  periapsis: element(0),
  eccentricity: element(1),
  inclination: element(2),
  'ascending-node': element(3),
  'argument-of-periapsis': element(4),
  'mean-anomaly': element(5),
  'true-anomaly': element(8),
  'semi-major-axis': element(9),
  period: element(10),
  'equatorial-inclination': element(2, equatorialOrbit),
  'equatorial-ascending-node': element(3, equatorialOrbit),
  'equatorial-argument-of-periapsis': element(4, equatorialOrbit),
};

export const functionName = ({ name }: Quantity): string => `${name.replaceAll('-', '_')}_at`;

/** Defines `state`, and a function for each quantity. */
export function quantityFunctions(
  set: KernelSet,
  query: ResolvedQuery,
  quantities: readonly (Arguments & { quantity: Quantity })[],
): string[] {
  const define = (head: string, lines: string[]): string[] => [
    '',
    '',
    `def ${head}:`,
    ...lines.map((line) => `    ${line}`),
  ];
  const seesSurface = quantities.some(({ quantity }) => quantity.parameters?.includes('shape') && !quantity.shapeOf);
  return [
    ...(query.site && seesSurface ? SITE_AS_VIEWER : []),
    ...define('state(et, frame=frame, target=target)', [`return ${stateCall(set, query)}[0]`]),
    ...quantities.flatMap(({ quantity, ...given }) =>
      define(`${functionName(quantity)}(et)`, BODIES[quantity.name](set, query, given)),
    ),
    '',
    '',
  ];
}
