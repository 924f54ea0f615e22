// Measures the difference between two files at one epoch.
import type { Segment } from '../../containers/daf/summaries';
import { Lookahead } from '../../ephemeris/batch';
import { type Chain, findChain } from '../../ephemeris/chain';
import { GeometricEvaluator } from '../../ephemeris/geometric';
import { asKernelError, KernelError } from '../../base/errors';
import { angleBetween, angularVelocity, compose, identity, type Rotation } from '../../math/rotation';
import { distance, norm, vectorAt } from '../../math/vector';
import { evaluateSegment } from '../../segments/open';
import { rateOrigin, rotationOfPointing } from '../../segments/pointing';
import { MAX_VALUES, type SegmentReader } from '../../segments/reader';
import { type ComparedFile, hasRatesPerTick, type Pair } from './pair';
import { KINDS } from '../../segments/kinds';
import { splitAlongTrack } from './track';

/** Both files at one time. */
export class PairedValues {
  /** On the files' own axis: ticks, in a CK. */
  et = 0;
  /** The length of B − A, or the angle between them. */
  position = 0;
  velocity = 0;
  /** The states about the common centre; unused in a PCK. */
  readonly a = new Float64Array(6);
  readonly b = new Float64Array(6);
  /** The radial, along-track and cross-track parts of B − A. */
  readonly track = new Float64Array(3);
}

/** How to compare a body while the same segments answer for it. */
export interface Comparator {
  center?: number;
  /** The reader of every segment that takes part. */
  readers: SegmentReader[];
  /** Says which times `measure` will be asked for next, so that they can be evaluated as a batch. */
  expect?(ets: Float64Array): void;
  measure(et: number, out: PairedValues): void;
  /** The time in which the sampled state changes by about its own size. */
  timeScale(sample: PairedValues): number;
}

/** The segments of one body that answer in A and in B. */
export type SegmentPair = readonly [inA: Segment, inB: Segment];

/** Lowers `limit.before` to where the comparator ends, also when it is rejected. */
export function comparatorAt(pair: Pair, segments: SegmentPair, et: number, limit: { before: number }): Comparator {
  if (KINDS[pair.kind].timeAxis === 'ticks') return attitudeComparator(pair, segments);
  return KINDS[pair.kind].yields === 'state'
    ? stateComparator(pair, segments, et, limit)
    : orientationComparator(pair, segments);
}

/** Says which file an error is about. */
function aboutFile({ letter }: ComparedFile, error: unknown): KernelError {
  const { code, message, details } = asKernelError(error);
  return new KernelError(code, `In ${letter}: ${message}`, details);
}

function readersOf(file: ComparedFile, segments: Segment[]): SegmentReader[] {
  try {
    return [...new Set(segments)].map((segment) => file.set.readers.of(segment));
  } catch (error) {
    throw aboutFile(file, error);
  }
}

const linksOf = ({ target, observer }: Chain): Segment[] => [...target.segments, ...observer.segments];

/** In A's frame and about A's centre, or about B's where only A can reach the other's. */
function stateComparator({ a, b }: Pair, [inA, inB]: SegmentPair, et: number, limit: { before: number }): Comparator {
  const { body, frame } = inA;
  for (const center of [inA.center, inB.center]) {
    const [chainA, chainB] = [a, b].map(({ index }) => findChain(index, body, center, et));
    limit.before = Math.min(limit.before, chainA.before, chainB.before);
    if (!chainA.isJoined || !chainB.isJoined) continue;
    const [geometryA, geometryB] = [a, b].map(
      ({ set }) => new Lookahead(new GeometricEvaluator(set, body, center, frame)),
    );
    return {
      center,
      readers: [...readersOf(a, [inA, ...linksOf(chainA)]), ...readersOf(b, [inB, ...linksOf(chainB)])],
      expect(ets) {
        geometryA.expect(ets);
        geometryB.expect(ets);
      },
      measure(at, out) {
        let file = a;
        try {
          geometryA.evaluate(at, out.a);
          file = b;
          geometryB.evaluate(at, out.b);
        } catch (error) {
          throw aboutFile(file, error);
        }
        out.et = at;
        out.position = distance(out.a, out.b);
        out.velocity = distance(out.a, out.b, 3);
        if (out.position > 0) splitAlongTrack(out.a, out.b, out.track);
        else out.track.fill(0);
      },
      timeScale: (sample) => norm(sample.a) / norm(vectorAt(sample.a, 3)) || Infinity,
    };
  }
  const message = `Its centre is ${a.set.bodies.label(inA.center)} in A and ${b.set.bodies.label(inB.center)} in B, and neither side joins the two. Merge an ephemeris that does into one of them, or list both in a meta-kernel and compare that.`;
  throw new KernelError('no-coverage', message, { body, et });
}

type Orient = (time: number, out: Rotation) => void;

function angleComparator({ a, b }: Pair, [inA, inB]: SegmentPair, orientA: Orient, orientB: Orient): Comparator {
  const [rotationA, rotationB] = [identity(), identity()];
  return {
    readers: [...readersOf(a, [inA]), ...readersOf(b, [inB])],
    measure(at, out) {
      let file = a;
      try {
        orientA(at, rotationA);
        file = b;
        orientB(at, rotationB);
      } catch (error) {
        throw aboutFile(file, error);
      }
      out.et = at;
      out.position = angleBetween(rotationA, rotationB);
      out.velocity = distance(angularVelocity(rotationA), angularVelocity(rotationB));
    },
    timeScale: () => Infinity,
  };
}

/** Two binary PCKs, from J2000, whatever their base frames are. */
function orientationComparator(pair: Pair, segments: SegmentPair): Comparator {
  const [orientA, orientB] = [pair.a, pair.b].map(({ set }): Orient => {
    const orientation = set.frames.orientation(segments[0].body);
    return (et, out) => orientation.rotation(et, out);
  });
  return angleComparator(pair, segments, orientA, orientB);
}

/** Two CKs at the same ticks, from A's base frame. The clock is needed only where seconds or epochs come into it. */
function attitudeComparator(pair: Pair, segments: SegmentPair): Comparator {
  const [inA, inB] = segments;
  const { set } = pair.b;
  const clock = set.clocks.ofInstrument(inA.body);
  const isPerTick = hasRatesPerTick(pair, inA.body);
  const values = new Float64Array(MAX_VALUES);
  const etAt = (ticks: number): number => {
    if (clock instanceof KernelError) throw clock;
    return clock.etAt(ticks);
  };
  const ticksPerSecond = (ticks: number): number => {
    if (clock instanceof KernelError) throw clock;
    clock.ticksAt(clock.etAt(ticks));
    return clock.ticksPerSecond;
  };
  const [orientA, fromOwnBase] = [pair.a, pair.b].map((file, i): Orient => {
    const isScaled = !isPerTick && rateOrigin(segments[i]) === 'interpolated';
    return (ticks, out) => {
      evaluateSegment(segments[i], file.set.readers.of(segments[i]), ticks, values);
      rotationOfPointing(values, isScaled ? ticksPerSecond(ticks) : 1, out);
    };
  });
  if (inA.frame === inB.frame) return angleComparator(pair, segments, orientA, fromOwnBase);
  const path = set.frames.path(inA.frame, inB.frame);
  return angleComparator(pair, segments, orientA, (ticks, out) => {
    fromOwnBase(ticks, out);
    compose(out, path.at(path.isFixed ? 0 : etAt(ticks)), out);
  });
}
