// Writes element sets as an SPK segment of type 10, with the words that CSPICE's spkw10 writes.
import { CENTURY_SECONDS, DEGREE, TURN } from '../../../base/units';
import { nutationAt } from '../../../math/precession';
import type { ElementSet } from './element-set';

export interface DatedSet {
  et: number;
  set: ElementSet;
}

/** J2, J3, J4, KE, QO, SO, ER and AE of WGS-72, with which element sets are fitted. */
const WGS72 = [1.082616e-3, -2.53881e-6, -1.65597e-6, 7.43669161e-2, 120, 78, 6378.135, 1];
const DAY_MINUTES = 1440;
const PACKET_WORDS = 14;
const DIRECTORY_STEP = 100;
/** The code by which a generic segment says that the nearest reference epoch chooses the packet. */
const NEAREST_REFERENCE = 4;
const METADATA_WORDS = 17;

/** Within half of this, a straight line follows the nutation to under a millimetre on the ground. */
const NUTATION_STEP_SECONDS = 3600;
const MAX_NUTATIONS = 1000;
const nutations = new Map<number, ReturnType<typeof nutationAt>>();

/** In obliquity and in longitude, then their rates. The series is slow, and a catalogue's epochs lie close together. */
function nutationWords(et: number): number[] {
  const near = NUTATION_STEP_SECONDS * Math.round(et / NUTATION_STEP_SECONDS);
  if (nutations.size === MAX_NUTATIONS) nutations.clear();
  const nutation = nutations.get(near) ?? nutationAt(near / CENTURY_SECONDS);
  nutations.set(near, nutation);
  const { obliquity, longitude } = nutation;
  const elapsed = et - near;
  return [obliquity[0] + elapsed * obliquity[1], longitude[0] + elapsed * longitude[1], obliquity[1], longitude[1]];
}

/** A packet, after a copy of its epoch. Current toolkits compute the nutation anew, and older ones read it here. */
function packetOf({ et, set }: DatedSet): number[] {
  // prettier-ignore
  return [
    et,
    (set.motionRate * TURN) / DAY_MINUTES ** 2, (set.motionAcceleration * TURN) / DAY_MINUTES ** 3, set.drag,
    set.inclination * DEGREE, set.node * DEGREE, set.eccentricity, set.perigee * DEGREE, set.meanAnomaly * DEGREE,
    (set.meanMotion * TURN) / DAY_MINUTES, et,
    ...nutationWords(et),
  ];
}

/** `sets` are in order of time. */
export function elementSegmentWords(sets: readonly DatedSet[]): Float64Array {
  const count = sets.length;
  const referenceBase = WGS72.length + count * (PACKET_WORDS + 1);
  const directoryBase = referenceBase + count;
  const directoryCount = Math.floor((count - 1) / DIRECTORY_STEP);
  const words = new Float64Array(directoryBase + directoryCount + METADATA_WORDS);
  words.set(WGS72);
  sets.forEach((dated, i) => {
    words.set(packetOf(dated), WGS72.length + i * (PACKET_WORDS + 1));
    words[referenceBase + i] = dated.et;
  });
  for (let i = 0; i < directoryCount; i++) words[directoryBase + i] = sets[(i + 1) * DIRECTORY_STEP - 1].et;
  // In the order of the metadata in segments/storage/generic-segment.ts.
  // prettier-ignore
  const metadata = [
    0, WGS72.length, directoryBase, directoryCount, NEAREST_REFERENCE, referenceBase, count,
    0, 0, 0, WGS72.length, count, 0, 0, PACKET_WORDS, 1, METADATA_WORDS,
  ];
  words.set(metadata, directoryBase + directoryCount);
  return words;
}
