// A corrected state reads more than the geometric one: other epochs, and the way to the solar system's barycentre.
import { KernelError } from '../base/errors';
import { formatMagnitude } from '../base/format';
import { datedError, dateIn, type Dates, messageIn } from '../time/dated-error';
import type { Correction } from './corrections';

function causeOf({ name, sense, stellar }: Correction, et: number, lacking: number, dates: Dates): string {
  const shift = Math.abs(lacking - et);
  if (stellar && (lacking === et - 1 || lacking === et + 1))
    return `${name} needs the observer's velocity one second either side of ${dateIn(dates, et)}.`;
  const direction = sense < 0 ? 'before' : 'after';
  return `With ${name}, light time moves the epoch to ${formatMagnitude(shift, 6)} s ${direction} ${dateIn(dates, et)}.`;
}

/** Adds to a lack of data that the correction is its cause, where it is. */
export function withCorrectionAsCause(
  error: unknown,
  correction: Correction,
  et: number,
  hasGeometricState: () => boolean,
): unknown {
  if (!(error instanceof KernelError) || error.details.et === undefined || error.code === 'corrupt') return error;
  const { code, details } = error;
  const lacking = error.details.et;
  if (lacking !== et)
    return datedError(
      code,
      (dates) => `${causeOf(correction, et, lacking, dates)} ${messageIn(dates, error)}`,
      details,
    );
  if (code !== 'no-coverage' || !hasGeometricState()) return error;
  const cause = `${correction.name} measures light time from the solar system barycentre, which a geometric state does not need.`;
  return datedError(code, (dates) => `${cause} ${messageIn(dates, error)}`, details);
}
