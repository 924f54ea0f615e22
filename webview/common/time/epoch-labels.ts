import type { Interval } from '../../../src/core/base/intervals';
import { boundLabels, epochLabel, type Rounding } from '../../../src/core/time/format';
import type { Overview } from '../../../src/viewer/shell/overview';

type TimeSettings = Pick<Overview, 'leap' | 'settings'>;

/** Without the zeros that say nothing. It keeps its scale, since a date without one is read as UTC. */
const shortened = (label: string): string => label.replace(/\.0+ /, ' ').replace('T00:00:00 ', ' ');

/** In the user's time scale, to the millisecond. */
export const epochText = (et: number, { leap, settings }: TimeSettings, rounding?: Rounding): string =>
  epochLabel(et, settings.timeScale, { leap, rounding });

/** The ends of a span in the user's time scale, rounded inward so that each evaluates when pasted back. */
export function spanTexts([start, stop]: Interval, { leap, settings }: TimeSettings, digits = 3): [string, string] {
  const scale = settings.timeScale;
  // The usual case, and far cheaper than all four spellings.
  if (stop - start > 4) {
    const up = epochLabel(start, scale, { leap, digits, rounding: 'up' });
    return [shortened(up), shortened(epochLabel(stop, scale, { leap, digits, rounding: 'down' }))];
  }
  const labels = boundLabels(start, stop, { leap });
  const key = scale === 'UTC' ? 'utc' : 'tdb';
  return [shortened(labels.start[key]), shortened(labels.stop[key])];
}

/** The ends of a gap, rounded outward, into the data on each side. */
export const gapTexts = ([start, stop]: Interval, time: TimeSettings): [string, string] => [
  spanTexts([-Infinity, start], time)[1],
  spanTexts([stop, Infinity], time)[0],
];
