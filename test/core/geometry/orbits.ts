// Kernels of two-body orbits and straight lines, whose events can be worked out without the search.
import { runToEnd } from '../../../src/core/base/job';
import { layOutDaf, writeDaf } from '../../../src/core/containers/daf/writer';
import { turnAbout } from '../../../src/core/math/vector';

export interface Orbit {
  body: number;
  center: number;
  gm: number;
  /** The state at the start of `span`. */
  state: number[];
  span: [number, number];
}

export interface Elements {
  periapsis: number;
  eccentricity: number;
  inclination?: number;
  node?: number;
  argument?: number;
  trueAnomaly?: number;
}

export function stateOf(gm: number, elements: Elements): number[] {
  const { periapsis, eccentricity: e, inclination = 0, node = 0, argument = 0, trueAnomaly = 0 } = elements;
  const [p, cosine, sine] = [periapsis * (1 + e), Math.cos(trueAnomaly), Math.sin(trueAnomaly)];
  const [r, v] = [p / (1 + e * cosine), Math.sqrt(gm / p)];
  const inPlane = [
    [r * cosine, r * sine, 0],
    [-v * sine, v * (e + cosine), 0],
  ];
  return inPlane.flatMap((each) =>
    turnAbout(turnAbout(turnAbout(each, [0, 0, 1], argument), [1, 0, 0], inclination), [0, 0, 1], node),
  );
}

export const periodOf = (gm: number, { periapsis, eccentricity }: Elements): number =>
  2 * Math.PI * Math.sqrt((periapsis / (1 - eccentricity)) ** 3 / gm);

/** Type 5 segments of one state each, so that no record tells the search where to look. */
export function orbitKernel(orbits: Orbit[]): Buffer {
  const segments = orbits.map(({ body, center, span: [start, stop] }) => ({
    name: 'orbit',
    start,
    stop,
    body,
    center,
    frame: 1,
    type: 5,
    hasRates: 0,
    words: 9,
  }));
  const layout = runToEnd(layOutDaf({ kind: 'SPK', internalName: 'made', comments: Buffer.from(''), segments }));
  const parts: Uint8Array[] = [];
  function* fill(index: number, put: (words: Float64Array) => void) {
    const { state, span, gm } = orbits[index];
    yield void put(Float64Array.of(...state, span[0], gm, 1));
  }
  runToEnd(writeDaf(layout, fill, (bytes) => parts.push(bytes)));
  return Buffer.concat(parts);
}
