import type { Interval } from '../../../src/core/base/intervals';
import { epochLabel, type Rounding, shortLabel, spanLabels } from '../../../src/core/time/format';
import type { Overview } from '../../../src/viewer/shell/overview';

type TimeSettings = Pick<Overview, 'leap' | 'settings'>;

/** In the user's time scale, to the millisecond. */
export const epochText = (et: number, { leap, settings }: TimeSettings, rounding?: Rounding): string =>
  epochLabel(et, settings.timeScale, { leap, rounding });

/** The ends of a span in the user's time scale, rounded inward so that each evaluates when pasted back. */
export function spanTexts(span: Interval, { leap, settings }: TimeSettings, digits = 3): [string, string] {
  const [from, to] = spanLabels(span, settings.timeScale, { leap, digits });
  return [shortLabel(from), shortLabel(to)];
}

/** The ends of a gap, rounded outward, into the data on each side. */
export const gapTexts = ([start, stop]: Interval, time: TimeSettings): [string, string] => [
  spanTexts([-Infinity, start], time)[1],
  spanTexts([stop, Infinity], time)[0],
];
