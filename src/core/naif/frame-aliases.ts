// What people call frames outside SPICE.
import { lettersOf } from './names';

/** SPICE treats the ICRF and the mean equator of J2000 as one frame, which it calls J2000. */
const NAMES_OF_J2000 = /^(ICRF[123]?|ICRS|GCRF|EME2000|EME2K|EMEJ2000|J2K|J2000\.0)$/;

/** Loose names. Each is also used for other frames, so it is only ever suggested. */
const LOOSE_NAMES: [pattern: RegExp, frame: string][] = [
  [NAMES_OF_J2000, 'J2000'],
  [/^(EQUATORIAL|ECI|GCRS|FK5)$/, 'J2000'],
  [/^(J2000)?(ECL|ECLIP|ECLIPTIC)(J?2000|J2K)?$|^EMO2000$/, 'ECLIPJ2000'],
  [/^(B1950)?(ECL|ECLIP|ECLIPTIC)(B?1950)?$/, 'ECLIPB1950'],
  [/^(ITRF|ITRS|ECEF)$/, 'ITRF93'],
  [/^TRUE(EQUATOR)?OFDATE$|^TETE$|^TODEARTH$/, 'TOD'],
  [/^MEAN(EQUATOR)?OFDATE$|^MODEARTH$/, 'MOD'],
  [/^TEMEOFDATE$/, 'TEME'],
  [/^(MEAN)?(ECL|ECLIP|ECLIPTIC)(OF)?DATE$/, 'ECLIPDATE'],
  [/^GAL(AXY)?$/, 'GALACTIC'],
];

export const isNameOfJ2000 = (text: string): boolean => NAMES_OF_J2000.test(lettersOf(text));

/** The built-in frame that a loose name most often means. */
export const frameLooselyNamed = (text: string): string | undefined =>
  LOOSE_NAMES.find(([pattern]) => pattern.test(lettersOf(text)))?.[1];
