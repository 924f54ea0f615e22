// A spacecraft's axes and an instrument's field of view, for the 3D view.
import { attempt, KernelError } from '../../../core/base/errors';
import { SPEED_OF_LIGHT_KM_S } from '../../../core/base/units';
import { findCorrection } from '../../../core/ephemeris/corrections';
import { J2000 } from '../../../core/frames/definitions';
import type { FramePath } from '../../../core/frames/frame-path';
import { coneOf } from '../../../core/geometry/instruments/cone';
import { findInstrument, instrumentsOn } from '../../../core/geometry/instruments/instruments';
import { norm, turned, turnedBack, type Vector, vectorAt } from '../../../core/math/vector';
import type { KernelSet } from '../../../core/set/kernel-set';
import { resolveOrientation } from '../../../core/set/orientation-query';
import type { ResolvedQuery } from '../../../core/set/query';
import { busOf, spacecraftOf } from '../../../core/set/spacecraft';
import type { TypedQuery } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';

/** All directions are unit vectors in the query's frame. */
export interface Craft {
  /** Otherwise it is the target. */
  isObserver: boolean;
  /** Its +x, +y and +z, and the frame that they belong to. */
  axes?: { frame: string; directions: Vector[] };
  instruments: { id: number; name: string }[];
  /** Along the edge of an instrument's field, in order. */
  field?: { id: number; name: string; outline: Vector[] };
  /** Why the axes or the field cannot be drawn at this epoch. */
  problem?: string;
}

interface Request {
  query: TypedQuery;
  et: number;
  /** An instrument's ID, or null for none. */
  instrument?: number | null;
  /** The name, in capitals, of the one to show if none is chosen. Failing that it is the spacecraft's first. */
  usual?: string;
}

const OUTLINE_POINTS = 32;
// prettier-ignore
const AXES: Vector[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/** With light time, the target is drawn where it was, so it must point as it did then. */
function targetEpoch(set: KernelSet, query: ResolvedQuery, et: number): number {
  const { passes, sense } = findCorrection(query.correction);
  if (passes === 0) return et;
  const state = new Float64Array(6);
  set.evaluator(query).evaluate(et, state);
  return et + (sense * norm(vectorAt(state))) / SPEED_OF_LIGHT_KM_S;
}

/** Null unless the target or the observer is a spacecraft. */
export function craftAt({ set }: Snapshot, { query: typed, et, instrument, usual }: Request): Craft | null {
  const query = set.resolve(typed);
  const isObserver = query.target >= 0;
  const spacecraft = spacecraftOf(set, isObserver ? query.observer : query.target);
  if (spacecraft === undefined) return null;
  const ids = instrumentsOn(set, spacecraft);
  const craft: Craft = { isObserver, instruments: ids.map((id) => ({ id, name: set.bodies.textOf(id) })) };

  /** `path` leads from J2000 to the frame of the directions. */
  function inQueryFrame(path: FramePath, directions: Vector[]): Vector[] {
    const rotation = path.at(isObserver ? et : targetEpoch(set, query, et));
    const inertial = directions.map((direction) => turnedBack(rotation, direction));
    const toQueryFrame = set.frames.path(J2000, query.frameId).at(et);
    return inertial.map((direction) => turned(toQueryFrame, direction));
  }

  const axes = attempt(() => {
    const { name, path } = resolveOrientation(set, String(spacecraft));
    return { frame: name, directions: inQueryFrame(path, AXES) };
  });
  // Most sets have no attitude at all, and that needs no remark.
  const hasAttitude = set.attitudes.segmentsOf(busOf(spacecraft)).length > 0;
  if (!(axes instanceof KernelError)) craft.axes = axes;
  else if (hasAttitude) craft.problem = axes.message;

  const byName = craft.instruments.find(({ name }) => name.toUpperCase() === usual)?.id;
  const id = instrument === null ? undefined : (ids.find((each) => each === instrument) ?? byName ?? ids.at(0));
  if (id === undefined) return craft;
  const field = attempt(() => {
    const found = findInstrument(set, id);
    const outline = inQueryFrame(set.frames.path(J2000, found.frame.id), coneOf(found).outline(OUTLINE_POINTS));
    return { id, name: found.name, outline };
  });
  if (!(field instanceof KernelError)) craft.field = field;
  else if (hasAttitude || id === instrument) craft.problem ??= field.message;
  return craft;
}
