// What CSPICE N0067 cannot evaluate, although the formats allow it. Each bound was found by running it.

import type { Segment } from '../containers/daf/summaries';

type Bounds = Record<string, number | undefined>;

/** A record of a higher degree overruns CSPICE's buffer, which mostly ends the program. */
// prettier-ignore
const MAX_DEGREES: Bounds = {
  'SPK 2': 64, 'SPK 3': 31, 'SPK 14': 31, 'SPK 20': 63,
  'PCK 2': 43, 'PCK 3': 20, 'PCK 20': 42,
};

/** Types 18 and 19 have a bound for each way to interpolate. */
// prettier-ignore
const MAX_WINDOWS: Bounds = {
  'SPK 8': 32, 'SPK 12': 32, 'SPK 9': 28, 'SPK 13': 28,
  'SPK 18 double-hermite': 8, 'SPK 18 lagrange': 16,
  'SPK 19 double-hermite': 14, 'SPK 19 lagrange': 28, 'SPK 19 hermite': 28,
};

export const CSPICE_MAX_DIFFERENCES = 25;
export const CSPICE_MAX_EQUINOCTIAL_ECCENTRICITY = 0.9;

const keyOf = ({ file, type }: Segment): string => `${file.kind} ${type}`;

/** "a degree of 65, and CSPICE takes 64 at most", or nothing if the value is within its bound. */
export const overCspiceBound = (what: string, value: number, bound = Infinity): string | undefined =>
  value > bound ? `${what} of ${value}, and CSPICE takes ${bound} at most` : undefined;

export const cspiceDegreeProblem = (segment: Segment, degree: number): string | undefined =>
  overCspiceBound('a degree', degree, MAX_DEGREES[keyOf(segment)]);

export const cspiceWindowProblem = (segment: Segment, method: string, size: number): string | undefined =>
  overCspiceBound('a window size', size, MAX_WINDOWS[keyOf(segment)] ?? MAX_WINDOWS[`${keyOf(segment)} ${method}`]);
