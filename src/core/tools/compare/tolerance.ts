// Holds a comparison against the largest differences that a pipeline accepts.
import { attempt, KernelError } from '../../base/errors';
import { formatMagnitude, quote } from '../../base/format';
import { parseQuantity } from '../../geometry/quantities/units';
import { KINDS } from '../../segments/kinds';
import type { Comparison } from './comparison';

/** Reads "10 m", "1 m/s" or "0.01 deg". A bare number is in km, or in degrees for orientations. */
function readTolerance({ kind }: Comparison, text: string): { unit: string; limit: number } {
  const units = KINDS[kind].yields === 'state' ? (['km', 'km/s'] as const) : (['rad'] as const);
  for (const unit of units) {
    const limit = attempt(() => parseQuantity({ name: 'tolerance', unit }, text));
    if (typeof limit === 'number' && limit >= 0) return { unit, limit };
  }
  const examples = units.length > 1 ? '"10 m", "0.5 km" or "0.01 m/s"' : '"0.01 deg" or "5 arcsec"';
  throw new KernelError('bad-argument', `${quote(text)} is no tolerance for a ${kind}. Give one such as ${examples}.`);
}

/**
 * The reasons why a comparison fails its tolerances; none if it passes. What could not be compared fails too. Changes
 * of structure do not, because a kernel and an OEM of one orbit always differ in that.
 */
export function breachesOf(comparison: Comparison, tolerances: readonly string[]): string[] {
  const { differences, skipped } = comparison;
  const breaches = tolerances.flatMap((text) => {
    const { unit, limit } = readTolerance(comparison, text);
    const sizes = differences.flatMap(({ label, position, velocity, ...units }) =>
      units.unit === unit ? [{ label, ...position }] : units.rateUnit === unit ? [{ label, ...velocity }] : [],
    );
    if (sizes.length === 0) return [`Nothing was compared that ${text} could apply to.`];
    return sizes
      .filter(({ max }) => max > limit)
      .map(
        ({ label, max }) => `${label} differs by ${formatMagnitude(max, 6)} ${unit}, over the tolerance of ${text}.`,
      );
  });
  return [...breaches, ...new Set(skipped.map(({ label }) => `${label} was not compared in full.`))];
}
