// The quantities of points on a surface, as lines of Python in CSPICE's own calls.
import type { Arguments } from '../../geometry/quantities/parameters';
import { surfaceFrame } from '../../set/body-constants';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { literal } from './spiceypy';

type Body = (set: KernelSet, query: ResolvedQuery, given: Arguments) => string[];

/** An ID that NAIF gives to no body. */
export const SITE_ID = 999_999_001;

/** Makes the script's site the body `SITE_ID` from `first` to `last`, for the calls that take no other observer. */
export const siteKernelLines = (first: number, last: number): string[] => [
  'folder = tempfile.TemporaryDirectory()',
  'path = os.path.join(folder.name, "site.bsp")',
  'handle = spice.spkopn(path, "site", 0)',
  `first, last = ${first}, ${last}`,
  `spice.spkw08(handle, ${SITE_ID}, observer, site_frame, first, last, "site", 1, 2, [[*site, 0, 0, 0]] * 2, first, last - first)`,
  'spice.spkcls(handle)',
  'spice.furnsh(path)',
];

/** What the functions of surface points need before them, where the observer is a site. */
export const SITE_AS_VIEWER = [
  '',
  '# CSPICE finds surface points only from a body, so the site becomes one.',
  'import os',
  'import tempfile',
  '',
  ...siteKernelLines(-1e12, 1e12),
];

export const shapeMethod = ({ shape }: Arguments): string => (shape === 'dsk' ? 'DSK/UNPRIORITIZED' : 'ELLIPSOID');

/** Sets `surface`, the target's frame, and `viewer`. */
export const viewLines: Body = (set, { target, frameId, site }) => [
  `surface, viewer = ${literal(set.frames.definitions.nameOf(surfaceFrame(set, target, frameId).id))}, str(${site ? SITE_ID : 'observer'})`,
];

/** Sets `phase`, `incidence` and `emission` at `point`. */
export const lightingLines: Body = (_set, _query, given) => [
  `phase, incidence, emission = spice.illumf("${shapeMethod(given)}", str(target), "SUN", et, surface, correction, viewer, point)[2:5]`,
];

/** Sets `point`, `epoch` and `way`, which leads from the observer to the point. */
const subPoint =
  (call: 'subpnt' | 'subslr'): Body =>
  (set, query, given) => {
    const method = `"${(given.method ?? 'nadir').toUpperCase()}/${shapeMethod(given)}"`;
    const find = (name: string): string =>
      `point, epoch, way = spice.${name}(${method}, str(target), et, surface, correction, viewer)`;
    const isSupported = call === 'subpnt' || !query.correction.startsWith('X');
    return [...viewLines(set, query, given), ...(isSupported ? [find(call)] : subSolarByHand(query, given))];
  };

function subSolarByHand({ correction }: ResolvedQuery, given: Arguments): string[] {
  const up = given.method === 'intercept' ? 'sun' : 'spice.surfnm(*radii, spice.nearpt(sun, *radii)[0])';
  const onEllipsoid = given.method === 'intercept' ? 'spice.edpnt(sun, *radii)' : 'spice.nearpt(sun, *radii)[0]';
  const onDsk = `spice.dskxv(False, str(target), [], epoch, surface, [sun], [-spice.vhat(${up})])[0][0]`;
  return [
    `# subslr does not take ${correction}, so the point and its light time are improved in turn.`,
    'radii, point = spice.bodvcd(target, "RADII", 3)[1], spice.vpack(0, 0, 0)',
    `for _ in range(${correction.includes('CN') ? 6 : 2}):`,
    '    epoch = et + spice.spkcpt(point, str(target), surface, et, surface, "TARGET", correction, viewer)[1]',
    '    sun = point + spice.spkcpo("SUN", epoch, surface, "OBSERVER", correction, point, str(target), surface)[0][:3]',
    `    point = ${given.shape === 'dsk' ? onDsk : onEllipsoid}`,
  ];
}

/** The entries for the four coordinates of the point that `find` sets. */
export function coordinateBodies(stem: string, find: Body): Record<string, Body> {
  const planetocentric =
    (index: number): Body =>
    (...context) => [...find(...context), `return spice.recrad(point)[${index}]`];
  const planetographic =
    (index: number): Body =>
    (...context) => [
      ...find(...context),
      'equatorial, _, polar = spice.bodvcd(target, "RADII", 3)[1]',
      `return spice.recpgr(str(target), point, equatorial, 1 - polar / equatorial)[${index}]`,
    ];
  return {
    [`${stem}-longitude`]: planetocentric(1),
    [`${stem}-latitude`]: planetocentric(2),
    [`${stem}-planetographic-longitude`]: planetographic(0),
    [`${stem}-planetographic-latitude`]: planetographic(1),
  };
}

const subObserver = subPoint('subpnt');

export const POINT_BODIES: Record<string, Body> = {
  ...coordinateBodies('sub-observer', subObserver),
  ...coordinateBodies('sub-solar', subPoint('subslr')),
  'sub-observer-range': (...context) => [...subObserver(...context), 'return spice.vnorm(way)'],
  ...Object.fromEntries(
    ['incidence', 'emission', 'phase'].map((angle): [string, Body] => [
      `sub-observer-${angle}`,
      (...context) => [...subObserver(...context), ...lightingLines(...context), `return ${angle}`],
    ]),
  ),
};
