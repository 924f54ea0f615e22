// The one answer to "which point of the surface is this, and how is it lit?".
import { attempt, KernelError } from '../core/base/errors';
import { quote } from '../core/base/format';
import { J2000 } from '../core/frames/definitions';
import { FramePath } from '../core/frames/frame-path';
import { findInstrument, notesOnViewpoint } from '../core/geometry/instruments/instruments';
import { readArgument } from '../core/geometry/quantities/parameters';
import { SUN } from '../core/geometry/quantities/quantity';
import {
  type Coordinates,
  type LongitudeSense,
  planetocentric,
  planetographicOn,
  planetographicSense,
} from '../core/geometry/surface/coordinates';
import { type Lighting, type SeenPoint, SurfaceView } from '../core/geometry/surface/surface-view';
import { scaled } from '../core/math/vector';
import type { Body } from '../core/naif/bodies';
import type { KernelSet } from '../core/set/kernel-set';
import { notesOnQuery, type Query } from '../core/set/query';
import { RotationNotes } from '../core/set/rotation-notes';
import type { SubPointMethod, SurfaceShape } from '../core/surfaces/surface';
import { type Remarks, withRemarks } from './answer';

export interface Ray {
  frame: string;
  /** As it appears to the observer. It may have any length. */
  direction: ArrayLike<number>;
}

/** `frame` is fixed to the target, and is its own by default. */
export type SurfaceQuery = Query & {
  /** The ellipsoid by default. */
  shape?: SurfaceShape;
  /** Whether to give planetographic coordinates too. */
  planetographic?: boolean;
} & (
    | { point: 'sub-observer' | 'sub-solar'; method?: SubPointMethod }
    | { point: 'intercept'; instrument: Body }
    | { point: 'intercept'; ray: Ray }
  );

/** A query as a program may really give it. */
export type GivenSurfaceQuery = Query &
  Partial<{ point: string; shape: string; method: string; instrument: Body; ray: Ray; planetographic: boolean }>;

/** Its longitude and latitude are planetocentric, east positive. The lighting is absent where the set lacks the Sun. */
export interface SurfaceAnswer extends Coordinates, Partial<Lighting>, Omit<Remarks, 'sources'> {
  /** km, in `frame`. */
  position: number[];
  /** When light leaves the point or, with an X correction, reaches it. */
  targetEpoch: number;
  /** km from the observer. */
  range: number;
  frame: string;
  shape: SurfaceShape;
  planetographic?: Coordinates & { positive: LongitudeSense };
}

const POINTS = ['sub-observer', 'sub-solar', 'intercept'];
const NO_SUN =
  'There are no lighting angles, since the kernels do not give the Sun at the epoch that those need. Add a planetary ephemeris.';

const badQuery = (message: string): KernelError => new KernelError('bad-argument', message);

/** Scaled so that its squares neither overflow nor vanish. */
function directionOf({ direction }: Ray): ArrayLike<number> {
  const isVector = direction?.length === 3 && [0, 1, 2].every((i) => Number.isFinite(direction[i]));
  const size = isVector ? Math.max(Math.abs(direction[0]), Math.abs(direction[1]), Math.abs(direction[2])) : 0;
  if (Number.isFinite(1 / size)) return scaled(direction, 1 / size);
  throw badQuery("A ray's direction is three finite numbers that are not all zero, such as [0, 0, 1].");
}

function requireOnePoint({ point, method, instrument, ray }: GivenSurfaceQuery): void {
  if (!POINTS.includes(point ?? ''))
    throw badQuery(`${point ? `${quote(String(point))} is no point` : 'Give a point'}. Use ${POINTS.join(', ')}.`);
  if (point !== 'intercept') {
    if (instrument !== undefined || ray !== undefined)
      throw badQuery(`The ${point} point takes no instrument or ray. Use point: 'intercept' for those.`);
  } else if (method !== undefined) throw badQuery('An intercept takes no method. Leave it out.');
  else if ((instrument === undefined) === (ray === undefined))
    throw badQuery('An intercept needs either an instrument or a ray, and not both.');
  else if (ray !== undefined && typeof ray?.frame !== 'string')
    throw badQuery("A ray has a frame and a direction, such as { frame: 'J2000', direction: [0, 0, 1] }.");
}

/** Answers one query at any epoch, and for any direction of its ray. */
export class SurfaceAnswers {
  private readonly view: SurfaceView;
  private readonly find: (et: number, ray?: Ray) => SeenPoint | undefined;
  private readonly frame: string;
  private readonly queryNotes: string[];
  private readonly rotationNotes: RotationNotes[];
  private readonly toPlanetographic?: (position: ArrayLike<number>) => SurfaceAnswer['planetographic'];

  constructor(
    private readonly set: KernelSet,
    given: GivenSurfaceQuery,
    private readonly warnings: readonly string[] = set.warnings,
  ) {
    requireOnePoint(given);
    const view = (this.view = new SurfaceView(set, given, readArgument(set, 'shape', given.shape)));
    const { target, frameId } = view.query;
    this.frame = set.names.frame(view.frame.id);
    if (given.frame !== undefined && frameId !== view.frame.id) {
      const asked = `${set.names.frame(frameId)} is not fixed to ${set.bodies.describe(target)}`;
      throw badQuery(`A surface point is given in a body's frame, and ${asked}. Use ${this.frame}, or no frame.`);
    }
    this.queryNotes = [...notesOnQuery(set, given)];
    const inFrame = set.evaluator({ ...view.query, frame: String(view.frame.id), correction: 'NONE' });
    this.rotationNotes = [RotationNotes.of(set, inFrame)];
    this.find = given.point === 'intercept' ? this.interceptFinder(given) : this.subPointFinder(given);
    if (given.planetographic) {
      const [coordinates, positive] = [planetographicOn(set, target), planetographicSense(set, target)];
      this.toPlanetographic = (position) => ({ ...coordinates(position), positive });
    }
  }

  /** Undefined where the ray misses. */
  at(et: number, ray?: Ray): SurfaceAnswer | undefined {
    const point = this.find(et, ray);
    if (!point) return undefined;
    const { position, targetEpoch, range } = point;
    const { longitude, latitude } = planetocentric(position);
    const { frame, view } = this;
    const answer: SurfaceAnswer = {
      position,
      longitude,
      latitude,
      targetEpoch,
      range,
      frame,
      shape: view.surface.shape,
    };
    if (this.toPlanetographic) answer.planetographic = this.toPlanetographic(position);
    let notes = point.note ? [...this.queryNotes, point.note] : this.queryNotes;
    if (view.query.target !== SUN && !this.addLighting(answer, et, point)) notes = [...notes, NO_SUN];
    for (const each of this.rotationNotes) {
      // What only light time brings within the data has no notes of the epoch itself.
      const more = attempt(() => each.at(et));
      if (!(more instanceof KernelError) && more.length > 0) notes = [...new Set([...notes, ...more])];
    }
    return withRemarks(answer, this.warnings, notes);
  }

  private addLighting(answer: SurfaceAnswer, et: number, point: SeenPoint): boolean {
    const lighting = attempt(() => this.view.lighting(et, point));
    if (lighting instanceof KernelError) {
      if (lighting.code === 'no-coverage') return false;
      throw lighting;
    }
    answer.incidence = lighting.incidence;
    answer.emission = lighting.emission;
    answer.phase = lighting.phase;
    answer.lit = lighting.lit;
    answer.visible = lighting.visible;
    return true;
  }

  private subPointFinder(given: GivenSurfaceQuery): SurfaceAnswers['find'] {
    const { view } = this;
    const method = readArgument(this.set, 'method', given.method);
    return given.point === 'sub-solar' ? (et) => view.subSolar(et, method) : (et) => view.subObserver(et, method);
  }

  private interceptFinder({ ray, instrument = '' }: GivenSurfaceQuery): SurfaceAnswers['find'] {
    const { set } = this;
    const camera = ray ? undefined : findInstrument(set, instrument);
    if (camera) this.queryNotes.push(...notesOnViewpoint(set, camera, this.view.query));
    const frame = camera?.frame ?? set.frames.definitions.findTyped(ray?.frame ?? '');
    const cast = this.view.rayCaster(frame.id);
    this.rotationNotes.push(RotationNotes.of(set, new FramePath(set.frames, J2000, frame.id)));
    return (et, asked = ray) => cast(et, asked ? directionOf(asked) : (camera?.field.boresight ?? []));
  }
}
