// The quantities of an instrument, and its whole view, as lines of Python in CSPICE's own calls.
import { findInstrument } from '../../geometry/instruments/instruments';
import { pictureAxes } from '../../geometry/instruments/picture-axes';
import { pixelOf } from '../../geometry/instruments/pixel';
import type { Arguments } from '../../geometry/quantities/parameters';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { epochLine, literal, script } from './spiceypy';
import { lightingLines, shapeMethod, viewLines } from './spiceypy-surface';

type Body = (set: KernelSet, query: ResolvedQuery, given: Arguments) => string[];

const joined =
  (...parts: (Body | string)[]): Body =>
  (...context) =>
    parts.flatMap((part) => (typeof part === 'string' ? part : part(...context)));

/** Sets `field_frame`, `boresight`, `bounds` and `to_field`. */
const field: Body = (set, _, { instrument = 0 }) => {
  const { name, field } = findInstrument(set, instrument);
  return [
    `_, field_frame, boresight, _, bounds = spice.getfov(${instrument}, ${field.bounds.length})  # ${literal(name)}`,
    'to_field = spice.pxform("J2000", field_frame, et)',
  ];
};

/** Sets `angle`, clockwise from up in the picture to a direction in J2000. */
const clockAngle =
  (direction: string): Body =>
  (set, _, { instrument = 0 }) => {
    const { right } = pictureAxes(findInstrument(set, instrument).field.boresight);
    return [
      `right, down, _ = spice.twovec(boresight, 3, [${right.join(', ')}], 1) @ to_field @ ${direction}`,
      'angle = math.atan2(right, -down) % math.tau',
    ];
  };

/** Sets `point` and `way`, which leads from the observer to it. */
const intercept =
  (ray: string): Body =>
  (_set, _query, given) => [
    `point, _, way = spice.sincpt("${shapeMethod(given)}", str(target), et, surface, correction, viewer, field_frame, ${ray})`,
  ];

const onBoresight = joined(field, viewLines, intercept('boresight'));

const seenEpoch: Body = (_, { correction }) => [
  correction === 'NONE'
    ? 'epoch = et'
    : `epoch = et ${correction[0] === 'X' ? '+' : '-'} spice.vnorm(state(et, "J2000")[:3]) / spice.clight()`,
];

export const INSTRUMENT_BODIES: Record<string, Body> = {
  'boresight-ra': joined(field, 'return spice.recrad(to_field.T @ boresight)[1]'),
  'boresight-dec': joined(field, 'return spice.recrad(to_field.T @ boresight)[2]'),
  'north-angle': joined(field, clockAngle('[0, 0, 1]'), 'return angle'),
  'pole-angle': joined(
    field,
    viewLines,
    seenEpoch,
    clockAngle('spice.pxform("J2000", surface, epoch)[2]'),
    'return angle',
  ),
  'off-boresight': joined(field, 'return spice.vsep(boresight, to_field @ state(et, "J2000")[:3])'),
  'boresight-longitude': joined(onBoresight, 'return spice.recrad(point)[1]'),
  'boresight-latitude': joined(onBoresight, 'return spice.recrad(point)[2]'),
  ...Object.fromEntries(
    ['incidence', 'emission', 'phase'].map((angle) => [
      `boresight-${angle}`,
      joined(onBoresight, lightingLines, `return ${angle}`),
    ]),
  ),
  'slant-range': joined(onBoresight, 'return spice.vnorm(way)'),
  'pixel-size': joined(onBoresight, (set, _, { instrument = 0 }) => {
    const pixel = pixelOf(set.pool, findInstrument(set, instrument));
    return [`return spice.vnorm(way) * ${pixel?.angle ?? 'math.nan'}  # radians in a pixel`];
  }),
};

/** Prints the pointing and, if `given` has a shape, each intercept, in km and radians. */
export function lookScript(
  set: KernelSet,
  query: ResolvedQuery,
  given: Arguments,
  et: number,
  hasSun: boolean,
): string {
  const lines = (...parts: (Body | string)[]): string[] => joined(...parts)(set, query, given);
  const indented = (depth: number, ...parts: (Body | string)[]): string[] =>
    lines(...parts).map((line) => '    '.repeat(depth) + line);
  const intercepts = (): string[] => [
    '',
    ...lines(
      viewLines,
      'for name, ray in [("boresight", boresight), *((f"bound {i + 1}", each) for i, each in enumerate(bounds))]:',
    ),
    ...indented(1, 'try:'),
    ...indented(2, intercept('ray')),
    ...indented(1, 'except spice.utils.exceptions.NotFoundError:'),
    ...indented(2, 'print(name, "misses")', 'continue'),
    ...indented(
      1,
      'print(name, "longitude, latitude, range:", *map(float, (*spice.recrad(point)[1:], spice.vnorm(way))))',
    ),
    ...(hasSun
      ? indented(1, lightingLines, 'print(name, "incidence, emission, phase:", incidence, emission, phase)')
      : []),
  ];
  return script(
    set,
    query,
    ['import math'],
    [
      epochLine(et),
      '',
      ...lines(field, clockAngle('[0, 0, 1]')),
      'print("RA, Dec, north angle:", *map(float, spice.recrad(to_field.T @ boresight)[1:]), angle)',
      ...(given.shape ? intercepts() : []),
    ],
  );
}
