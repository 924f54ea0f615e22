// A DSK and its segments in words, for every front.
import { KernelError } from '../core/base/errors';
import { countOf, formatBytes, formatMagnitude, printable } from '../core/base/format';
import type { Interval } from '../core/base/intervals';
import { DEGREE } from '../core/base/units';
import type { Dsk, ShapeDescriptor } from '../core/containers/das/dsk';
import type { KernelSet } from '../core/set/kernel-set';
import { coversAllDirections } from '../core/surfaces/plates/bounds';

/** The parts of one line that says what a DSK is. */
export function summarizeShape(set: KernelSet, { segments, source }: Dsk): string[] {
  const bodies = new Set(segments.map(({ center }) => center));
  const plates = segments.reduce(
    (sum, { plateSet }) => sum + (plateSet instanceof KernelError ? 0 : plateSet.plateCount),
    0,
  );
  return [
    'DSK shape model',
    ...(bodies.size > 0
      ? [bodies.size > 1 ? countOf(bodies.size, 'body', 'bodies') : set.bodies.describe(segments[0].center)]
      : []),
    ...(segments.length === 1 ? [] : [segments.length > 0 ? countOf(segments.length, 'segment') : 'no segments']),
    ...(plates > 0 ? [countOf(plates, 'plate')] : []),
    formatBytes(source.size),
  ];
}

/** A surface's ID, after the name that a text kernel gives it. The last such name wins. */
export function surfaceLabel({ pool }: KernelSet, { center, surface }: ShapeDescriptor): string {
  const [names, codes, bodies] = ['NAME', 'CODE', 'BODY'].map(
    (key): (number | string)[] => pool.get(`NAIF_SURFACE_${key}`) ?? [],
  );
  const name = names.findLast((_, i) => codes[i] === surface && bodies[i] === center);
  return name === undefined ? String(surface) : `${printable(String(name))} (${surface})`;
}

/** Such as "whole body, radius 3.6 to 8.7 km" or "longitude 0° to 90°, latitude -10° to 10°, altitude -2 to 3 km". */
export function boundsInWords(segment: ShapeDescriptor): string {
  const { system, bounds } = segment;
  const lengths = (range: Interval): string => `${range.map((km) => formatMagnitude(km, 6)).join(' to ')} km`;
  const angles = (range: Interval): string =>
    range.map((angle) => `${formatMagnitude(angle / DEGREE, 6)}°`).join(' to ');
  if (system === 'rectangular') return bounds.map((range, i) => `${'xyz'[i]} ${lengths(range)}`).join(', ');
  if (system !== 'latitudinal' && system !== 'planetodetic') return system ?? 'unknown';
  const [latitude, height] = system === 'latitudinal' ? ['latitude', 'radius'] : ['planetodetic latitude', 'altitude'];
  const directions = coversAllDirections(segment)
    ? 'whole body'
    : `longitude ${angles(bounds[0])}, ${latitude} ${angles(bounds[1])}`;
  return `${directions}, ${height} ${lengths(bounds[2])}`;
}
