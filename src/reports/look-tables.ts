// The numbers of an instrument's view, as the editor and the command show them.
import { fixed, formatMagnitude } from '../core/base/format';
import { DEGREE } from '../core/base/units';
import { nearestAxis } from '../core/geometry/instruments/picture-axes';
import { planetographicOn, planetographicSense } from '../core/geometry/surface/coordinates';
import { attempt, KernelError } from '../core/base/errors';
import { scaled } from '../core/math/vector';
import type { KernelSet } from '../core/set/kernel-set';
import type { Look, LookPoint } from './look-answer';

export type LookRow = [name: string, value: string, unit?: string];

export interface LookTable {
  title: string;
  rows: LookRow[];
  /** How its values are reckoned, or why it has none. */
  convention?: string;
}

/** A row for each of the field's bounds. One that misses the target has no cells. */
export interface CornerTable {
  title: string;
  headings: string[];
  rows: { name: string; cells: string[] }[];
}

const CORNER_ANGLES = [
  ['longitude', 'East longitude'],
  ['latitude', 'Latitude'],
  ['incidence', 'Incidence'],
  ['emission', 'Emission'],
  ['phase', 'Phase'],
] as const;

const degrees = (radians: number, decimals = 5): string => fixed(radians / DEGREE, decimals);
const angleRow = (name: string, radians: number | undefined, unit = 'deg'): LookRow[] =>
  radians === undefined ? [] : [[name, degrees(radians), unit]];

function boresightTable({ answer: { boresight, pixel }, axes }: Look): LookTable {
  const up = nearestAxis(scaled(axes.down, -1));
  const ofPixel = pixel ? ` The pixel is from ${pixel.source}.` : '';
  return {
    title: 'Boresight in J2000',
    rows: [
      ...angleRow('RA', boresight.ra),
      ...angleRow('Dec', boresight.dec),
      ...angleRow('North angle', boresight.northAngle),
      ...(pixel ? [['One pixel', formatMagnitude(pixel.angle * 1e6, 5), 'µrad'] satisfies LookRow] : []),
    ],
    convention: `Angles in the picture run clockwise from up, which is ${up}.${ofPixel}`,
  };
}

function pixelRow(size: number | undefined): LookRow[] {
  if (size === undefined) return [];
  return [
    size < 1 ? ['Pixel size', formatMagnitude(size * 1000, 4), 'm'] : ['Pixel size', formatMagnitude(size, 4), 'km'],
  ];
}

function planetographicRows(set: KernelSet, target: number, { position }: LookPoint): LookRow[] {
  const rows = attempt(() => {
    const { longitude, latitude } = planetographicOn(set, target)(position);
    return [
      ...angleRow('Planetographic longitude', longitude, `deg ${planetographicSense(set, target)}`),
      ...angleRow('Planetographic latitude', latitude),
    ];
  });
  return rows instanceof KernelError ? [] : rows;
}

function interceptTable(set: KernelSet, target: number, point: LookPoint, pixelSize?: number): LookTable {
  const remarks = [
    `On the ${point.shape === 'dsk' ? 'DSK' : 'ellipsoid'}, in ${point.frame}. Coordinates are planetocentric unless marked.`,
    point.lit === false && 'The point is not sunlit.',
    pixelSize !== undefined && 'The pixel is measured across the line of sight.',
  ];
  return {
    title: `Where the boresight meets ${set.bodies.describe(target)}`,
    rows: [
      ...angleRow('Longitude', point.longitude, 'deg east'),
      ...angleRow('Latitude', point.latitude),
      ...planetographicRows(set, target, point),
      ...angleRow('Incidence', point.incidence),
      ...angleRow('Emission', point.emission),
      ...angleRow('Phase', point.phase),
      ['Slant range', fixed(point.range, 3), 'km'],
      ...pixelRow(pixelSize),
    ],
    convention: remarks.filter(Boolean).join(' '),
  };
}

export function lookTables(set: KernelSet, look: Look): LookTable[] {
  const { target, intercept, center, pixel } = look.answer;
  const tables = [boresightTable(look)];
  if (target === undefined) return tables;
  if (intercept) tables.unshift(interceptTable(set, target, intercept, pixel?.size));
  if (center) {
    const name = set.bodies.describe(target);
    tables.push({
      title: `Centre of ${name}`,
      rows: [
        ['Range', fixed(center.range, 3), 'km'],
        ...angleRow('Off the boresight', center.offBoresight),
        ...angleRow('Angle of its north pole', center.poleAngle),
        ...(intercept ? [] : pixelRow(pixel?.size)),
      ],
      convention: intercept || center.poleAngle === undefined ? undefined : `The boresight misses ${name}.`,
    });
  }
  return tables;
}

/** Undefined if they all miss. */
export function cornerTable(set: KernelSet, { answer: { corners, field, target } }: Look): CornerTable | undefined {
  if (target === undefined || corners.every((corner) => !corner)) return undefined;
  const angles = CORNER_ANGLES.filter(([key]) => corners.some((corner) => corner?.[key] !== undefined));
  const noun = field.bounds.length > 2 ? 'corners' : 'boundary vectors';
  const cellsOf = (point: LookPoint): string[] => [
    ...angles.map(([key]) => point[key]).map((angle) => (angle === undefined ? '' : `${degrees(angle, 4)}°`)),
    `${fixed(point.range, 3)} km`,
  ];
  return {
    title: `Where the ${noun} meet ${set.bodies.describe(target)}`,
    headings: [...angles.map(([, heading]) => heading), 'Slant range'],
    rows: corners.map((corner, i) => ({ name: String(i + 1), cells: corner ? cellsOf(corner) : [] })),
  };
}

/** "MARS, PHOBOS (behind MARS)", or "no body of these kernels". */
export const inViewText = ({ bodies }: KernelSet, { answer: { inView, unplaced }, sky }: Look): string =>
  inView
    .map(({ name, behind }) => (behind === undefined ? name : `${name} (behind ${bodies.describe(behind)})`))
    .join(', ') ||
  (sky.around !== undefined
    ? `no body other than ${bodies.describe(sky.around)}`
    : unplaced.length > 0
      ? 'no body that has data then'
      : 'no body of these kernels');
