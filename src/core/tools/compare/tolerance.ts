// Holds a comparison against the largest differences that a pipeline accepts.
import { attempt, KernelError } from '../../base/errors';
import { countOf, formatMagnitude, quote } from '../../base/format';
import { parseQuantity } from '../../geometry/quantities/units';
import { KINDS } from '../../segments/kinds';
import { type Comparison, differs, findingsByKind, type KindFindings } from './comparison';

const UNITS = { state: ['km', 'km/s'], orientation: ['rad'] } as const;
const EXAMPLES = { state: '"10 m", "0.5 km" or "0.01 m/s"', orientation: '"0.01 deg" or "5 arcsec"' };

interface Tolerance {
  text: string;
  unit: string;
  limit: number;
  yields: keyof typeof UNITS;
}

/** Reads "10 m", "1 m/s" or "0.01 deg". A bare number is in km, or in degrees where the first kind gives orientations. */
function readTolerance(parts: readonly KindFindings[], text: string): Tolerance {
  const measured = [...new Set(parts.map(({ kind }) => KINDS[kind].yields))];
  for (const yields of measured) {
    for (const unit of UNITS[yields]) {
      const limit = attempt(() => parseQuantity({ name: 'tolerance', unit }, text));
      if (typeof limit === 'number' && limit >= 0) return { text, unit, limit, yields };
    }
  }
  if (parts.length === 0)
    throw new KernelError(
      'bad-argument',
      'The variables of text kernels are compared exactly. Leave out the tolerance.',
    );
  const kinds = parts.map(({ kind }) => kind).join(' or ');
  const examples = measured.map((yields) => EXAMPLES[yields]).join(', or ');
  throw new KernelError('bad-argument', `${quote(text)} is no tolerance for a ${kinds}. Give one such as ${examples}.`);
}

function excesses(parts: readonly KindFindings[], { text, unit, limit }: Tolerance): string[] {
  const sizes = parts
    .flatMap(({ differences }) => differences)
    .flatMap(({ label, position, velocity, ...units }) =>
      units.unit === unit ? [{ label, ...position }] : units.rateUnit === unit ? [{ label, ...velocity }] : [],
    );
  if (sizes.length === 0) return [`Nothing was compared that ${text} could apply to.`];
  return sizes
    .filter(({ max }) => max > limit)
    .map(({ label, max }) => `${label} differs by ${formatMagnitude(max, 6)} ${unit}, over the tolerance of ${text}.`);
}

/** A tolerance in metres does not excuse a change of attitude. */
function unmeasured({ kind, differences }: KindFindings, tolerances: readonly Tolerance[]): string[] {
  const { yields } = KINDS[kind];
  if (tolerances.some((each) => each.yields === yields) || !differences.some(differs)) return [];
  return [`The ${kind} data differ, and have no tolerance. Add one such as ${EXAMPLES[yields]}, or compare one kind.`];
}

/**
 * The reasons why a comparison fails its tolerances; none if it passes. What could not be compared or measured fails
 * too. Changes of structure do not, because a kernel and an OEM of one orbit always differ in that.
 */
export function breachesOf(comparison: Comparison, texts: readonly string[]): string[] {
  const parts = findingsByKind(comparison);
  const tolerances = texts.map((text) => readTolerance(parts, text));
  const changed = comparison.variables?.changes.filter(({ kind }) => kind === 'changed').length ?? 0;
  return [
    ...tolerances.flatMap((tolerance) => excesses(parts, tolerance)),
    ...parts.flatMap((part) => unmeasured(part, tolerances)),
    ...new Set(parts.flatMap(({ skipped }) => skipped.map(({ label }) => `${label} was not compared in full.`))),
    ...(changed > 0
      ? [
          `${countOf(changed, 'variable')} of the text kernels changed, which no tolerance covers. Compare one kind to leave them out.`,
        ]
      : []),
    ...(comparison.unequalFiles.length > 0 ? ['The DSKs or EKs differ, which no tolerance covers.'] : []),
  ];
}
