// What a family of dynamic frames is, and those that are a formula of time or of other frames.
import { toMeanEcliptic, toMeanEquator, toTrueEquator } from '../../../math/precession';
import { compose, invert, reset, type Rotation, turn } from '../../../math/rotation';
import type { FrameDefinition } from '../../../naif/frame-table';
import type { FrameContext } from '../context';
import type { FrameKeywords } from '../keywords';
import type { FrameInputs } from './inputs';

const EARTH = 399;

/** One frame's definition, as its family reads it. */
export interface DynamicDefinition {
  frame: FrameDefinition;
  keywords: FrameKeywords;
  inputs: FrameInputs;
  context: FrameContext;
}

/** Writes a rotation to the frame, with its rate. */
export type RotationAtEpoch = (et: number, out: Rotation) => void;

export interface Family {
  /** Follows "The": "two-vector frame". */
  noun: string;
  /** Whether the formula starts from J2000, whatever the base frame is, or from the base frame. */
  from: 'J2000' | 'base';
  read(definition: DynamicDefinition): RotationAtEpoch;
}

/** `models` gives the one model that SPICE has for each keyword. */
const ofDate = (noun: string, formula: RotationAtEpoch, models: Record<string, string>): Family => ({
  noun,
  from: 'J2000',
  read({ frame, keywords }) {
    for (const [item, model] of Object.entries({ PREC_MODEL: 'EARTH_IAU_1976', ...models })) {
      keywords.choice(item, { [model]: true });
    }
    if (frame.center !== EARTH)
      throw keywords.reject('PREC_MODEL', `is the Earth's, but the frame's centre is ${frame.center}. Make it 399.`);
    if (!keywords.has('FREEZE_EPOCH')) keywords.variable('ROTATION_STATE');
    return formula;
  },
});

export const MEAN_EQUATOR = ofDate('mean-equator-of-date frame', toMeanEquator, {});
export const TRUE_EQUATOR = ofDate('true-equator-of-date frame', toTrueEquator, { NUT_MODEL: 'EARTH_IAU_1980' });
export const MEAN_ECLIPTIC = ofDate('mean-ecliptic-of-date frame', toMeanEcliptic, { OBLIQ_MODEL: 'EARTH_IAU_1980' });

/** The constant term comes first. */
const polynomialWithRate = (terms: readonly number[], x: number): number[] =>
  terms.reduceRight(([value, rate], term) => [value * x + term, rate * x + value], [0, 0]);

/** [angle 1]·[angle 2]·[angle 3] leads to the base frame. Each angle is a polynomial in seconds from the epoch. */
export const EULER: Family = {
  noun: 'Euler frame',
  from: 'base',
  read({ keywords }) {
    const [epoch, axes, unit] = [keywords.number('EPOCH'), keywords.axes(), keywords.angleUnit()];
    const angles = [1, 2, 3].map((i) => keywords.numbers(`ANGLE_${i}_COEFFS`));
    return (et, out) => {
      reset(out);
      for (let i = 2; i >= 0; i--) {
        const [angle, rate] = polynomialWithRate(angles[i], et - epoch);
        turn(out, axes[i], angle * unit, rate * unit);
      }
      invert(out);
    };
  },
};

/** R(from₁ → to₁) · R(from₂ → to₂) · … leads from the base frame. */
export const PRODUCT: Family = {
  noun: 'product frame',
  from: 'base',
  read({ keywords, inputs }) {
    const [from, to] = [keywords.frames('FROM_FRAMES'), keywords.frames('TO_FRAMES')];
    if (from.length !== to.length)
      throw keywords.reject(
        'TO_FRAMES',
        `must list as many frames as FROM_FRAMES, ${from.length}, and has ${to.length}.`,
      );
    const factors = from.map(({ id }, i) => inputs.rotation(id, to[i].id));
    return (et, out) => {
      reset(out);
      for (const factor of factors) compose(out, factor(et), out);
    };
  },
};
