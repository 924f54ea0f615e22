import { attempt, KernelError } from '../../../src/core/base/errors';
import type { Interval } from '../../../src/core/base/intervals';
import { displayScaleOf, type DisplayScale } from '../../../src/core/time/format';
import type { LeapSeconds } from '../../../src/core/time/leap-seconds';
import { readEpoch } from '../../../src/core/time/parse';
import type { Overview } from '../../../src/viewer/shell/overview';
import type { ChosenSpan } from '../../../src/viewer/span';
import { spanTexts } from './epoch-labels';

/** A longer span is shown in whole seconds. */
const BRIEF_SECONDS = 600;

export const roundedTexts = (span: Interval, time: Pick<Overview, 'leap' | 'settings'>): [string, string] =>
  spanTexts(span, time, span[1] - span[0] > BRIEF_SECONDS ? 0 : 3);

/** The text of each end that the user has given, the same in every tab. */
export function chosenTexts(span: ChosenSpan | undefined, overview: Overview): (string | undefined)[] {
  const [start, stop] = span ?? [];
  const dated = roundedTexts(
    [typeof start === 'number' ? start : -Infinity, typeof stop === 'number' ? stop : Infinity],
    overview,
  );
  return [start, stop].map((end, i) => (typeof end === 'number' ? dated[i] : (end ?? undefined)));
}

/** The scale of the first of these that is the text of an epoch. A clock reading has none. */
export function typedScale(ends: readonly unknown[], leap: LeapSeconds): DisplayScale | undefined {
  for (const end of ends) {
    const reading = typeof end === 'string' ? attempt(() => readEpoch(end, leap)) : undefined;
    if (reading && !(reading instanceof KernelError)) return displayScaleOf(reading);
  }
  return undefined;
}
