// Parameterized dynamic frames (class 5), as in NAIF's Frames Required Reading: what all families share.
import { asKernelError, KernelError } from '../../../base/errors';
import { faultOr } from '../../../base/faults';
import { printable } from '../../../base/format';
import type { Job } from '../../../base/job';
import { compose, identity, type Rotation } from '../../../math/rotation';
import type { FrameDefinition } from '../../../naif/frame-table';
import { epochLabel } from '../../../time/format';
import { J2000 } from '../../definitions';
import { ALL_TIME, type FrameLink, type FrameProvider, type LinkSpan, type RotationSource } from '../../provider';
import type { FrameContext } from '../context';
import { FrameKeywords, frameSpelling } from '../keywords';
import { EULER, type Family, type RotationAtEpoch, MEAN_ECLIPTIC, MEAN_EQUATOR, PRODUCT, TRUE_EQUATOR } from './family';
import { FrameInputs } from './inputs';
import type { Nesting } from './nesting';
import { TWO_VECTOR } from './two-vector';

const FAMILIES: Record<string, Family> = {
  'TWO-VECTOR': TWO_VECTOR,
  MEAN_EQUATOR_AND_EQUINOX_OF_DATE: MEAN_EQUATOR,
  TRUE_EQUATOR_AND_EQUINOX_OF_DATE: TRUE_EQUATOR,
  MEAN_ECLIPTIC_AND_EQUINOX_OF_DATE: MEAN_ECLIPTIC,
  EULER,
  PRODUCT,
};

const followedBy =
  (formula: RotationAtEpoch, first: (et: number) => Rotation): RotationAtEpoch =>
  (et, out) => {
    formula(et, out);
    compose(out, first(et), out);
  };

const withoutRate =
  (formula: RotationAtEpoch): RotationAtEpoch =>
  (et, out) => {
    formula(et, out);
    out.fill(0, 9);
  };

/** A family's formula, made to start from the base frame. An inertial frame has no rate against J2000. */
function fromBase(
  family: Family,
  formula: RotationAtEpoch,
  base: number,
  isInertial: boolean,
  inputs: FrameInputs,
): RotationAtEpoch {
  if (base === J2000) return isInertial ? withoutRate(formula) : formula;
  if (family.from === 'base' && !isInertial) return formula;
  const fromJ2000 = family.from === 'base' ? followedBy(formula, inputs.rotation(J2000, base)) : formula;
  return followedBy(isInertial ? withoutRate(fromJ2000) : fromJ2000, inputs.rotation(base, J2000));
}

export class DynamicProvider implements FrameProvider, FrameLink {
  readonly changesLink = false;
  readonly parent: number;
  readonly variable: string;
  readonly isFixed: boolean;
  readonly noun: string;
  readonly uses: number[];
  private readonly familyVariable: string;
  private readonly inputs: FrameInputs;
  private readonly formula: RotationAtEpoch;
  private readonly freezeEpoch?: number;
  private frozen?: Rotation;
  private spans?: LinkSpan[];

  constructor(
    private readonly frame: FrameDefinition,
    private readonly context: FrameContext,
    private readonly nesting: Nesting,
  ) {
    const keywords = new FrameKeywords(context, frameSpelling(context.pool, frame, true));
    keywords.choice('DEF_STYLE', { PARAMETERIZED: true });
    const family = keywords.choice('FAMILY', FAMILIES);
    this.familyVariable = keywords.variable('FAMILY');
    this.variable = keywords.variable('RELATIVE');
    this.isFixed = keywords.has('FREEZE_EPOCH');
    if (this.isFixed) this.freezeEpoch = keywords.number('FREEZE_EPOCH');
    const hasState = keywords.has('ROTATION_STATE');
    if (this.isFixed && hasState)
      throw keywords.reject('ROTATION_STATE', 'cannot be given for a frame that has a FREEZE_EPOCH. Keep one of them.');
    const isInertial = hasState && keywords.choice('ROTATION_STATE', { ROTATING: false, INERTIAL: true });

    this.noun = family.noun;
    const frozenAt = this.freezeEpoch === undefined ? '' : `, which is frozen at ${epochLabel(this.freezeEpoch)},`;
    const inputs = (this.inputs = new FrameInputs(
      context,
      frame,
      `The ${family.noun} ${printable(frame.name)}${frozenAt}`,
    ));
    const formula = family.read({ frame, keywords, inputs, context });
    this.parent = keywords.frame('RELATIVE').id;
    this.formula = fromBase(family, formula, this.parent, isInertial, inputs);
    this.uses = [...inputs.frames];
  }

  linkAt(): FrameLink {
    return this;
  }

  fromParent(et: number, out: Rotation): void {
    if (this.freezeEpoch === undefined) this.evaluate(et, out);
    else out.set((this.frozen ??= this.freeze(this.freezeEpoch)));
  }

  source(et: number): RotationSource {
    const inputs = this.inputs.provenance(() => this.evaluate(this.freezeEpoch ?? et, identity()));
    return { variable: this.familyVariable, inputs };
  }

  /** Epochs at which a two-vector frame's vectors are parallel show only when they are evaluated. */
  *linkSpans(): Job<LinkSpan[]> {
    if (this.isFixed) {
      const hasData = !(faultOr(() => this.fromParent(0, identity())) instanceof KernelError);
      return hasData ? [{ parent: this.parent, span: [...ALL_TIME] }] : [];
    }
    if (this.spans) return this.spans;
    const coverage = yield* this.nesting.within(this.frame.id, this.inputs.coverage(), []);
    return (this.spans = coverage.map((span) => ({ parent: this.parent, span })));
  }

  private evaluate(et: number, out: Rotation): void {
    this.nesting.enter(this.frame.id, this.familyVariable);
    try {
      this.formula(et, out);
    } finally {
      this.nesting.leave();
    }
    if (!out.every((value) => Math.abs(value) < 1e60))
      throw this.context.pool.reject(
        this.familyVariable,
        `gives no finite rotation at ${epochLabel(et)}. Check the frame's values.`,
      );
  }

  private freeze(epoch: number): Rotation {
    const rotation = identity();
    try {
      this.evaluate(epoch, rotation);
    } catch (error) {
      // No other epoch of the query would help, so none is offered.
      const { code, message, details } = asKernelError(error);
      throw new KernelError(code, message.replace(/Choose an epoch there, or add/, 'Add'), {
        ...details,
        et: undefined,
        coverage: [],
      });
    }
    return rotation.fill(0, 9);
  }
}
