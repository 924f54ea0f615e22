// What an ID says by its range alone, from NAIF's Integer ID Codes Required Reading.

const TT_MINUS_TDB = 1_000_000_001;
const TIME_CENTER = 1_000_000_000;
const TIME_NAMES = new Map([
  [TIME_CENTER, 'time ephemeris centre'],
  [TT_MINUS_TDB, 'time ephemeris TT−TDB'],
  [1_000_000_002, 'time ephemeris TCG−TCB'],
]);
const PLANETS = ['Mercury', 'Venus', 'Earth', 'Mars', 'Jupiter', 'Saturn', 'Uranus', 'Neptune', 'Pluto'];

/** 599 gives 5. Only planets have one. */
export const barycenterOf = (id: number): number | undefined =>
  id >= 199 && id <= 999 && id % 100 === 99 ? Math.floor(id / 100) : undefined;

/** NAIF's ID for the Earth satellite that has a NORAD catalogue number. */
export const earthSatelliteId = (catalogueNumber: number): number => -100_000 - catalogueNumber;

/** Whether a segment for this ID holds a difference of time scales, in seconds, in place of a position. */
export const isTimeEphemeris = (id: number): boolean => id !== TIME_CENTER && TIME_NAMES.has(id);

/** Whether the ID lies in the ranges of barycentres, the Sun, planets, their satellites, comets and asteroids. */
export const isNaturalBody = (id: number): boolean =>
  (id >= 0 && id <= 10) || (id > 100 && id < 1000) || (id > 1_000_000 && id < TIME_CENTER) || isOuterSatellite(id);

/** Vehicle and catalogue numbers lie below a million, and the IDs of comets and asteroids above. */
export const mayBeVehicleNumber = (id: number): boolean => id >= 0 && id < 1_000_000;

const isOuterSatellite = (id: number): boolean => /^[5-9][05]\d{3}$/.test(String(id));

/** `text` says what the body is; `hasId` is whether the ID is part of it. */
export function describeRange(id: number): { text: string; hasId: boolean } {
  const kind = (name: string): { text: string; hasId: boolean } => ({ text: `${name} ${id}`, hasId: true });
  const phrase = (text: string): { text: string; hasId: boolean } => ({ text, hasId: false });
  const within = (low: number, high: number): boolean => id >= low && id <= high;

  const timeName = TIME_NAMES.get(id);
  if (timeName) return phrase(timeName);
  if (within(-999, -1)) return kind('spacecraft');
  // Earth orbiters take -100000 minus their NORAD number, among the instruments of spacecraft -100 and beyond.
  if (within(-99_999, -1000)) return kind('instrument or structure');
  if (id < 0) return kind('spacecraft or structure');
  if (within(101, 998) && id % 100 !== 0) return phrase(`satellite of ${PLANETS[Math.floor(id / 100) - 1]}`);
  if (isOuterSatellite(id)) return phrase(`satellite of ${PLANETS[Math.floor(id / 10_000) - 1]}`);
  if (within(398_000, 399_999)) return kind('station');
  if (within(1_000_001, 1_999_999)) return kind('comet');
  if (within(2_000_001, 2_999_999)) return phrase(`asteroid ${id - 2_000_000}`);
  if (within(20_000_001, 49_999_999)) return phrase(`asteroid ${id - 20_000_000}`);
  if (within(3_000_000, 3_999_999) || within(50_000_000, 99_999_999)) return phrase('unnumbered asteroid');
  // A ninth digit in front marks a member of an asteroid system: 9 its primary, and 1 to 8 its satellites.
  const number = (id % 100_000_000) - 20_000_000;
  if (within(100_000_000, 999_999_999) && number > 0 && number < 30_000_000) {
    return phrase(
      `${id > 900_000_000 ? 'primary' : `satellite ${Math.floor(id / 100_000_000)}`} of asteroid ${number}`,
    );
  }
  return kind('body');
}
