import { fixed } from '../../core/base/format';
import type { Interval } from '../../core/base/intervals';
import { type DisplayScale, shortLabel, spanLabels } from '../../core/time/format';
import type { LeapSeconds } from '../../core/time/leap-seconds';
import { DEGREE } from '../../core/base/units';
import type { SpelledEpoch } from '../../reports/epochs';

export const degrees = (radians: number): string => `${fixed(radians / DEGREE, 9)} deg`;

export const epochRows = ({ utc, tdb, et, clocks }: SpelledEpoch): string[][] => [
  ['Epoch', utc],
  ['', tdb],
  ['', et],
  ...clocks.map((reading) => ['', reading]),
];

/** The ends of a span, without the zeros that say nothing. Each can be pasted as an epoch, and lies inside it. */
export const boundCells = (span: Interval, scale: DisplayScale, leap: LeapSeconds): string[] =>
  spanLabels(span, scale, { leap }).map(shortLabel);
