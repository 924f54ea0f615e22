import type { Interval } from '../../core/base/intervals';
import { boundLabels, describeEpoch, type DisplayScale, epochLabel } from '../../core/time/format';
import type { LeapSeconds } from '../../core/time/leap-seconds';
import { DEGREE } from '../../core/base/units';

/** Both ends of a span this long can be rounded inward to milliseconds. */
const ROOMY_SECONDS = 0.002;

/** What rounds to zero has no sign. */
export const fixed = (value: number, decimals: number): string => value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');

export const degrees = (radians: number): string => `${fixed(radians / DEGREE, 9)} deg`;

export function epochRows(et: number, leap: LeapSeconds): string[][] {
  const { utc, tdb } = describeEpoch(et, { leap });
  return [
    ['Epoch', utc],
    ['', tdb],
    ['', `ET ${et}`],
  ];
}

/** The ends of a span, without the zeros that say nothing. Each can be pasted as an epoch, and lies inside it. */
export function boundCells([start, stop]: Interval, scale: DisplayScale, leap: LeapSeconds): string[] {
  const tidy = (label: string): string => label.replace(/(T00:00:00)?\.000 /, ' ');
  if (stop - start > ROOMY_SECONDS || !(start <= stop)) {
    const ends = [
      epochLabel(start, scale, { leap, rounding: 'up' }),
      epochLabel(stop, scale, { leap, rounding: 'down' }),
    ];
    return ends.map(tidy);
  }
  return Object.values(boundLabels(start, stop, { leap })).map(({ utc, tdb }) => tidy(scale === 'UTC' ? utc : tdb));
}
