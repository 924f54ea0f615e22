import type { KernelSet } from '../core/set/kernel-set';
import { attempt, KernelError } from '../core/base/errors';
import { J2000 } from '../core/frames/definitions';
import type { Job } from '../core/base/job';
import { osculatingElements, type OsculatingElements } from '../core/math/conics';
import { direction, dot, norm, vectorAt } from '../core/math/vector';
import type { DisplayScale, EpochTexts } from '../core/time/format';
import { SPEED_OF_LIGHT_KM_S } from '../core/base/units';
import { notesOnQuery } from '../core/set/query';
import type { TypedQuery } from './typed-query';
import { type Refused, refusalOf } from './remedies';
import { type NamedRotation, namedRotation, type SegmentSource, segmentSource } from './sources';
import { pinEpoch, spellEpoch } from './epochs';

type Direction = ReturnType<typeof direction>;
export type StateQuery = Omit<TypedQuery, 'orientation'>;

export interface StateReport {
  target: string;
  observer: string;
  frame: string;
  correction: string;
  et: number;
  epoch: EpochTexts;
  position: number[];
  velocity: number[];
  range: number;
  rangeRate: number;
  speed: number;
  lightTime: number;
  /** Its first component is then TT−TDB in seconds. */
  isTimeDifference: boolean;
  /** RA and Dec in J2000, if the state can be had in it. */
  equatorial?: Direction;
  /** In the query's frame, unless that is J2000. */
  spherical?: Direction;
  orbit?: { elements: OsculatingElements; gm: number; frame: string };
  links: (SegmentSource & { body: string; center: string; side: 'target' | 'observer'; et: number })[];
  rotations: NamedRotation[];
  warnings: string[];
  /** How the query was read, where that may surprise. */
  notes: string[];
}

export function stateOf(set: KernelSet, query: StateQuery): Float64Array {
  const state = new Float64Array(6);
  set.evaluator(query).evaluate(set.readEpoch(query.epoch).et, state);
  return state;
}

function optionalState(set: KernelSet, query: StateQuery): Float64Array | undefined {
  const state = attempt(() => stateOf(set, query));
  return state instanceof KernelError ? undefined : state;
}

/** Geometric, and in an inertial frame: the query's if it is one. */
function orbitOf(set: KernelSet, query: StateQuery, frameId: number): StateReport['orbit'] {
  const [gm, targetGm] = [query.observer, query.target].map(
    (body) => set.pool.get(`BODY${set.bodies.idOf(body)}_GM`)?.[0],
  );
  // The Sun is in no orbit that the Earth's GM describes.
  if (typeof gm !== 'number' || Number(targetGm) > gm) return undefined;
  const frame = set.names.frame(attempt(() => set.frames.path(J2000, frameId).isFixed) === true ? frameId : J2000);
  const state = optionalState(set, { ...query, frame, correction: 'NONE' });
  const elements = state && osculatingElements(gm, state);
  return elements && { elements, gm, frame };
}

export function* stateReport(set: KernelSet, typed: StateQuery): Job<StateReport> {
  const { et, query } = pinEpoch(set, typed);
  const vector = stateOf(set, query);
  const resolved = set.resolve(query);
  const { frameId } = resolved;
  const [position, velocity] = [vectorAt(vector), vectorAt(vector, 3)];
  const range = norm(position);
  const inJ2000 = range > 0 ? optionalState(set, { ...query, frame: 'J2000' }) : undefined;
  const provenance = set.evaluator(resolved).provenance(et);
  const report: StateReport = {
    target: set.bodies.describe(resolved.target),
    observer: set.bodies.describe(resolved.observer),
    frame: set.names.frame(frameId),
    correction: resolved.correction,
    et,
    epoch: spellEpoch(set, et, (epoch) => stateOf(set, { ...query, epoch })),
    position,
    velocity,
    range,
    rangeRate: range > 0 ? dot(position, velocity) / range : 0,
    speed: norm(velocity),
    lightTime: range / SPEED_OF_LIGHT_KM_S,
    isTimeDifference: resolved.isTimeDifference,
    equatorial: inJ2000 && direction(inJ2000),
    spherical: range > 0 && frameId !== J2000 ? direction(position) : undefined,
    orbit: orbitOf(set, query, frameId),
    links: [],
    rotations: [],
    warnings: set.warnings,
    notes: notesOnQuery(set, query),
  };
  for (const { segment, side, et: at } of provenance.links) {
    const names = { body: set.bodies.describe(segment.body), center: set.bodies.describe(segment.center) };
    report.links.push({ ...(yield* segmentSource(set, segment, at)), ...names, side, et: at });
  }
  for (const step of provenance.rotations) report.rotations.push(yield* namedRotation(set, step, step.et));
  return report;
}

export function* answerState(set: KernelSet, query: TypedQuery, scale?: DisplayScale): Job<StateReport | Refused> {
  return refusalOf(set, query, (tried) => stateOf(set, tried), scale) ?? (yield* stateReport(set, query));
}

/** What the library gives for the same query. */
export const plainState = ({ position, velocity, lightTime, warnings }: StateReport): object => ({
  position,
  velocity,
  lightTime,
  ...(warnings.length > 0 && { warnings }),
});
