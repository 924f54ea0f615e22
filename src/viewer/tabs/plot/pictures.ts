// What the pictures beside the chart need: the central body, a ground track, and the track across a site's sky.
import { attempt, KernelError } from '../../../core/base/errors';
import type { Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import { DEGREE } from '../../../core/base/units';
import { isFromCenter, isOnGround } from '../../../core/geometry/quantities/of-surface';
import { SUN } from '../../../core/geometry/quantities/quantity';
import { findQuantity, measurementOf } from '../../../core/geometry/quantities/table';
import { sampleCurves, type Trajectory } from '../../../core/geometry/sampling/trajectory';
import { directionOf, type Radii } from '../../../core/math/ellipsoid';
import { angleBetween, combine, unit, type Vector } from '../../../core/math/vector';
import { ellipsoidOf, surfaceFrame } from '../../../core/set/body-constants';
import type { KernelSet } from '../../../core/set/kernel-set';
import type { ResolvedQuery } from '../../../core/set/query';
import type { Refusal } from '../../../core/base/errors';
import type { TypedQuery } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';
import { type BodyShape, bodyShapeAt } from './body-shape';

export type PictureKind = 'orbit' | 'ground' | 'sky';

/** Unit vectors in the place of positions: up from the ground, or along north, east and up in the sky. */
export type SphereTrack = Pick<Trajectory, 'ets' | 'states' | 'tooDense'> & { notes: string[] };

export interface CentralBody {
  radii?: Radii;
  /** The rotation from the query's frame to the body's own, by rows. */
  axes?: number[];
  /** Where a DSK gives it. */
  shape?: BodyShape;
  /** Towards the Sun, in the body's frame. */
  sun?: Vector;
  /** Why the body cannot be drawn, or has no night side. */
  refusal?: Refusal;
}

/** A map bends what is straight on the sphere, most of all near a pole, so long steps are divided. */
const MAX_STEP_RADIANS = 3 * DEGREE;
const MAX_PARTS = 12;
const ROWS_IN_STEP = 1024;

/** The first is the one that a plot starts with. */
export function picturesFor(set: KernelSet, query: ResolvedQuery): PictureKind[] {
  if (query.isTimeDifference) return [];
  if (isOnGround(set, query)) return ['sky', 'orbit'];
  return isFromCenter(set, query) ? ['orbit', 'ground'] : ['orbit'];
}

export function* sampleSphereTrack(
  set: KernelSet,
  query: ResolvedQuery,
  kind: 'ground' | 'sky',
  span: Interval,
): Job<SphereTrack> {
  const names = kind === 'ground' ? ['geodetic-latitude', 'geodetic-longitude'] : ['elevation', 'azimuth'];
  const measurement = measurementOf(set, query, names.map(findQuantity));
  const { trajectory, columns } = yield* sampleCurves(measurement, span);
  const [gap] = trajectory.gaps;
  if (!columns[0].some(Number.isFinite)) throw new KernelError(gap.code, gap.reason, gap.details);
  const ets: number[] = [];
  const states: number[] = [];
  let last: Vector = [NaN, NaN, NaN];
  for (const [row, et] of trajectory.ets.entries()) {
    const next = directionOf(columns[0][row], columns[1][row]);
    const stretch = angleBetween(last, next) / Math.max(Math.hypot(next[0], next[1]), 1e-3);
    const parts = Math.min(Math.ceil(stretch / MAX_STEP_RADIANS), MAX_PARTS);
    for (let part = 1; part < parts; part++) {
      ets.push(trajectory.ets[row - 1] + (part / parts) * (et - trajectory.ets[row - 1]));
      states.push(...unit(combine(1 - part / parts, last, part / parts, next)), 0, 0, 0);
    }
    ets.push(et);
    states.push(...(last = next), 0, 0, 0);
    if (row % ROWS_IN_STEP === 0) yield;
  }
  const { tooDense } = trajectory;
  return { ets: new Float64Array(ets), states: new Float64Array(states), tooDense, notes: measurement.notes };
}

/** As much as the kernels give of the observer's body at an epoch. */
export function centralBody({ set }: Snapshot, request: { query: TypedQuery; et: number }): CentralBody {
  const body: CentralBody = {};
  const outcome = attempt(() => {
    const query = set.resolve(request.query);
    const { observer, frameId, correction } = query;
    body.shape = bodyShapeAt(set, query, request.et);
    const ellipsoid = ellipsoidOf(set, observer);
    body.radii = ellipsoid.radii;
    const surface = surfaceFrame(set, observer, frameId).id;
    body.axes = [...set.frames.path(frameId, surface).at(request.et).subarray(0, 9)];
    if (observer === SUN) return;
    const sun = new Float64Array(6);
    set.evaluator({ target: SUN, observer, frame: String(surface), correction }).evaluate(request.et, sun);
    body.sun = ellipsoid.pointBelow(sun).normal;
  });
  return outcome instanceof KernelError ? { ...body, refusal: outcome.toJSON() } : body;
}
