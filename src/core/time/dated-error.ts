// An error that names epochs. It is worded in TDB, and a front words it again in the scale that its user typed.
import { type ErrorCode, type ErrorDetails, KernelError } from '../base/errors';
import type { Job } from '../base/job';
import { type DisplayScale, epochLabel } from './format';
import type { LeapSeconds } from './leap-seconds';

/** How epochs are written. */
export interface Dates {
  scale: DisplayScale;
  leap?: LeapSeconds;
}

export const IN_TDB: Dates = { scale: 'TDB' };

export const dateIn = (dates: Dates, et: number): string => epochLabel(et, dates.scale, dates);

type Wording = (dates: Dates) => string;

/** By an error's details, since those go with its message where it is kept as plain data, as in a gap. */
const wordings = new WeakMap<ErrorDetails, { message: string; wording: Wording }>();

export function datedError(code: ErrorCode, wording: Wording, details: ErrorDetails): KernelError {
  const error = new KernelError(code, wording(IN_TDB), { ...details });
  wordings.set(error.details, { message: error.message, wording });
  return error;
}

export function messageIn(dates: Dates, { message, details }: { message: string; details?: ErrorDetails }): string {
  const known = details && wordings.get(details);
  // Another error may have taken over the details, with words of its own.
  return known?.message === message ? known.wording(dates) : message;
}

export const gapsIn = <Gap extends { reason: string; details?: ErrorDetails }>(dates: Dates, gaps: Gap[]): Gap[] =>
  gaps.map((gap) => ({ ...gap, reason: messageIn(dates, { message: gap.reason, details: gap.details }) }));

/** The same code and details, with the message's epochs in another scale. */
export const errorIn = (dates: Dates, error: KernelError): KernelError =>
  wordings.has(error.details) ? new KernelError(error.code, messageIn(dates, error), error.details) : error;

/** The same job, whose error is worded with these dates. */
export function* failingIn<T>(dates: Dates, job: Job<T>): Job<T> {
  try {
    return yield* job;
  } catch (error) {
    throw error instanceof KernelError ? errorIn(dates, error) : error;
  }
}
