// The one answer to "what did this instrument see?". The library, the command and the editor all start from it.
import { attempt, KernelError } from '../core/base/errors';
import { formatCount } from '../core/base/format';
import { J2000 } from '../core/frames/definitions';
import { type Cone, coneOf } from '../core/geometry/instruments/cone';
import type { FieldOfView } from '../core/geometry/instruments/field-of-view';
import {
  carrierOf,
  findInstrument,
  type Instrument,
  notesOnViewpoint,
  requireLookingOut,
} from '../core/geometry/instruments/instruments';
import {
  type BoresightPointing,
  boresightPointing,
  clockAngle,
  type PictureAxes,
  pictureAxes,
} from '../core/geometry/instruments/picture-axes';
import { type Pixel, pixelOf } from '../core/geometry/instruments/pixel';
import { MAX_SKY_BODIES, type Sky, type SkyBody, skyOf } from '../core/geometry/instruments/sky';
import { angleBetween, norm, turned, turnedBack, vectorAt } from '../core/math/vector';
import type { Body } from '../core/naif/bodies';
import { hasRadii, isNaturalBody } from '../core/set/body-constants';
import type { KernelSet } from '../core/set/kernel-set';
import { notesOnQuery, type ResolvedQuery } from '../core/set/query';
import { notesOnRotations } from '../core/set/rotation-notes';
import type { SurfaceShape } from '../core/surfaces/surface';
import { type Remarks, withRemarks } from './answer';
import { notesOnEpoch } from './epochs';
import { type SurfaceAnswer, SurfaceAnswers } from './surface-answer';

/** What image labels and NAIF's own examples use. */
export const LOOK_CORRECTION = 'CN+S';

export interface LookQuery {
  instrument: Body;
  /** By default the body on the boresight, or else the one nearest to the field. */
  target?: Body;
  /** By default the spacecraft that carries the instrument. */
  observer?: Body;
  /** CN+S by default. */
  correction?: string;
  /** The ellipsoid by default. */
  shape?: SurfaceShape;
}

export type LookPoint = Omit<SurfaceAnswer, keyof Remarks>;

/** In km and radians, with the question's defaults filled in. */
export interface LookAnswer extends Omit<Remarks, 'sources'> {
  instrument: number;
  observer: number;
  /** Absent if none was given, and no body can be placed. */
  target?: number;
  correction: string;
  et: number;
  field: FieldOfView;
  boresight: BoresightPointing;
  /** The target's centre. `poleAngle` runs clockwise from up in the picture to the direction of its north pole. */
  center?: { range: number; offBoresight: number; poleAngle?: number };
  /** Where the boresight meets the target. Absent if it misses. */
  intercept?: LookPoint;
  /** Where each of the field's bounds meets it, or null. */
  corners: (LookPoint | null)[];
  /** `size` is in km across the line of sight, at the intercept or else at the target's centre. */
  pixel?: Pixel & { size?: number };
  /** The bodies of which any part is in the field, the nearest first. `behind` is a body that hides all of one. */
  inView: { body: number; name: string; range: number; behind?: number }[];
  /** The bodies of the kernels that have no data at the epoch, and so may be in view too. */
  unplaced: number[];
}

/** An answer, and what a picture of it is drawn from. */
export interface Look {
  answer: LookAnswer;
  instrument: Instrument;
  query: ResolvedQuery;
  shape: SurfaceShape;
  cone: Cone;
  axes: PictureAxes;
  toField: Float64Array;
  sky: Sky;
}

/** A body with a size comes before a point, and a spacecraft is never meant unless it is named. */
function likelyTarget({ bodies, around }: Sky, offBoresight: (body: SkyBody) => number): number | undefined {
  const natural = bodies.filter(({ id, behind }) => id > 0 && behind === undefined);
  const inField = natural.filter(({ overlap }) => overlap > 0).sort((a, b) => offBoresight(a) - offBoresight(b));
  const nearest = natural.toSorted((a, b) => b.overlap - a.overlap);
  return (inField.find(({ shape }) => shape.radii) ?? inField.at(0))?.id ?? around ?? nearest.at(0)?.id;
}

/** Adds the intercepts to the answer, and returns their notes. */
function addIntercepts(set: KernelSet, { answer, instrument, query, shape }: Look): string[] {
  const { frame, boresight, bounds } = instrument.field;
  const { target, observer, correction } = query;
  const ray = { frame, direction: boresight };
  const points = new SurfaceAnswers(set, { target, observer, correction, shape, point: 'intercept', ray }, []);
  const found = [boresight, ...bounds].map((direction) => points.at(answer.et, { frame, direction }));
  const notes = found.flatMap((point) => point?.notes ?? []);
  for (const point of found) delete point?.notes;
  if (found[0]) answer.intercept = found[0];
  answer.corners = found.slice(1).map((point) => point ?? null);
  return notes;
}

/** What a target that was named lacks is an error. What an inferred one lacks only costs its part of the answer. */
function addTarget(set: KernelSet, look: Look, asked: LookQuery): string[] {
  const { answer, query, sky, axes, toField } = look;
  const unplaced = sky.unplaced.get(query.target);
  if (unplaced) throw unplaced;
  const { shape, overlap = 0 } = sky.bodies.find(({ id }) => id === query.target) ?? {};
  if (shape) {
    const offBoresight = angleBetween(axes.ahead, turned(toField, shape.center));
    const pole = shape.axes && { poleAngle: clockAngle(axes, toField, vectorAt(shape.axes, 6)) };
    answer.center = { range: norm(shape.center), offBoresight, ...pole };
  }
  // From a crater, a ray meets the ellipsoid far from the ground that it sees.
  if (sky.around === query.target) return [];
  const name = set.bodies.describe(query.target);
  if (!isNaturalBody(query.target) && !hasRadii(set, query.target)) return [`${name} has no surface to meet.`];
  const notes = attempt(() => addIntercepts(set, look));
  if (!(notes instanceof KernelError)) return notes;
  const isAsked = asked.target !== undefined || asked.shape !== undefined;
  if (notes.code === 'file-changed' || (isAsked && notes.code !== 'no-value')) throw notes;
  // Nobody asked where the field meets a body that is only the nearest to it.
  return isAsked || overlap > 0 ? [`There are no intercepts on ${name}. ${notes.message}`] : [];
}

/** Kernels that were cut for one image often start less than a light time before it, and lose the very body that it shows. */
function notesOnLightTime(set: KernelSet, { answer: { et }, query, sky, cone, toField }: Look): string[] {
  const lost = [...sky.unplaced].filter(([, { details }]) => details.et !== undefined && details.et !== et);
  if (lost.length === 0) return [];
  const { bodies } = skyOf(set, { ...query, correction: 'NONE' }, et, cone, toField);
  return lost
    .filter(([id]) => bodies.some((body) => body.id === id && body.overlap > 0))
    .map(
      ([id, { message }]) =>
        `${set.bodies.describe(id)} is in view with the correction NONE, but is left out here. ${message}`,
    );
}

function notesOnSky(set: KernelSet, { bodies, unplaced, untried, around }: Sky): string[] {
  const [reason] = unplaced.values();
  const isEmpty = bodies.length === 0 && around === undefined;
  return [
    ...(isEmpty ? [`No body can be placed in the view. ${reason?.message ?? 'Add an SPK.'}`] : []),
    ...(around === undefined
      ? []
      : [
          `The observer is inside the ellipsoid of ${set.bodies.describe(around)}, so that gives no outline and no intercepts.`,
        ]),
    ...(untried > 0
      ? [`${MAX_SKY_BODIES} bodies were looked for in the view, and ${formatCount(untried)} were not.`]
      : []),
  ];
}

export function lookAt(set: KernelSet, asked: LookQuery, et: number, warnings = set.warnings): Look {
  const instrument = findInstrument(set, asked.instrument);
  const { observer = carrierOf(set, instrument), correction = LOOK_CORRECTION } = asked;
  const typed = { target: asked.target ?? observer, observer, correction };
  const given = set.resolve(typed);
  requireLookingOut(set, instrument, given);
  const [cone, axes] = [coneOf(instrument), pictureAxes(instrument.field.boresight)];
  const path = set.frames.path(J2000, instrument.frame.id);
  const toField = path.at(et).slice();
  const sky = skyOf(set, given, et, cone, toField);
  const ahead = turnedBack(toField, axes.ahead);
  // Of two bodies on the boresight, the sort keeps the nearer first.
  const offLimb = ({ shape: { center, radii } }: SkyBody): number =>
    Math.max(0, angleBetween(ahead, center) - Math.asin(Math.min(1, Math.max(...(radii ?? [0])) / norm(center))));
  const target = asked.target === undefined ? likelyTarget(sky, offLimb) : given.target;
  const query = { ...given, target: target ?? given.target };
  const answer: LookAnswer = {
    instrument: instrument.id,
    observer: query.observer,
    ...(target !== undefined && { target }),
    correction: query.correction,
    et,
    field: instrument.field,
    boresight: boresightPointing(axes, toField),
    corners: instrument.field.bounds.map(() => null),
    inView: sky.bodies
      .filter(({ overlap }) => overlap > 0)
      .map(({ id, shape, behind }) => ({
        body: id,
        name: set.bodies.describe(id),
        range: norm(shape.center),
        ...(behind !== undefined && { behind }),
      })),
    unplaced: [...sky.unplaced.keys()],
  };
  const look = { answer, instrument, query, shape: asked.shape ?? 'ellipsoid', cone, axes, toField, sky };
  const notes = [
    ...notesOnQuery(set, typed),
    ...notesOnViewpoint(set, instrument, query),
    ...notesOnRotations(
      set,
      path.steps(et).map((step) => ({ ...step, et })),
    ),
    ...notesOnSky(set, sky),
    ...notesOnLightTime(set, look),
    ...(target === undefined ? [] : addTarget(set, look, asked)),
    ...notesOnEpoch(set, et),
  ];
  const pixel = pixelOf(set.pool, instrument);
  const range = (answer.intercept ?? answer.center)?.range;
  if (pixel) answer.pixel = { ...pixel, ...(range !== undefined && { size: pixel.angle * range }) };
  withRemarks(answer, warnings, [...new Set(notes)]);
  return look;
}
