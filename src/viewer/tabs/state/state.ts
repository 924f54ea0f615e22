import type { KernelSet } from '../../../core/set/kernel-set';
import { findCorrection } from '../../../core/ephemeris/corrections';
import { attempt, KernelError } from '../../../core/base/errors';
import { J2000 } from '../../../core/frames/definitions';
import type { Job } from '../../../core/base/job';
import { osculatingElements, type OsculatingElements } from '../../../core/math/conics';
import { direction, dot, norm, vectorAt } from '../../../core/math/vector';
import { isTimeEphemeris } from '../../../core/naif/bodies';
import type { EpochTexts } from '../../../core/time/format';
import { SPEED_OF_LIGHT_KM_S } from '../../../core/base/units';
import type { TypedQuery } from '../../navigation';
import type { Snapshot } from '../../snapshot';
import { type Refused, refusalOf } from '../../../reports/remedies';
import { type NamedRotation, namedRotation, type SegmentSource, segmentSource } from '../../../reports/sources';
import { pinEpoch, spellEpoch } from '../../../reports/answer-epoch';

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
}

/** `set` may be one on trial, with more kernels than the snapshot's. */
export function stateOf(snapshot: Snapshot, query: StateQuery, set: KernelSet = snapshot.set): Float64Array {
  const state = new Float64Array(6);
  const evaluator = set.evaluator(set === snapshot.set ? snapshot.resolve(query) : query);
  evaluator.evaluate(snapshot.readEpoch(query.epoch).et, state);
  return state;
}

function optionalState(snapshot: Snapshot, query: StateQuery): Float64Array | undefined {
  const state = attempt(() => stateOf(snapshot, query));
  return state instanceof KernelError ? undefined : state;
}

/** Geometric, and in an inertial frame: the query's if it is one. */
function orbitOf(snapshot: Snapshot, query: StateQuery, frameId: number): StateReport['orbit'] {
  const { set } = snapshot;
  const [gm, targetGm] = [query.observer, query.target].map(
    (body) => set.pool.get(`BODY${snapshot.bodyId(body)}_GM`)?.[0],
  );
  // The Sun is in no orbit that the Earth's GM describes.
  if (typeof gm !== 'number' || Number(targetGm) > gm) return undefined;
  const frame = snapshot.frameName(attempt(() => set.frames.path(J2000, frameId).isFixed) === true ? frameId : J2000);
  const state = optionalState(snapshot, { ...query, frame, correction: 'NONE' });
  const elements = state && osculatingElements(gm, state);
  return elements && { elements, gm, frame };
}

export function* stateReport(snapshot: Snapshot, typed: StateQuery): Job<StateReport> {
  const { set } = snapshot;
  const { et, query } = pinEpoch(snapshot, typed);
  const vector = stateOf(snapshot, query);
  const resolved = snapshot.resolve(query);
  const frameId = set.frames.definitions.find(resolved.frame).id;
  const [position, velocity] = [vectorAt(vector), vectorAt(vector, 3)];
  const range = norm(position);
  const inJ2000 = range > 0 ? optionalState(snapshot, { ...query, frame: 'J2000' }) : undefined;
  const provenance = set.evaluator(resolved).provenance(et);
  const report: StateReport = {
    target: snapshot.bodyName(resolved.target),
    observer: snapshot.bodyName(resolved.observer),
    frame: snapshot.frameName(frameId),
    correction: findCorrection(resolved.correction).name,
    et,
    epoch: spellEpoch(snapshot, et, (epoch) => stateOf(snapshot, { ...query, epoch })),
    position,
    velocity,
    range,
    rangeRate: range > 0 ? dot(position, velocity) / range : 0,
    speed: norm(velocity),
    lightTime: range / SPEED_OF_LIGHT_KM_S,
    isTimeDifference: isTimeEphemeris(resolved.target) || isTimeEphemeris(resolved.observer),
    equatorial: inJ2000 && direction(inJ2000),
    spherical: range > 0 && frameId !== J2000 ? direction(position) : undefined,
    orbit: orbitOf(snapshot, query, frameId),
    links: [],
    rotations: [],
    warnings: set.warnings,
  };
  for (const { segment, side, et: at } of provenance.links) {
    const names = { body: snapshot.bodyName(segment.body), center: snapshot.bodyName(segment.center) };
    report.links.push({ ...(yield* segmentSource(snapshot, segment, at)), ...names, side, et: at });
  }
  for (const step of provenance.rotations) report.rotations.push(yield* namedRotation(snapshot, step, step.et));
  return report;
}

export function* state(snapshot: Snapshot, query: TypedQuery): Job<StateReport | Refused> {
  return refusalOf(snapshot, query, (tried) => stateOf(snapshot, tried)) ?? (yield* stateReport(snapshot, query));
}
