import { attempt } from '../../base/errors';
import { printable } from '../../base/format';
import { parseEpoch } from '../../time/parse';
import { factsOf, firstMatch, type Evidence, type Recognition } from './recognition';
import { convertedNames, satelliteNames } from './converted';
import { recognizeHorizons } from './horizons';
import { recognizePlanetary } from './planetary';

export type { Fact, Recognition } from './recognition';

// Real headings and constants come well within these.
const SEARCHED_CHARACTERS = 1_000_000;
const SEARCHED_COLUMNS = 200;
const MAX_DISTINCT_NAMES = 1000;

const ITRF93_CLASS_ID = 3000;

function recognizeEarthOrientation({ lines, bodies }: Evidence): Partial<Recognition> | undefined {
  if (bodies.length !== 1 || bodies[0] !== ITRF93_CLASS_ID) return undefined;
  const lastDatum = firstMatch(lines, /^UTC Epoch of last datum ?: (.+)/i);
  if (lastDatum === undefined) return undefined;
  const et = attempt(() => parseEpoch(lastDatum));
  return {
    title: 'Earth orientation (ITRF93)',
    facts: factsOf([
      ['Created', firstMatch(lines, /^Created (\d\S+) by /)],
      ['Last measurement', lastDatum],
    ]),
    lastDatumEt: typeof et === 'number' ? et : undefined,
  };
}

function recognizeLunarOrientation({ segmentNames, bodies }: Evidence): Partial<Recognition> | undefined {
  const number = /^de(\d{3})\.nio$/i.exec(segmentNames.join())?.[1];
  if (!number || !bodies.every((body) => body >= 31_000 && body < 32_000)) return undefined;
  return { title: `JPL DE${number} lunar orientation`, facts: [{ label: 'Ephemeris', value: `DE${number}` }] };
}

function recognizeSatellites({ lines, segmentNames }: Evidence): Partial<Recognition> | undefined {
  const name = firstMatch(lines, /^Satellite Ephemeris: ([A-Z]{3}\d{3})/);
  if (!name) return undefined;
  // jplephem's excerpts change the first letter of a segment's name.
  const isOwn = (segment: string): boolean => segment.startsWith(name.slice(1), 1);
  if (!segmentNames.some(isOwn) || !segmentNames.every((segment) => isOwn(segment) || /^[DX]E-/.test(segment)))
    return undefined;
  return {
    title: `JPL ${name} satellite ephemeris`,
    facts: factsOf([
      ['Ephemeris', name],
      ['Planetary ephemeris', firstMatch(lines, /^Planetary Ephemeris Number: (.+)/)],
    ]),
  };
}

const RECOGNIZERS = {
  SPK: [recognizePlanetary, recognizeHorizons, recognizeSatellites],
  PCK: [recognizeEarthOrientation, recognizeLunarOrientation],
  CK: [],
};

interface NamedSegment {
  name: string;
  /** Its target, or in a PCK its frame class ID. */
  body: number;
  type?: number;
  file: { kind: keyof typeof RECOGNIZERS };
}

/** Says what a binary kernel is. */
export function recognize(comments: string, segments: readonly NamedSegment[]): Recognition {
  const names = new Set<string>();
  const bodies = new Set<number>();
  for (const segment of segments) {
    // A segment's name is decoded each time that it is read.
    if (names.size < MAX_DISTINCT_NAMES) names.add(segment.name);
    bodies.add(segment.body);
  }
  const lines = comments
    .slice(0, SEARCHED_CHARACTERS)
    .split('\n')
    .map((line) => printable(line.slice(0, SEARCHED_COLUMNS).replace(/\s+/g, ' ').trim()))
    .filter((line) => line !== '');
  const evidence = { lines, segmentNames: [...names].map((name) => name.trim()), bodies: [...bodies] };
  let found: Partial<Recognition> | undefined;
  for (const recognizer of RECOGNIZERS[segments.at(0)?.file.kind ?? 'SPK']) found ??= recognizer(evidence);
  return {
    facts: [],
    bodyNames: new Map([...convertedNames(evidence), ...satelliteNames(evidence, segments)]),
    ...found,
  };
}
