import type { Segment } from '../../containers/daf/summaries';
import { BARYCENTER, findChain } from '../../ephemeris/chain';
import { type Correction, findCorrection } from '../../ephemeris/corrections';
import type { Evaluator } from '../../ephemeris/geometry';
import type { KernelSet, Query } from '../../set/kernel-set';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { isTimeEphemeris } from '../../naif/bodies';
import type { FrameDefinition } from '../../naif/frame-table';
import { nextDown, nextUp } from '../../base/doubles';

const SEGMENTS_IN_STEP = 8192;

/** A query with its names looked up. */
export interface Route {
  target: number;
  observer: number;
  frame: FrameDefinition;
  correction: Correction;
  /** Whether its "position" is a difference of time scales, in seconds. */
  isTimeDifference: boolean;
}

/** Two bodies that a query needs joined. */
export interface Leg {
  body: number;
  center: number;
  /** Whether it is read a light time away from the query's epoch. */
  isDelayed: boolean;
}

/** A stretch in which the same segments join two bodies. */
export interface ChainPiece {
  span: Interval;
  /** Absent where they are not joined. */
  segments?: Segment[];
}

export function routeOf(set: KernelSet, query: Query): Route {
  const [target, observer] = [set.bodies.idOf(query.target), set.bodies.idOf(query.observer)];
  return {
    target,
    observer,
    frame: set.frames.definitions.find(query.frame ?? 'J2000'),
    correction: findCorrection(query.correction ?? 'NONE'),
    isTimeDifference: isTimeEphemeris(target) || isTimeEphemeris(observer),
  };
}

export const legsOf = ({ target, observer, correction }: Route): Leg[] =>
  correction.passes === 0
    ? [{ body: target, center: observer, isDelayed: false }]
    : [
        { body: target, center: BARYCENTER, isDelayed: true },
        { body: observer, center: BARYCENTER, isDelayed: false },
      ];

export function* prepareOrientations(set: KernelSet): Job<void> {
  for (const classId of set.orientations.bodies()) {
    yield* set.orientations.prepare(classId);
    yield;
  }
}

/** `set.evaluator`, after building in steps the indexes that its first evaluation would build all at once. */
export function* prepareEvaluator(set: KernelSet, query: Query): Job<Evaluator> {
  const { target, observer, frame } = routeOf(set, query);
  const bodies = new Set([target, observer, frame.center]);
  let count = 0;
  for (const body of bodies) {
    yield* set.ephemerides.prepare(body);
    for (const { center } of set.ephemerides.segmentsOf(body)) {
      bodies.add(center);
      if (++count % SEGMENTS_IN_STEP === 0) yield;
    }
    yield;
  }
  yield* prepareOrientations(set);
  return set.evaluator(query);
}

/** Cuts a span at every bound of a segment that could matter. A bound is a piece of its own. */
export function* chainPieces(
  set: KernelSet,
  body: number,
  center: number,
  [start, stop]: Interval,
): Generator<ChainPiece> {
  for (let et = start; et <= stop;) {
    const { isJoined, before, target, observer } = findChain(set.ephemerides, body, center, et);
    const last = before > et ? Math.min(stop, nextDown(before)) : et;
    yield { span: [et, last], segments: isJoined ? [...target.segments, ...observer.segments] : undefined };
    et = nextUp(last);
  }
}
