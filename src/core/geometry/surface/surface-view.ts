// Points on a target's surface as one observer sees them, and their lighting: what CSPICE's subpnt, subslr, sincpt and
// illumf give. Each point and its light time depend on each other, so LT improves them once and CN until they agree.
import { attempt, KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import { SPEED_OF_LIGHT_KM_S as C } from '../../base/units';
import { J2000 } from '../../frames/definitions';
import { FramePath } from '../../frames/frame-path';
import { angleBetween, combine, distance, dot, norm, scaled, turned, turnedBack, type Vector } from '../../math/vector';
import type { FrameDefinition } from '../../naif/frame-table';
import { surfaceFrame } from '../../set/body-constants';
import type { KernelSet } from '../../set/kernel-set';
import type { Query, ResolvedQuery } from '../../set/query';
import { surfaceOf } from '../../set/surfaces';
import { Ellipsoid } from '../../surfaces/ellipsoid';
import { pointAlong, type Spot, type SubPointMethod, type Surface, type SurfaceShape } from '../../surfaces/surface';
import { epochLabel } from '../../time/format';
import { SUN } from '../quantities/quantity';
import { Sighting } from './sighting';

/** In the target's frame. */
export interface SeenPoint extends Spot {
  /** When light leaves the point or, with an X correction, reaches it. */
  targetEpoch: number;
  range: number;
  /** Present if it is not what a camera would see. */
  note?: string;
}

export interface Lighting {
  incidence: number;
  emission: number;
  phase: number;
  /** Whether the Sun's centre is above the point's horizon, with no terrain in the way. */
  lit: boolean;
  /** The same for the observer. */
  visible: boolean;
}

/** Where a ray meets the surface at an epoch, if it does. The ray is an apparent direction, of any length. */
export type RayCaster = (et: number, direction: ArrayLike<number>) => SeenPoint | undefined;

const FROM_INSIDE =
  'The observer is below the ellipsoid, as a lander in a basin is. The intercept is where the ray leaves the ellipsoid, and is no point of the ground.';

const ORIGIN: Vector = [0, 0, 0];
/** A ray from a plate starts this part of the body's size above it, so as not to meet the plate itself. */
const LIFT = 1e-10;

export class SurfaceView {
  readonly query: ResolvedQuery;
  /** The query's frame if that is fixed to the target, and else the target's own. */
  readonly frame: FrameDefinition;
  readonly surface: Surface;
  private readonly sighting: Sighting;

  constructor(
    private readonly set: KernelSet,
    query: Query,
    shape: SurfaceShape = 'ellipsoid',
  ) {
    const { target, observer, site, frameId } = (this.query = set.resolve(query));
    if (target === observer && !site)
      throw new KernelError('bad-argument', 'The observer is the target. Choose one that can see its surface.');
    const frame = attempt(() => surfaceFrame(set, target, frameId));
    // That a body has no surface says more than that it has no frame.
    this.surface = surfaceOf(set, { body: target, shape, frameId: frame instanceof KernelError ? J2000 : frame.id });
    if (frame instanceof KernelError) throw frame;
    this.frame = frame;
    this.sighting = new Sighting(set, this.query, frame.id);
  }

  subObserver(et: number, method: SubPointMethod = 'nadir'): SeenPoint {
    return this.converge(et, (_, observer) => this.below(observer, method, 'sub-observer'));
  }

  subSolar(et: number, method: SubPointMethod = 'nadir'): SeenPoint {
    if (this.query.target === SUN)
      throw new KernelError('bad-argument', 'The Sun has no sub-solar point. Choose another target.');
    return this.converge(et, (last) =>
      this.below(combine(1, last, 1, this.sighting.sunFrom(last)), method, 'sub-solar'),
    );
  }

  /** For rays that are given in one frame. A frame that turns is taken at the light time to its centre. */
  rayCaster(frameId: number): RayCaster {
    const { set, query, sighting } = this;
    const toJ2000 = new FramePath(set.frames, frameId, J2000);
    const { center } = set.frames.definitions.byId(frameId);
    const { passes, sense, name } = sighting.correction;
    if (passes === 0 || toJ2000.isFixed || center === query.observer)
      return (et, direction) => this.intercept(et, turned(toJ2000.at(et), direction));
    const toCenter = set.evaluator({ ...query, target: center, frame: 'J2000', correction: name.replace('+S', '') });
    const state = new Float64Array(6);
    return (et, direction) => {
      toCenter.evaluate(et, state);
      return this.intercept(et, turned(toJ2000.at(et + (sense * norm(state)) / C), direction));
    };
  }

  /** At any point of the surface. It throws `no-coverage` where the set lacks the Sun. */
  lighting(et: number, { position, normal }: Spot): Lighting {
    const { sighting } = this;
    const { passes } = sighting.correction;
    const epochOfPoint = (): number => sighting.epochAt(distance(position, sighting.observerPosition()));
    if (sighting.et !== et) sighting.begin(et);
    // LT's one pass starts from the geometric distance. CN ends at the same epoch from wherever it starts.
    if (passes === 1) sighting.moveTo(et);
    for (let pass = 0; pass < passes && sighting.moveTo(epochOfPoint()); pass++);
    let toObserver = scaled(sighting.apparent(position), -1);
    if (passes === 1) {
      // The frame and the Sun are then a pass ahead of the position, as in illumf.
      const inertial = turnedBack(sighting.axes, toObserver);
      sighting.moveTo(epochOfPoint());
      toObserver = turned(sighting.axes, inertial);
    }
    const toSun = sighting.sunFrom(position);
    return {
      incidence: angleBetween(normal, toSun),
      emission: angleBetween(normal, toObserver),
      phase: angleBetween(toObserver, toSun),
      lit: this.isClear(position, normal, toSun),
      visible: this.isClear(position, normal, toObserver),
    };
  }

  /** Whether nothing of the surface lies between a point of it and the end of `way`. */
  private isClear(position: Vector, normal: Vector, way: Vector): boolean {
    const { surface } = this;
    if (dot(normal, way) < 0) return false;
    if (surface instanceof Ellipsoid) return true;
    const obstacle = surface.intercept(
      combine(1, position, LIFT * surface.outerRadius, normal),
      way,
      this.sighting.epoch,
    );
    return !obstacle || distance(obstacle.position, position) > norm(way);
  }

  private intercept(et: number, apparent: Vector): SeenPoint | undefined {
    const { sighting, surface } = this;
    sighting.begin(et);
    const ray = sighting.withoutAberration(apparent);
    for (let passesLeft = sighting.correction.passes, mayMiss = passesLeft > 0; ; mayMiss = false) {
      const vertex = sighting.observerPosition();
      const direction = turned(sighting.axes, ray);
      const spot = surface.intercept(vertex, direction, sighting.epoch);
      if (!spot) {
        // The limb has another light time than the centre, and may have moved into the ray by then.
        const toLimb = Math.max(0, -dot(vertex, direction) / norm(direction));
        if (mayMiss && sighting.moveTo(sighting.epochAt(toLimb))) continue;
        return undefined;
      }
      const range = distance(vertex, spot.position);
      const targetEpoch = sighting.epochAt(range);
      if (passesLeft-- > 0 && sighting.moveTo(targetEpoch)) continue;
      const point = { position: spot.position, normal: spot.normal, targetEpoch, range };
      return dot(spot.normal, direction) > 0 ? { ...point, note: FROM_INSIDE } : point;
    }
  }

  /** `find` is given the last point, at first the centre, and where the observer appears to be from there. */
  private converge(et: number, find: (last: Vector, observer: Vector) => Spot): SeenPoint {
    const { sighting } = this;
    sighting.begin(et);
    for (let passesLeft = sighting.correction.passes, last = ORIGIN; ; passesLeft--) {
      const observer = combine(1, last, -1, sighting.apparent(last));
      const { position, normal } = find(last, observer);
      const range = distance(observer, position);
      const targetEpoch = sighting.epochAt(range);
      if (passesLeft === 0) return { position, normal, targetEpoch, range };
      sighting.moveTo(targetEpoch);
      last = position;
    }
  }

  private below(position: Vector, method: SubPointMethod, kind: string): Spot {
    const { surface, sighting } = this;
    if (norm(position) === 0) throw this.noPoint(`${kind} point`, 'the observer is at its centre');
    const spot =
      method === 'nadir'
        ? surface.pointBelow(position, sighting.epoch)
        : pointAlong(surface, position, position, sighting.epoch);
    if (spot) return spot;
    throw this.noPoint(`${kind} point`, 'its DSK has no plates there. Add one that has, or use the ellipsoid');
  }

  private noPoint(what: string, because: string): KernelError {
    const { et } = this.sighting;
    const body = printable(this.set.bodies.describe(this.query.target));
    return new KernelError('no-value', `There is no ${what} on ${body} at ${epochLabel(et)}: ${because}.`, { et });
  }
}
