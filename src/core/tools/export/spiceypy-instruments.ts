// What an instrument sees, in CSPICE's own calls.
import { findInstrument } from '../../geometry/instruments/instruments';
import type { InView } from '../../geometry/search/in-view';
import { surfaceFrame } from '../../set/body-constants';
import { isPoint } from '../../geometry/search/occultation';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { literal } from './spiceypy';

/** A body's shape and frame, as the geometry finder takes them. */
export const shapeArguments = (set: KernelSet, body: number, asPoint = false): string =>
  asPoint || isPoint(set, body) ? '"POINT", ""' : `"ELLIPSOID", ${literal(surfaceFrame(set, body).name)}`;

/** The lines that fill `found`. They need `step` and `window`. */
export function inViewLines(set: KernelSet, query: ResolvedQuery, { inViewOf, extent, ra, dec }: InView): string[] {
  const { id, name } = findInstrument(set, inViewOf);
  const named = `instrument = ${id}  # ${literal(name)}`;
  if (ra === undefined) {
    const shape = shapeArguments(set, query.target, extent === 'point');
    return [
      named,
      `spice.gftfov(str(instrument), str(target), ${shape}, correction, str(observer), step, window, found)`,
    ];
  }
  const { correction } = query;
  const ofStar = correction.endsWith('+S') ? correction.replace(/(LT|CN)\+/, '') : 'NONE';
  return [
    named,
    `spice.gfrfov(str(instrument), spice.radrec(1, ${ra}, ${dec}), "J2000", "${ofStar}", str(observer), step, window, found)`,
  ];
}
