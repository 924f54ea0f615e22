// Light time and stellar aberration, as in NAIF's Aberration Corrections Required Reading.
import { attempt, KernelError } from '../base/errors';
import { printable } from '../base/format';
import { J2000 } from '../frames/definitions';
import { FramePath } from '../frames/frame-path';
import { applyStellarAberration } from '../math/aberration';
import { rotateState } from '../math/rotation';
import { isFiniteState } from '../math/vector';
import type { FrameDefinition } from '../naif/frame-table';
import { epochLabel } from '../time/format';
import { SPEED_OF_LIGHT_KM_S as C } from '../base/units';
import { BARYCENTER } from './chain';
import { withCorrectionAsCause } from './correction-refusal';
import type { Correction } from './corrections';
import type { EphemerisData, Evaluator, Provenance } from './evaluator';
import { type FixedPoint, OffsetEvaluator } from './from-site';
import { GeometricEvaluator } from './geometric';

/** The light-time iteration stops once its step is this small beside the epoch, as CSPICE's does. */
const CONVERGED = 1e-17;

/** The observer's barycentric state at the epoch, and a second on either side for its acceleration. */
type ObserverMotion = Record<'now' | 'earlier' | 'later', Float64Array>;

/** The light's path between the observer and one body. */
class LightPath {
  seconds = 0;
  rate = 0;
  /** When the body's state was read. */
  bodyEpoch = 0;
  private readonly body = new Float64Array(6);

  constructor(
    readonly barycentric: GeometricEvaluator,
    private readonly correction: Correction,
  ) {}

  /** Writes the body's light-time corrected state, relative to the observer's barycentric state. */
  solve(et: number, observer: Float64Array, out: Float64Array): void {
    const { body } = this;
    const { sense, passes } = this.correction;
    let seconds = 0;
    let epoch = et;
    let x = 0,
      y = 0,
      z = 0;
    for (let pass = 0; pass <= passes; pass++) {
      epoch = et + sense * seconds;
      this.barycentric.evaluate(epoch, body);
      x = body[0] - observer[0];
      y = body[1] - observer[1];
      z = body[2] - observer[2];
      const previous = seconds;
      seconds = Math.sqrt(x * x + y * y + z * z) / C;
      if (Math.abs(seconds - previous) <= CONVERGED * Math.max(1, Math.abs(epoch))) break;
    }
    // Differentiates c·τ = |r(t ± τ) − r₀(t)|.
    const scale = seconds > 0 ? 1 / (C * C * seconds) : 0;
    const receding = scale * (x * body[3] + y * body[4] + z * body[5]);
    const rate = (receding - scale * (x * observer[3] + y * observer[4] + z * observer[5])) / (1 - sense * receding);
    out[0] = x;
    out[1] = y;
    out[2] = z;
    for (let i = 3; i < 6; i++) out[i] = body[i] * (1 + sense * rate) - observer[i];
    this.seconds = seconds;
    this.rate = rate;
    this.bodyEpoch = epoch;
  }
}

/** States corrected for light time, and for stellar aberration if asked. */
export class CorrectedEvaluator implements Evaluator {
  private readonly observer: Evaluator;
  private readonly toTarget: LightPath;
  /** A turning frame is seen as it is at the light time to its centre. Absent where that is no time at all. */
  private readonly toCenter: LightPath | undefined;
  private readonly toFrame: FramePath | undefined;
  private readonly motion: ObserverMotion = {
    now: new Float64Array(6),
    earlier: new Float64Array(6),
    later: new Float64Array(6),
  };
  private readonly centerState = new Float64Array(6);

  constructor(
    private readonly data: EphemerisData,
    private readonly targetId: number,
    private readonly observerId: number,
    frame: FrameDefinition,
    private readonly correction: Correction,
    /** Where on its body the observer stands, if not at the centre. */
    site?: FixedPoint,
  ) {
    const barycentric = (id: number): GeometricEvaluator => new GeometricEvaluator(data, id, BARYCENTER, J2000);
    this.observer = site ? new OffsetEvaluator(data, barycentric(observerId), J2000, site, 1) : barycentric(observerId);
    this.toTarget = new LightPath(barycentric(targetId), correction);
    this.toFrame = frame.id === J2000 ? undefined : new FramePath(data.frames, J2000, frame.id);
    if (this.toFrame && !this.toFrame.isFixed && frame.center !== observerId) {
      this.toCenter = frame.center === targetId ? this.toTarget : new LightPath(barycentric(frame.center), correction);
    }
  }

  evaluate(et: number, out: Float64Array): void {
    try {
      this.correct(et, out);
    } catch (error) {
      const geometric = new GeometricEvaluator(this.data, this.targetId, this.observerId, J2000);
      const hasGeometricState = (): boolean => !(attempt(() => geometric.evaluate(et, out)) instanceof KernelError);
      throw withCorrectionAsCause(error, this.correction, et, hasGeometricState);
    }
  }

  private correct(et: number, out: Float64Array): void {
    const { sense, stellar } = this.correction;
    const { toCenter, toFrame, motion } = this;
    this.observer.evaluate(et, motion.now);
    this.toTarget.solve(et, motion.now, out);
    if (stellar) {
      this.observer.evaluate(et - 1, motion.earlier);
      this.observer.evaluate(et + 1, motion.later);
      for (let i = 0; i < 3; i++) {
        motion.later[i] = motion.now[3 + i];
        motion.later[3 + i] = (motion.later[3 + i] - motion.earlier[3 + i]) / 2;
      }
      applyStellarAberration(out, 0, motion.later, -sense / C);
    }
    if (toFrame !== undefined) {
      if (toCenter !== this.toTarget) toCenter?.solve(et, motion.now, this.centerState);
      rotateState(toFrame.at(this.frameEpoch(et)), out, 1 + sense * (toCenter?.rate ?? 0));
    }
    if (!isFiniteState(out)) {
      const name = printable(this.data.bodies.label(this.observerId));
      const message = `${this.correction.name} has no solution at ${epochLabel(et)}: ${name} or its target moves as fast as light in these kernels. Check them, or use NONE.`;
      throw new KernelError('corrupt', message, { et });
    }
  }

  provenance(et: number): Provenance {
    this.evaluate(et, new Float64Array(6));
    const target = this.toTarget.barycentric.provenance(this.toTarget.bodyEpoch);
    const own = this.observer.provenance(et);
    const frameEpoch = this.frameEpoch(et);
    return {
      links: [...target.links, ...own.links.map((link) => ({ ...link, side: 'observer' }) as const).reverse()],
      rotations: [
        ...target.rotations,
        ...own.rotations,
        ...(this.toFrame?.steps(frameEpoch) ?? []).map((step) => ({ ...step, et: frameEpoch })),
      ],
    };
  }

  private frameEpoch(et: number): number {
    return et + this.correction.sense * (this.toCenter?.seconds ?? 0);
  }
}
