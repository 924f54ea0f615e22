// The model of a leap-seconds kernel (LSK), from NAIF's Time Required Reading.

import { KernelError } from '../base/errors';
import { dayNumberAt, dayNumberOf, midnightOf } from './calendar';

export interface LeapStep {
  /** The day number from whose start the offset holds. */
  day: number;
  /** TAI − UTC, in seconds. */
  offset: number;
}

/** What a leap-seconds kernel says: TDB − TAI = deltaTA + k sin E, with E = M + eb sin M and M = m0 + m1 t. */
export interface LeapSeconds {
  deltaTA: number;
  k: number;
  eb: number;
  m0: number;
  m1: number;
  /** In order of date, and never empty. Before the first, the offset is one second less. */
  steps: readonly LeapStep[];
}

// prettier-ignore
const STEP_MONTHS = [
  [1972, 1], [1972, 7], [1973, 1], [1974, 1], [1975, 1], [1976, 1], [1977, 1], [1978, 1], [1979, 1], [1980, 1],
  [1981, 7], [1982, 7], [1983, 7], [1985, 7], [1988, 1], [1990, 1], [1991, 1], [1992, 7], [1993, 7], [1994, 7],
  [1996, 1], [1997, 7], [1999, 1], [2006, 1], [2009, 1], [2012, 7], [2015, 7], [2017, 1],
];

/** The values of NAIF's naif0012.tls. */
export const BUILT_IN_LEAP_SECONDS: LeapSeconds = {
  deltaTA: 32.184,
  k: 1.657e-3,
  eb: 1.671e-2,
  m0: 6.239996,
  m1: 1.99096871e-7,
  steps: STEP_MONTHS.map(([year, month], index) => ({ day: dayNumberOf(year, month, 1), offset: 10 + index })),
};

type Reject = (name: string, problem: string) => KernelError;

export const STEPS_VARIABLE = 'DELTET/DELTA_AT';
const MAX_OFFSET = 10_000;
const MAX_STEP = 30;
const LATEST_STEP_SECONDS = 1e12;

const errorWithoutPlace: Reject = (name, problem) => new KernelError('bad-text-kernel', `${name} ${problem}`);

function readSteps(values: number[], reject: Reject): LeapStep[] {
  if (values.length === 0 || values.length % 2 !== 0) {
    throw reject(STEPS_VARIABLE, `has ${values.length} values. It needs pairs, such as 37, @2017-JAN-1.`);
  }
  const steps: LeapStep[] = [];
  for (let index = 0; index < values.length; index += 2) {
    const offset = values[index];
    const seconds = values[index + 1];
    const day = dayNumberAt(seconds);
    const previous = steps.at(-1);
    const pairError = (problem: string): KernelError =>
      reject(STEPS_VARIABLE, `has a pair (number ${index / 2 + 1}: ${offset}, ${seconds}) that ${problem}.`);
    if (!Number.isInteger(offset) || Math.abs(offset) > MAX_OFFSET) {
      throw pairError('does not begin with TAI − UTC in whole seconds, as 37, @2017-JAN-1 does');
    }
    if (midnightOf(day) !== seconds || Math.abs(seconds) > LATEST_STEP_SECONDS) {
      throw pairError('does not end with the start of a day, as 37, @2017-JAN-1 does');
    }
    if (previous && day <= previous.day) throw pairError('is out of order. List the dates from early to late');
    if (previous && Math.abs(offset - previous.offset) > MAX_STEP) {
      throw pairError(`jumps from ${previous.offset} s. A leap second changes the offset by 1`);
    }
    steps.push({ day, offset });
  }
  return steps;
}

/** Reads the DELTET variables; an absent one keeps its built-in value. `reject` can add the file and line. */
export function leapSecondsFrom(
  numbers: (name: string) => number[] | undefined,
  reject: Reject = errorWithoutPlace,
): LeapSeconds {
  const builtIn = BUILT_IN_LEAP_SECONDS;
  // The bounds are far from any real value, and keep the conversion increasing and invertible.
  const constants = (name: string, usual: number[], bounds: number[]): number[] => {
    const values = numbers(name)?.slice(0, usual.length) ?? usual;
    if (values.length === usual.length && values.every((value, i) => Math.abs(value) <= bounds[i])) return values;
    throw reject(name, `is ( ${values.join(' ')} ), and should be close to ( ${usual.join(' ')} ).`);
  };
  const [deltaTA] = constants('DELTET/DELTA_T_A', [builtIn.deltaTA], [1000]);
  const [k] = constants('DELTET/K', [builtIn.k], [1]);
  const [eb] = constants('DELTET/EB', [builtIn.eb], [1]);
  const [m0, m1] = constants('DELTET/M', [builtIn.m0, builtIn.m1], [1000, 1e-5]);
  const steps = numbers(STEPS_VARIABLE);
  return { deltaTA, k, eb, m0, m1, steps: steps ? readSteps(steps, reject) : builtIn.steps };
}
