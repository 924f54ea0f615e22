import type { KernelSet } from '../core/set/kernel-set';
import { attempt, KernelError } from '../core/base/errors';
import type { Job } from '../core/base/job';
import { readArgument } from '../core/geometry/quantities/parameters';
import { dot, norm, vectorAt } from '../core/math/vector';
import { spiceypyScript } from '../core/tools/export/spiceypy';
import { quantitiesScript } from '../core/tools/export/spiceypy-geometry';
import { type Contribution, Contributions } from './contributions';
import { type StateQuery, stateOf, type TypedQuery } from './typed-query';
import { type Unanswered, failureOf } from './remedies';
import { type NamedRotation, namedRotation, type SegmentSource, segmentSource } from './sources';
import { type StateAnswer, StateAnswers } from './state-answer';
import { pinEpoch, spellEpoch, type SpelledEpoch } from './epochs';
import { type MissingConstants, type QuantityGroup, stateQuantities } from './quantities';

export { type StateQuery, stateOf };

/** The answer, and what a person is shown beside it. */
export interface StateReport {
  /** What a program gets for the same query. */
  answer: StateAnswer;
  target: string;
  observer: string;
  frame: string;
  correction: string;
  et: number;
  epoch: SpelledEpoch;
  position: number[];
  velocity: number[];
  range: number;
  rangeRate: number;
  speed: number;
  lightTime: number;
  /** Its first component is then TT−TDB in seconds. */
  isTimeDifference: boolean;
  groups: QuantityGroup[];
  missing?: MissingConstants;
  links: (SegmentSource & { body: string; center: string; side: 'target' | 'observer'; et: number })[];
  rotations: NamedRotation[];
  /** The constants and the other files that it rests on. */
  contributions: Contribution[];
  warnings: string[];
  /** The answer's notes, then those on the quantities in `groups`. */
  notes: string[];
}

export function* stateReport(set: KernelSet, typed: StateQuery): Job<StateReport> {
  const { et, query } = pinEpoch(set, typed);
  const answers = new StateAnswers(set, query);
  const answer = answers.at(et);
  const resolved = answers.query;
  const { frameId } = resolved;
  const [position, velocity] = [vectorAt(answer.position), vectorAt(answer.velocity)];
  const range = norm(position);
  const { groups, missing, measurements, notes, constants, onSurface } = stateQuantities(
    set,
    resolved,
    et,
    range,
    readArgument(set, 'shape', typed.shape),
  );
  const provenance = answers.evaluator.provenance(et);
  const report: StateReport = {
    answer,
    target: set.bodies.describe(resolved.target),
    observer: set.names.observer(resolved),
    frame: set.names.frame(frameId),
    correction: resolved.correction,
    et,
    epoch: spellEpoch(set, et, { ...query, orientation: undefined }, (epoch) => stateOf(set, { ...query, epoch })),
    position,
    velocity,
    range,
    rangeRate: range > 0 ? dot(position, velocity) / range : 0,
    speed: norm(velocity),
    lightTime: answer.lightTime,
    isTimeDifference: resolved.isTimeDifference,
    groups,
    missing,
    links: [],
    rotations: [],
    contributions: [],
    warnings: answer.warnings ?? [],
    notes: [...new Set([...(answer.notes ?? []), ...notes])],
  };
  for (const { segment, side, et: at } of provenance.links) {
    const names = { body: set.bodies.describe(segment.body), center: set.bodies.describe(segment.center) };
    report.links.push({ ...(yield* segmentSource(set, segment, at)), ...names, side, et: at });
  }
  for (const step of provenance.rotations) report.rotations.push(yield* namedRotation(set, step, step.et));
  const contributions = new Contributions(set, et, provenance);
  for (const { body, item } of constants) contributions.addConstant(body, item);
  for (const named of onSurface) contributions.addSurface(resolved, named);
  contributions.addQuery(resolved);
  for (const measurement of measurements) {
    contributions.addMeasurement(measurement);
    yield;
  }
  return { ...report, contributions: yield* contributions.list() };
}

/** A script that repeats the state, and the altitude and the surface points that go with it. */
export function stateScript(set: KernelSet, typed: StateQuery): string {
  const { et } = set.readEpoch(typed.epoch, typed);
  const query = set.resolve(typed);
  const state = attempt(() => stateOf(set, typed));
  const range = state instanceof KernelError ? 0 : norm(state);
  const { onSurface } = stateQuantities(set, query, et, range, readArgument(set, 'shape', typed.shape));
  return onSurface.length > 0 ? quantitiesScript(set, query, onSurface, et) : spiceypyScript(set, query, et);
}

export function* answerState(set: KernelSet, query: TypedQuery): Job<StateReport | Unanswered> {
  return failureOf(set, query, (tried) => stateOf(set, tried)) ?? (yield* stateReport(set, query));
}
