// The longest step that follows each link of a measurement's chains, and each spin. A slow orbit about a distant body
// hardly bends the state that the observer gets, yet a quantity can rise and fall with it.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { SPEED_OF_LIGHT_KM_S } from '../../base/units';
import { findChain } from '../../ephemeris/chain';
import { findCorrection } from '../../ephemeris/corrections';
import { J2000 } from '../../frames/definitions';
import { angularVelocity } from '../../math/rotation';
import { distance, norm } from '../../math/vector';
import { bodyPairsOf } from '../coverage/chains';
import type { Measurement, Sample } from '../quantities/measurement';
import { lengthAt } from './step-length';

/** The most that a link may turn in one step. */
const STEP_RADIANS = 0.7;
/** A link that is this much shorter than the range changes nothing that a search can tell from ripple. */
const MIN_SHARE = 1e-9;
/** A link that stands still is looked at again after this long. */
const MAX_SECONDS = 1e7;
const MIN_SECONDS = 0.1;

interface Motion {
  /** The seconds in which it turns by a radian. */
  timeScale(from: Sample): number;
  seconds: number;
  /** When `seconds` must be worked out again. */
  until: number;
}

export class ChainPace {
  private readonly spins: Motion[];
  private readonly links = new Map<string, Motion>();
  private motions: Motion[] = [];
  private chainsUntil = -Infinity;

  constructor(private readonly measurement: Measurement) {
    const { set, spinningFrames } = measurement;
    this.spins = [...spinningFrames].map((id) =>
      newMotion(({ et }) => 1 / norm(angularVelocity(set.frames.path(J2000, id).at(et)))),
    );
  }

  /** Call it with samples in order of time. */
  maxStep(from: Sample): number {
    if (from.et >= this.chainsUntil) this.findLinks(from);
    let least = Infinity;
    for (const motion of this.motions) {
      if (from.et >= motion.until) {
        const scale = faultOr(() => motion.timeScale(from));
        const seconds = scale instanceof KernelError ? from.timeScale : STEP_RADIANS * scale;
        motion.seconds = scale instanceof KernelError ? Infinity : Math.max(seconds || 0, MIN_SECONDS);
        motion.until = from.et + Math.min(seconds, MAX_SECONDS);
      }
      least = Math.min(least, motion.seconds);
    }
    return least;
  }

  private findLinks({ et, states }: Sample): void {
    const { set, tracks } = this.measurement;
    const motions = new Set(this.spins);
    this.chainsUntil = Infinity;
    tracks.forEach(({ query }, track) => {
      if (query.isTimeDifference) return;
      for (const { body, center, isDelayed } of bodyPairsOf(query)) {
        const secondsInKm = isDelayed ? findCorrection(query.correction).sense / SPEED_OF_LIGHT_KM_S : 0;
        const delay = secondsInKm * lengthAt(states, 6 * track);
        const chain = findChain(set.ephemerides, body, center, et + delay);
        this.chainsUntil = Math.min(this.chainsUntil, chain.before - delay);
        for (const segment of [...chain.target.segments, ...chain.observer.segments]) {
          const key = `${segment.body} ${segment.center}`;
          const motion = this.links.get(key) ?? this.newLink(segment.body, segment.center, track, secondsInKm);
          this.links.set(key, motion);
          motions.add(motion);
        }
      }
    });
    this.motions = [...motions];
  }

  /** The acceleration matters where the speed is low, as at the far end of a narrow ellipse. */
  private newLink(target: number, observer: number, track: number, secondsInKm: number): Motion {
    const { set, tracks } = this.measurement;
    const evaluator = set.evaluator({ target, observer });
    const [state, next] = [new Float64Array(6), new Float64Array(6)];
    return newMotion(({ et, states }) => {
      const own = et + secondsInKm * lengthAt(states, 6 * track);
      evaluator.evaluate(own, state);
      const [length, speed] = [norm(state), lengthAt(state, 3)];
      if (tracks.every((_, i) => length <= MIN_SHARE * lengthAt(states, 6 * i))) return Infinity;
      const seconds = Math.min(1, (1e-3 * length) / speed);
      evaluator.evaluate(own + seconds, next);
      return Math.min(length / speed, Math.sqrt((length * seconds) / distance(state, next, 3)));
    });
  }
}

const newMotion = (timeScale: Motion['timeScale']): Motion => ({ timeScale, seconds: Infinity, until: -Infinity });
