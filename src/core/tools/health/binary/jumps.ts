// Judges the jumps where one record or segment takes over from another.
import type { Segment } from '../../../containers/daf/summaries';
import { KernelError } from '../../../base/errors';
import { formatMagnitude } from '../../../base/format';
import { rotationOfAngles } from '../../../frames/body-orientation';
import { angleBetween, angularVelocity, identity } from '../../../math/rotation';
import { distance, norm } from '../../../math/vector';
import { evaluateSegment, componentsOf, ReaderCache } from '../../../segments/open';
import { POINTING, TIME_DIFFERENCE } from '../../../segments/components';
import { rotationOfPointing } from '../../../segments/pointing';
import { MAX_VALUES } from '../../../segments/reader';
import { ARCSECOND, DEGREE } from '../../../base/units';
import { faultOr } from '../../../base/faults';
import { datingOf, subjectLabel, type Inspection } from './inspection';
import { locationOf } from '../collector';
import type { HandOver } from './timeline';
import { kindOf } from '../../../segments/kinds';

/** How jumps in one kind of quantity are judged and worded. docs/findings.md states the thresholds. */
interface JumpScale {
  valueName: string;
  rateName: string;
  /** A smaller jump in the value, or in the rate, is within what fits and integrators leave. */
  minValue: number;
  minRate: number;
  /** A jump in the value from which the finding is a warning. */
  warning: number;
  format(size: number): string;
  /** Why the rate alone may jump. */
  rateCause?: string;
}

const inUnit = (size: number, unit: number, name: string): string => `${formatMagnitude(size / unit)}${name}`;

const LENGTH: JumpScale = {
  valueName: 'position',
  rateName: 'velocity',
  minValue: 1e-3,
  minRate: 1e-6,
  warning: 1,
  format: (km) => (km >= 1 ? inUnit(km, 1, ' km') : km >= 1e-3 ? inUnit(km, 1e-3, ' m') : inUnit(km, 1e-6, ' mm')),
  rateCause: 'An impulsive manoeuvre looks like this.',
};

const ANGLE: JumpScale = {
  valueName: 'orientation',
  rateName: 'angular velocity',
  minValue: 1e-7,
  minRate: 1e-10,
  warning: 1e-4,
  format: (radians) => (radians >= DEGREE / 10 ? inUnit(radians, DEGREE, '°') : inUnit(radians, ARCSECOND, '″')),
};

/** Attitude is measured, and changes its rate at will. Only what is well beyond a star tracker's noise counts. */
const ATTITUDE: JumpScale = {
  ...ANGLE,
  valueName: 'attitude',
  minValue: 1e-3,
  minRate: Infinity,
  warning: 10 * DEGREE,
};

const TIME: JumpScale = {
  valueName: 'time difference',
  rateName: 'rate',
  minValue: 1e-8,
  minRate: 1e-12,
  warning: 1e-6,
  format: (seconds) => inUnit(seconds, 1, ' s'),
};

/** Many times the rounding of a double: a star's position is not known to a metre. */
const ROUNDING = 1e-14;

/** One side of a seam. */
export interface SeamValues {
  segment: Segment;
  values: Float64Array;
}

/** Angles are compared as rotations, so whole turns, and two spellings of one attitude, are no jump. */
function turnBetween(sides: SeamValues[]): [number, number] {
  const rotations = [identity(), identity()];
  sides.forEach(({ segment, values }, i) => {
    const components = componentsOf(segment);
    if (components === POINTING) rotationOfPointing(values, 1, rotations[i]);
    else rotationOfAngles(components, values, rotations[i]);
  });
  const [before, after] = rotations;
  return [angleBetween(before, after), distance(angularVelocity(before), angularVelocity(after))];
}

/** Reports the difference between two sides of a seam, if it is large enough to matter. Overwrites their values. */
export function checkJump(inspection: Inspection, before: SeamValues, after: SeamValues, et: number): void {
  const { segment } = after;
  const isTurn = kindOf(segment).yields === 'orientation';
  const components = componentsOf(segment);
  const scale = components === POINTING ? ATTITUDE : isTurn ? ANGLE : components === TIME_DIFFERENCE ? TIME : LENGTH;
  const rounding = ROUNDING * norm(after.values);
  const [value, rate] = isTurn
    ? turnBetween([before, after])
    : [distance(before.values, after.values), distance(before.values, after.values, 3)];
  const valueJumps = value > scale.minValue + rounding;
  const rateJumps = rate > scale.minRate;
  if (!valueJumps && !rateJumps) return;

  const from = before.segment;
  const isLarge = valueJumps && value > scale.warning;
  inspection.findings.add({
    code: 'discontinuity',
    severity: isLarge ? 'warning' : 'info',
    topic: `${valueJumps ? 'value' : 'rate'} between ${from === segment ? 'records' : 'segments'}`,
    subject: segment.body,
    size: valueJumps ? value : rate,
    describe: () => {
      const body = subjectLabel(inspection, segment.body);
      const jump = valueJumps
        ? `The ${scale.valueName} of ${body} jumps by ${scale.format(value)}${rateJumps ? `, and its ${scale.rateName} by ${scale.format(rate)}/s,` : ''}`
        : `The ${scale.rateName} of ${body} jumps by ${scale.format(rate)}/s`;
      const seam =
        from === segment
          ? `between two records of segment ${segment.index + 1}`
          : `where segment ${segment.index + 1} takes over from segment ${from.index + 1}`;
      const advice = isLarge
        ? 'Do not search or differentiate across it; if no new solution starts there, get a fresh copy.'
        : valueJumps
          ? 'Separate fits meet there.'
          : (scale.rateCause ?? 'Separate fits meet there.');
      const dating = datingOf(inspection, segment);
      return {
        ...locationOf(segment),
        et: dating.etOf(et),
        message: `${jump} at ${dating.label(et)}, ${seam}. ${advice}`,
      };
    },
  });
}

/** Checks the jump where one segment takes over from another. */
export function handOverCheck(inspection: Inspection): HandOver {
  const readers = new ReaderCache();
  const valuesAt = (segment: Segment, et: number): SeamValues => {
    const values = new Float64Array(MAX_VALUES);
    evaluateSegment(segment, readers.of(segment), et, values);
    return { segment, values };
  };
  return (earlier, later, et) => {
    // Numbers from another centre, or in another frame, differ without any jump.
    if (earlier.center !== later.center || earlier.frame !== later.frame) return;
    const sides = faultOr(() => [valuesAt(earlier, et), valuesAt(later, et)]);
    // The check of each segment reports its faults.
    if (!(sides instanceof KernelError)) checkJump(inspection, sides[0], sides[1], et);
  };
}
