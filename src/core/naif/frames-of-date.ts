// The Earth's frames of date, which work here with no kernel. CSPICE knows none of them, so they are never written to one.
import { toMeanEcliptic, toMeanEquator, toTrueEquator } from '../math/precession';
import type { Rotation } from '../math/rotation';
import type { FrameDefinition } from './frame-table';

export interface FrameOfDate extends FrameDefinition {
  /** What its axes follow. */
  meaning: string;
  models: string;
  fromJ2000(et: number, out: Rotation): void;
}

const [DYNAMIC_CLASS, EARTH] = [5, 399];
const PRECESSION = 'IAU 1976 precession';
const NUTATION = `${PRECESSION}, IAU 1980 nutation`;

/** The IDs lie far above those that NAIF assigns or leaves to users. */
const dynamic = (id: number): Omit<FrameDefinition, 'name'> => ({
  id,
  frameClass: DYNAMIC_CLASS,
  classId: id,
  center: EARTH,
});

export const MOD: FrameOfDate = {
  ...dynamic(2_100_000_001),
  name: 'MOD',
  meaning: 'mean equator and equinox of date',
  models: PRECESSION,
  fromJ2000: toMeanEquator,
};

export const TOD: FrameOfDate = {
  ...dynamic(2_100_000_002),
  name: 'TOD',
  meaning: 'true equator and equinox of date',
  models: NUTATION,
  fromJ2000: toTrueEquator,
};

export const TEME: FrameOfDate = {
  ...dynamic(2_100_000_003),
  name: 'TEME',
  meaning: 'true equator and mean equinox of date',
  models: NUTATION,
  fromJ2000: (et, out) => toTrueEquator(et, out, 'mean'),
};

export const ECLIPDATE: FrameOfDate = {
  ...dynamic(2_100_000_004),
  name: 'ECLIPDATE',
  meaning: 'mean ecliptic and equinox of date',
  models: PRECESSION,
  fromJ2000: toMeanEcliptic,
};

export const FRAMES_OF_DATE: readonly FrameOfDate[] = [MOD, TOD, TEME, ECLIPDATE];

export const frameOfDate = (id: number): FrameOfDate | undefined => FRAMES_OF_DATE.find((frame) => frame.id === id);

/** "the Earth's mean equator and equinox of date (IAU 1976 precession)". */
export const explainFrameOfDate = ({ meaning, models }: FrameOfDate): string => `the Earth's ${meaning} (${models})`;
