// The chains of segments that a query needs, over spans of time.
import type { Job } from '../../base/job';
import { BARYCENTER } from '../../ephemeris/chain';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';

const SEGMENTS_IN_STEP = 8192;

/** Two bodies that a query needs joined. */
export interface BodyPair {
  body: number;
  center: number;
  /** Whether it is read a light time away from the query's epoch. */
  isDelayed: boolean;
}

export const bodyPairsOf = ({ target, observer, correction }: ResolvedQuery): BodyPair[] =>
  correction === 'NONE'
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

/** Builds in steps the indexes that a query's first evaluation would build all at once. */
export function* prepareChains(set: KernelSet, { target, observer, frameId }: ResolvedQuery): Job<void> {
  const bodies = new Set([target, observer, set.frames.definitions.byId(frameId).center]);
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
}
