// The states and rotations from which a dynamic frame is computed.
import { asKernelError, type ErrorCode, KernelError } from '../../../base/errors';
import { faultOr } from '../../../base/faults';
import { printable } from '../../../base/format';
import { intersect, type Interval } from '../../../base/intervals';
import type { Job } from '../../../base/job';
import { SPEED_OF_LIGHT_KM_S } from '../../../base/units';
import type { Rotation } from '../../../math/rotation';
import { norm } from '../../../math/vector';
import { datedError, type Dates, messageIn } from '../../../time/dated-error';
import type { FrameDefinition } from '../../../naif/frame-table';
import { FRAME_CLASS, J2000 } from '../../definitions';
import { FramePath } from '../../frame-path';
import { ALL_TIME, type Provenance } from '../../provider';
import type { FrameContext, StateRequest, StateSource } from '../context';

/** Errors that say what the set lacks, and so gain from saying which frame needed it. */
const LACKS: readonly ErrorCode[] = ['no-coverage', 'no-orientation', 'no-clock', 'no-constant', 'unknown-frame'];

/** Gives a value at an epoch, in an array that its next call overwrites. */
export type Sampler = (et: number) => Float64Array;

interface Input {
  /** Follows "needs". */
  describe(): string;
  sample: Sampler;
  provenance(et: number): Provenance;
  /** Absent where another input's coverage includes it. */
  coverage?(): Job<Interval[]>;
}

/** Evaluators and paths are made on first use, so that reading one definition never reads another. */
export class FrameInputs {
  /** The frames that the inputs name. */
  readonly frames = new Set<number>();
  private readonly inputs: Input[] = [];
  /** While sources are traced, the first epoch at which each input was read. */
  private trace?: Map<Input, number>;

  constructor(
    private readonly context: FrameContext,
    private readonly frame: FrameDefinition,
    /** Opens a sentence about the frame: "The two-vector frame GSE". */
    readonly subject: string,
  ) {}

  state(request: StateRequest): Sampler {
    const { states, bodies } = this.context;
    const state = new Float64Array(6);
    let evaluator: StateSource | undefined;
    const source = (): StateSource => (evaluator ??= states.evaluator(request));
    this.frames.add(request.frame.id);
    return this.add({
      describe: () => `the state of ${bodies.label(request.target)} from ${bodies.label(request.observer)}`,
      sample: (et) => (source().evaluate(et, state), state),
      provenance: (et) => source().provenance(et),
      coverage: () => states.coverage(request),
    });
  }

  rotation(from: number, to: number, limitsCoverage = true): (et: number) => Rotation {
    const { context } = this;
    let known: FramePath | undefined;
    const path = (): FramePath => (known ??= new FramePath(context, from, to));
    if (from !== to) this.frames.add(from).add(to);
    return this.add({
      describe: () => `the rotation from ${context.nameOf(from)} to ${context.nameOf(to)}`,
      sample: (et) => path().at(et),
      provenance: (et) => ({
        links: [],
        rotations: path()
          .steps(et)
          .map((step) => ({ ...step, et })),
      }),
      ...(limitsCoverage && { coverage: () => path().coverage() }),
    });
  }

  /** From a frame to J2000, as the observer sees it: a frame that turns is read a light time from its centre. */
  seenRotation(
    { frame, observer, correction }: Omit<StateRequest, 'target'>,
    target = frame.center,
  ): (et: number) => Rotation {
    if (correction === 'NONE' || frame.frameClass === FRAME_CLASS.inertial) return this.rotation(frame.id, J2000);
    const center = this.state({ target, observer, frame, correction: correction.replace('+S', '') });
    const toJ2000 = this.rotation(frame.id, J2000, false);
    const sense = correction.startsWith('X') ? 1 : -1;
    return (et) => toJ2000(et + (sense * norm(center(et))) / SPEED_OF_LIGHT_KM_S);
  }

  /** An input that the set has no data for, at any epoch. */
  lacking(refusal: KernelError, need: string): Sampler {
    const reject = (): never => {
      throw refusal;
    };
    return this.add({ describe: () => need, sample: reject, provenance: reject, coverage: reject });
  }

  /** Where every input has data. */
  *coverage(): Job<Interval[]> {
    let spans: Interval[] = [[...ALL_TIME]];
    for (const input of this.inputs) {
      const job = faultOr(() => input.coverage?.());
      if (job instanceof KernelError) return [];
      if (job) spans = intersect(spans, yield* job);
    }
    return spans;
  }

  /** The segments and rotations that `evaluate` reads. */
  provenance(evaluate: () => void): Provenance {
    const trace = (this.trace = new Map<Input, number>());
    try {
      evaluate();
    } finally {
      this.trace = undefined;
    }
    const each = [...trace].map(([input, et]) => input.provenance(et));
    return { links: each.flatMap(({ links }) => links), rotations: each.flatMap(({ rotations }) => rotations) };
  }

  /** Adds which frame it is that lacks something. */
  private explain(error: unknown, need: string): KernelError {
    const refusal = asKernelError(error);
    if (!LACKS.includes(refusal.code)) return refusal;
    const wording = (dates: Dates): string => `${this.subject} needs ${printable(need)}. ${messageIn(dates, refusal)}`;
    return datedError(refusal.code, wording, { frame: this.frame.name, ...refusal.details });
  }

  private add(input: Input): Sampler {
    this.inputs.push(input);
    return (et) => {
      if (this.trace?.has(input) === false) this.trace.set(input, et);
      try {
        return input.sample(et);
      } catch (error) {
        throw this.explain(error, input.describe());
      }
    };
  }
}
