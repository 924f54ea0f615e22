// An observer at one epoch, and its target at the epoch at which light leaves or reaches a point of it. The rules are
// those of NAIF's Aberration Corrections Required Reading, with the point in place of the target's centre.
import { SPEED_OF_LIGHT_KM_S as C } from '../../base/units';
import { BARYCENTER } from '../../ephemeris/chain';
import { type Correction, findCorrection } from '../../ephemeris/corrections';
import type { Evaluator } from '../../ephemeris/evaluator';
import { OffsetEvaluator } from '../../ephemeris/from-site';
import { GeometricEvaluator } from '../../ephemeris/geometric';
import { J2000 } from '../../frames/definitions';
import { FramePath } from '../../frames/frame-path';
import { combine, distance, dot, norm, scaled, turned, turnedBack, type Vector } from '../../math/vector';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { SUN } from '../quantities/quantity';

type Components = ArrayLike<number>;

/**
 * The last passes of an iteration move the epoch by less than this many seconds, and follow the rates in place of
 * reading the kernels again. At 10 m/s² that is off by 0.05 µm.
 */
const SHORT_STEP = 1e-4;

/** p′ = p·(cos φ − u·β) + |p|·β, as in math/aberration.ts. */
export function aberrated(position: Vector, beta: Components): Vector {
  const range = norm(position);
  if (range === 0) return position;
  const along = dot(position, beta) / range;
  return combine(Math.sqrt(1 - dot(beta, beta) + along * along) - along, position, range, beta);
}

/** A body's state in J2000, at epochs that close in on one. */
class Mover {
  readonly state = new Float64Array(6);
  private readonly read = new Float64Array(6);
  private readAt = NaN;

  constructor(readonly evaluator: Evaluator) {}

  /** Starts an iteration. No step is taken from here, since the epoch that is asked for often bounds a segment. */
  start(et: number): Float64Array {
    this.readAt = NaN;
    this.evaluator.evaluate(et, this.state);
    return this.state;
  }

  moveTo(epoch: number): Float64Array {
    const { state, read } = this;
    if (!(Math.abs(epoch - this.readAt) < SHORT_STEP)) {
      this.evaluator.evaluate(epoch, read);
      this.readAt = epoch;
    }
    const step = epoch - this.readAt;
    for (let i = 0; i < 3; i++) {
      state[i] = read[i] + step * read[3 + i];
      state[3 + i] = read[3 + i];
    }
    return state;
  }
}

export class Sighting {
  readonly correction: Correction;
  /** The observer's epoch. */
  et = NaN;
  /** The epoch that the target is at. */
  epoch = NaN;
  private readonly observer: Mover;
  private readonly target: Mover;
  private readonly sun: Mover;
  private readonly toFixed: FramePath;
  /** From J2000 to the target's frame at `epoch`, and its rate. */
  private readonly rotation = new Float64Array(18);
  private turnedAt = NaN;
  private rotationReadAt = NaN;
  /** The observer's velocity over c, against the light's direction of travel. Zero without stellar aberration. */
  private readonly beta = new Float64Array(3);

  constructor(set: KernelSet, { target, observer, site, correction }: ResolvedQuery, frameId: number) {
    this.correction = findCorrection(correction);
    // Only light time needs the barycentre, which the kernels of a geometric query may not reach.
    const origin = this.correction.passes > 0 ? BARYCENTER : target;
    const of = (body: number): Evaluator => new GeometricEvaluator(set, body, origin, J2000);
    this.observer = new Mover(site ? new OffsetEvaluator(set, of(observer), J2000, site, 1) : of(observer));
    this.target = new Mover(of(target));
    this.sun = new Mover(of(SUN));
    this.toFixed = new FramePath(set.frames, J2000, frameId);
  }

  /** Puts the observer at an epoch, and the target at the light time of its centre. */
  begin(et: number): void {
    const { passes, stellar, sense } = this.correction;
    this.et = this.epoch = et;
    this.turnedAt = this.rotationReadAt = NaN;
    const observer = this.observer.start(et);
    if (stellar) for (let i = 0; i < 3; i++) this.beta[i] = (-sense * observer[3 + i]) / C;
    const target = this.target.start(et);
    for (let pass = 0; pass < passes && this.moveTo(this.epochAt(distance(target, observer))); pass++);
    // With LT the frame is a pass ahead of the position, as in spkezp.
    if (passes === 1) this.epoch = this.epochAt(distance(target, observer));
  }

  /** The target's epoch for a point at this distance from the observer. */
  epochAt(range: number): number {
    const { passes, sense } = this.correction;
    return passes === 0 ? this.et : this.et + (sense * range) / C;
  }

  /** Moves the target to an epoch. False if it is there already. */
  moveTo(epoch: number): boolean {
    if (epoch === this.epoch && this.correction.passes !== 1) return false;
    this.target.moveTo(epoch);
    this.epoch = epoch;
    return true;
  }

  /** From J2000 to the target's frame, at the target's epoch. */
  get axes(): Float64Array {
    const { epoch, rotation } = this;
    if (epoch === this.turnedAt) return rotation;
    const readAt = Math.abs(epoch - this.rotationReadAt) < SHORT_STEP ? this.rotationReadAt : epoch;
    const read = this.toFixed.at(readAt);
    for (let i = 0; i < 9; i++) {
      rotation[i] = read[i] + (epoch - readAt) * read[9 + i];
      rotation[9 + i] = read[9 + i];
    }
    this.rotationReadAt = readAt;
    this.turnedAt = epoch;
    return rotation;
  }

  /** Where the observer is in the target's frame, with no stellar aberration. */
  observerPosition(): Vector {
    return turned(this.axes, combine(1, this.observer.state, -1, this.target.state));
  }

  /** The way from the observer to a point of the target as it appears, in the target's frame. */
  apparent(point: Components): Vector {
    const geometric = combine(1, point, -1, this.observerPosition());
    return this.correction.stellar ? aberrated(geometric, turned(this.axes, this.beta)) : geometric;
  }

  /** The direction in J2000 that appears as this one: the formula of `aberrated`, solved for p. */
  withoutAberration(direction: Vector): Vector {
    return combine(1 / norm(direction), direction, -1, this.beta);
  }

  /** The way to the Sun from a point that turns with the target, at the target's epoch and with the same correction. */
  sunFrom(point: Components): Vector {
    const { passes, stellar, sense } = this.correction;
    const { axes, epoch } = this;
    const { state } = this.target;
    const place = combine(1, state, 1, turnedBack(axes, point));
    const sun = this.sun.start(epoch);
    for (let pass = 0, last = epoch; pass < passes; pass++) {
      const sunEpoch = epoch + (sense * distance(sun, place)) / C;
      if (sunEpoch === last) break;
      this.sun.moveTo((last = sunEpoch));
    }
    const geometric = combine(1, sun, -1, place);
    if (!stellar) return turned(axes, geometric);
    const spin = turnedBack(axes, point, 9);
    const beta = scaled([state[3] + spin[0], state[4] + spin[1], state[5] + spin[2]], -sense / C);
    return turned(axes, aberrated(geometric, beta));
  }
}
