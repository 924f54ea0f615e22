// The coordinate times TCG and TCB, which run faster than TT and TDB by defined rates (IAU 2000 B1.9 and 2006 B3).
import type { TimeScale } from './scales';

export interface CoordinateTime {
  /** The scale of which it is a linear function. */
  scale: TimeScale;
  rate: number;
  offset: number;
}

/** 1977-01-01T00:00:32.184, when TT, TCG and TCB agreed. */
const ORIGIN = -725_803_167.816;

export const COORDINATE_TIMES: ReadonlyMap<string, CoordinateTime> = new Map([
  ['TCG', { scale: 'TT', rate: 6.969290134e-10, offset: 0 }],
  ['TCB', { scale: 'TDB', rate: 1.550519768e-8, offset: -6.55e-5 }],
]);

/** By how many seconds a coordinate time is ahead of its scale, when it shows `seconds` past J2000. */
export const leadOf = ({ rate, offset }: CoordinateTime, seconds: number): number => rate * (seconds - ORIGIN) - offset;
