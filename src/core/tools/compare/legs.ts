import type { Segment } from '../../containers/daf/summaries';
import { type Chain, findChain } from '../../ephemeris/chain';
import { Geometry } from '../../ephemeris/geometry';
import { asRefusal, KernelError } from '../../base/errors';
import { angleBetween, angularVelocity, identity } from '../../math/rotation';
import { distance, norm, vectorAt } from '../../math/vector';
import type { SegmentReader } from '../../segments/reader';
import type { Pair, Side } from './pair';

/** Both files at one epoch. */
export class Sample {
  et = 0;
  /** The length of B − A, or the angle between them. */
  position = 0;
  velocity = 0;
  /** The states about the common centre; unused in a PCK. */
  readonly a = new Float64Array(6);
  readonly b = new Float64Array(6);
}

/** How to compare a body while the same segments answer for it. */
export interface Leg {
  center?: number;
  /** Of every segment that takes part. */
  readers: SegmentReader[];
  measure(et: number, out: Sample): void;
  /** The time in which the sampled state changes by about its own size. */
  timeScale(sample: Sample): number;
}

/** The segments of one body that answer in A and in B. */
export type Rivals = readonly [inA: Segment, inB: Segment];

/** Lowers `limit.before` to where the leg ends, also when it is refused. */
export function legAt(pair: Pair, rivals: Rivals, et: number, limit: { before: number }): Leg {
  return pair.kind === 'SPK' ? stateLeg(pair, rivals, et, limit) : orientationLeg(pair, rivals);
}

/** Says which file a refusal is about. */
function blame({ letter }: Side, error: unknown): KernelError {
  const { code, message, details } = asRefusal(error);
  return new KernelError(code, `In ${letter}: ${message}`, details);
}

function readersOf(side: Side, segments: Segment[]): SegmentReader[] {
  try {
    return [...new Set(segments)].map((segment) => side.set.readers.of(segment));
  } catch (error) {
    throw blame(side, error);
  }
}

const linksOf = ({ target, observer }: Chain): Segment[] => [...target.segments, ...observer.segments];

/** In A's frame and about A's centre, or about B's where only A can reach the other's. */
function stateLeg({ a, b, names }: Pair, [inA, inB]: Rivals, et: number, limit: { before: number }): Leg {
  const { body, frame } = inA;
  for (const center of [inA.center, inB.center]) {
    const [chainA, chainB] = [a, b].map(({ index }) => findChain(index, body, center, et));
    limit.before = Math.min(limit.before, chainA.before, chainB.before);
    if (!chainA.isJoined || !chainB.isJoined) continue;
    const [geometryA, geometryB] = [a, b].map(({ set }) => new Geometry(set, body, center, frame));
    return {
      center,
      readers: [...readersOf(a, [inA, ...linksOf(chainA)]), ...readersOf(b, [inB, ...linksOf(chainB)])],
      measure(at, out) {
        let side = a;
        try {
          geometryA.evaluate(at, out.a);
          side = b;
          geometryB.evaluate(at, out.b);
        } catch (error) {
          throw blame(side, error);
        }
        out.et = at;
        out.position = distance(out.a, out.b);
        out.velocity = distance(out.a, out.b, 3);
      },
      timeScale: (sample) => norm(sample.a) / norm(vectorAt(sample.a, 3)) || Infinity,
    };
  }
  const message = `Its centre is ${names.label(inA.center)} in A and ${names.label(inB.center)} in B, and neither file joins the two. Merge an ephemeris that does into one of them.`;
  throw new KernelError('no-coverage', message, { body, et });
}

// A measurement reads and uses these within one call, so all legs can share them.
const [rotationA, rotationB] = [identity(), identity()];

/** From J2000, whatever the base frames are. */
function orientationLeg({ a, b }: Pair, [inA, inB]: Rivals): Leg {
  const [orientationA, orientationB] = [a, b].map(({ set }) => set.frames.orientation(inA.body));
  return {
    readers: [...readersOf(a, [inA]), ...readersOf(b, [inB])],
    measure(at, out) {
      let side = a;
      try {
        orientationA.rotation(at, rotationA);
        side = b;
        orientationB.rotation(at, rotationB);
      } catch (error) {
        throw blame(side, error);
      }
      out.et = at;
      out.position = angleBetween(rotationA, rotationB);
      out.velocity = distance(angularVelocity(rotationA), angularVelocity(rotationB));
    },
    timeScale: () => Infinity,
  };
}
